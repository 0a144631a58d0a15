//! `eventscope road`

use super::arguments::RoadArguments;
use super::{Answer, Failure};
use crate::road::{CELL_METRES, Settings, exact_flow, kilometres_an_hour, vehicles_an_hour};
use crate::text::number::{NONE, fixed};

pub(super) fn road(arguments: &RoadArguments) -> Result<Answer, Failure> {
    let &RoadArguments { cells, density, vmax, p, warmup, steps, seed } = arguments;
    let measured = Settings { cells, density, vmax, p, warmup, steps, seed }.measure()?;
    let line =
        |label: &str, value: Option<f64>, unit: &str, everyday: fn(f64) -> f64, everyday_unit: &str| {
            let cells = value
                .map_or([NONE; 2].map(str::to_owned), |value| [fixed(value, 4), fixed(everyday(value), 1)]);
            format!("{label:<12}{:>8} {unit:<16}{:>8} {everyday_unit}\n", cells[0], cells[1])
        };
    let flow_line =
        |label: &str, flow: f64| line(label, Some(flow), "cars a step", vehicles_an_hour, "vehicles an hour");
    let mut text = line(
        "density",
        Some(measured.density),
        "cars a cell",
        |d| d * 1_000.0 / CELL_METRES,
        "vehicles a km",
    );
    text += &line("mean_speed", measured.mean_speed, "cells a step", kilometres_an_hour, "km/h");
    text += &flow_line("flow", measured.flow);
    text.extend(exact_flow(measured.density, vmax as u8, p).map(|exact| flow_line("exact flow", exact)));
    Ok(Answer::new(serde_json::json!(measured), text))
}
