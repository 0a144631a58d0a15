//! The Nagel–Schreckenberg model of traffic on a ring road.

mod measure;
mod ring;

pub use measure::{Measurement, Settings, exact_flow};
pub use ring::{Car, Ring, Rule};

pub const CELL_METRES: f64 = 7.5;
pub const STEP_SECONDS: f64 = 1.0;

pub fn kilometres_an_hour(cells_a_step: f64) -> f64 {
    cells_a_step * CELL_METRES / STEP_SECONDS * 3.6
}

pub fn vehicles_an_hour(cars_a_step: f64) -> f64 {
    cars_a_step / STEP_SECONDS * 3_600.0
}
