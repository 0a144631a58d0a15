//! Putting what data say into a model.

use serde_json::{Value, json};

use super::{Part, Section, Sketch, Step};
use crate::data::{HourlyRates, Input, Law, Reading, Sample};
use crate::model::TimeUnit;

#[derive(Clone, Debug, PartialEq)]
pub enum Use {
    Fit(Law),
    /// The values, drawn at random.
    Empirical,
    Rates(HourlyRates),
    /// The times or the values, just as they came.
    Trace,
}

/// Every number to so many digits, and without a decimal point if it is whole.
fn tidy(value: Value, digits: usize) -> Value {
    match value {
        Value::Number(number) => {
            let number = number
                .as_f64()
                .and_then(|number| format!("{number:.*e}", digits - 1).parse().ok())
                .unwrap_or(0.0_f64);
            if number.fract() == 0.0 && number.abs() < 1e15 { json!(number as i64) } else { json!(number) }
        }
        Value::Array(items) => items.into_iter().map(|item| tidy(item, digits)).collect(),
        Value::Object(table) => table.into_iter().map(|(key, item)| (key, tidy(item, digits))).collect(),
        other => other,
    }
}

/// The model's time 0: the hour that a clock's first time is in; and for plain numbers 0, unless that is far off.
fn origin(sample: &Sample) -> f64 {
    let (first, last) = (sample.values[0], sample.values[sample.values.len() - 1]);
    match sample.is_in_seconds {
        true => libm::floor(first / 3_600.0) * 3_600.0,
        false if (0.0..=last - first).contains(&first) => 0.0,
        false => first,
    }
}

impl Sketch {
    /// `unit` is the model's, to which the sample's is converted.
    pub fn take_in(&mut self, input: Input, what: &Use, sample: &Sample, unit: TimeUnit) {
        let factor = sample.factor_to(unit);
        let (part, key) = match input {
            Input::Gaps(index) => (Part { section: Section::Source, index }, "interarrival"),
            Input::Service(index) => (Part { section: Section::Station, index }, "service"),
        };
        let listed = |family: &str| json!({ "dist": family, "values": sample.to_fit_in(unit) });
        let (key, value) = match what {
            Use::Fit(law) => (key, tidy(law.scaled(factor).json(), 6)),
            Use::Empirical => (key, listed("empirical")),
            Use::Rates(hourly) => ("rates", hourly.json(unit)),
            Use::Trace if sample.reading == Reading::Timestamps && part.section == Section::Source => {
                let origin = origin(sample);
                ("times", sample.values.iter().map(|time| (time - origin) * factor).collect())
            }
            Use::Trace => (key, listed("sequence")),
        };
        let path = |key: &str| [part.path(), vec![Step::Key(key.to_owned())]].concat();
        let excluded =
            part.section.keys().iter().filter(|known| known.name == key).flat_map(|known| known.excludes);
        excluded.for_each(|other| self.set(&path(other), None));
        self.set(&path(key), Some(tidy(value, 12)));
    }
}
