//! Measuring the flow on a ring, and the cases in which it is known exactly.

use serde::Serialize;

use super::Ring;
use crate::model::{Cause, ModelError, check_number, nearest};
use crate::stats::ratio;

/// Cars times steps, past which a measurement would take hours.
const MOST_UPDATES: f64 = 1e12;

/// All numbers are floats, as JavaScript's are, so that one check can name whatever is wrong with them.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub cells: f64,
    pub density: f64,
    pub vmax: f64,
    pub p: f64,
    pub warmup: f64,
    pub steps: f64,
    pub seed: f64,
}

impl Settings {
    pub const DEFAULT: Self =
        Self { cells: 10_000.0, density: 0.2, vmax: 5.0, p: 0.5, warmup: 1_000.0, steps: 1_000.0, seed: 1.0 };
}

/// In cells and steps.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Measurement {
    pub density: f64,
    pub flow: f64,
    pub mean_speed: Option<f64>,
}

impl Settings {
    pub fn set(&mut self, key: &str, value: f64) -> Result<(), ModelError> {
        let Self { cells, density, vmax, p, warmup, steps, seed } = self;
        let mut fields = [
            ("cells", cells),
            ("density", density),
            ("vmax", vmax),
            ("p", p),
            ("warmup", warmup),
            ("steps", steps),
            ("seed", seed),
        ];
        let nearest = nearest(key, fields.iter().map(|field| field.0)).unwrap_or_default();
        let field = fields.iter_mut().find(|field| field.0 == key);
        field
            .map(|field| *field.1 = value)
            .ok_or_else(|| ModelError::without_line(key, Cause::UnknownKey { nearest }))
    }

    fn check(&self) -> Result<(), ModelError> {
        check_number("cells", self.cells, 1.0, 1e8, true)?;
        check_number("density", self.density, 0.0, 1.0, false)?;
        check_number("vmax", self.vmax, 1.0, 100.0, true)?;
        check_number("p", self.p, 0.0, 1.0, false)?;
        let most_steps = (MOST_UPDATES / (self.cells * self.density).max(10.0)).floor();
        check_number("warmup", self.warmup, 0.0, most_steps, true)?;
        check_number("steps", self.steps, 1.0, most_steps, true)?;
        check_number("seed", self.seed, 0.0, 9_007_199_254_740_991.0, true)
    }

    pub fn measure(&self) -> Result<Measurement, ModelError> {
        self.check()?;
        let cars = libm::round(self.density * self.cells);
        let mut ring = Ring::new(self.cells as u32, cars as u32, self.vmax as u8, self.p, self.seed as u64);
        (0..self.warmup as u64).for_each(|_| ring.step());
        let mut distance = 0;
        for _ in 0..self.steps as u64 {
            ring.step();
            distance += ring.total_speed();
        }
        Ok(Measurement {
            density: ring.density(),
            flow: distance as f64 / (self.cells * self.steps),
            mean_speed: ratio(distance as f64, cars * self.steps),
        })
    }
}

/// The flow on a long ring, where it is known: without dawdling, or with a top speed of 1.
pub fn exact_flow(density: f64, top_speed: u8, dawdle_chance: f64) -> Option<f64> {
    if dawdle_chance == 0.0 {
        return Some((f64::from(top_speed) * density).min(1.0 - density));
    }
    (top_speed == 1)
        .then(|| 0.5 * (1.0 - libm::sqrt(1.0 - 4.0 * (1.0 - dawdle_chance) * density * (1.0 - density))))
}
