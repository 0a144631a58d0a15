//! The Data page's slow work, which runs in a Web Worker.

use serde::{Deserialize, Serialize};

use crate::data::{ArrivalPattern, DataError, Doubt, Family, Fitting, Input, Validation};
use crate::model::Model;
use crate::network::MetricName;

/// Models go as text. Values that go with one are in its unit.
#[derive(Serialize, Deserialize)]
pub enum Job {
    /// With the timestamps in seconds, if there are any.
    Fit(Vec<f64>, Option<Vec<f64>>),
    Validate {
        model: String,
        station: usize,
        waits: Vec<f64>,
    },
    /// The metric is an index into [`MetricName::all`].
    Doubt {
        model: String,
        input: Input,
        values: Vec<f64>,
        family: Option<Family>,
        metric: usize,
    },
}

#[derive(Serialize, Deserialize)]
pub enum Finding {
    Fit(Fitting, Option<ArrivalPattern>),
    Validation(Validation),
    Doubt(Doubt),
}

impl Job {
    pub fn run(self) -> Result<Finding, DataError> {
        let parse = |text: &str| Model::parse(text).map_err(|_| DataError::RunFailed);
        Ok(match self {
            Self::Fit(values, seconds) => {
                Finding::Fit(Fitting::of(&values)?, seconds.map(|seconds| ArrivalPattern::of(&seconds)))
            }
            Self::Validate { model, station, waits } => {
                Finding::Validation(Validation::of(&parse(&model)?, station, &waits)?)
            }
            Self::Doubt { model, input, values, family, metric } => {
                let model = parse(&model)?;
                Finding::Doubt(Doubt::of(&model, input, &values, family, MetricName::all(&model)[metric])?)
            }
        })
    }
}
