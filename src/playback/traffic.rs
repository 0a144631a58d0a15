//! The road as the page plays it: one rule a step, with its recent past and its running figures.

use std::collections::VecDeque;

use crate::engine::Replayable;
use crate::road::{Ring, Rule};
use crate::stats::ratio;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TrafficChange {
    Cars(u32),
    TopSpeed(u8),
    DawdleChance(f64),
    /// Stops the car with this id for a moment.
    Brake(u32),
}

#[derive(Clone, Debug)]
pub struct Traffic {
    pub ring: Ring,
    /// Whole steps so far.
    pub time: u64,
    /// The road after each of the latest steps, newest last: a car's speed in its cell, or `EMPTY`.
    pub rows: VecDeque<Vec<u8>>,
    /// The cells covered by all cars in each of those steps.
    pub distances: VecDeque<u64>,
    pub last_rule: Option<Rule>,
    /// Present if the last step was a change.
    pub last_change: Option<TrafficChange>,
    /// Steps and distance since a slider last moved.
    pub measured_steps: u64,
    measured_distance: u64,
    cars_in_last_step: usize,
}

impl Traffic {
    pub const ROWS: usize = 240;
    pub const EMPTY: u8 = u8::MAX;
    pub const BRAKE_STEPS: u8 = 5;

    pub fn new(ring: Ring) -> Self {
        let mut traffic = Self {
            ring,
            time: 0,
            rows: VecDeque::new(),
            distances: VecDeque::new(),
            last_rule: None,
            last_change: None,
            measured_steps: 0,
            measured_distance: 0,
            cars_in_last_step: 0,
        };
        traffic.record_row();
        traffic
    }

    fn record_row(&mut self) {
        let mut row = Vec::new();
        if self.rows.len() == Self::ROWS {
            row = self.rows.pop_front().unwrap_or_default();
            self.distances.pop_front();
        }
        row.clear();
        row.resize(self.ring.cells() as usize, Self::EMPTY);
        self.ring.cars().iter().for_each(|car| row[car.cell as usize] = car.speed);
        self.rows.push_back(row);
        self.cars_in_last_step = self.ring.cars().len();
        self.distances.push_back(self.ring.total_speed());
    }

    /// Cars a step past a point, in the last step.
    pub fn flow(&self) -> f64 {
        self.distances.back().map_or(0.0, |&distance| distance as f64 / f64::from(self.ring.cells()))
    }

    /// The mean speed in the last step.
    pub fn speed(&self) -> Option<f64> {
        ratio(*self.distances.back()? as f64, self.cars_in_last_step as f64)
    }

    /// The mean speed that goes with a flow, at the present density.
    pub fn speed_at(&self, flow: f64) -> Option<f64> {
        ratio(flow, self.ring.density())
    }

    /// The mean flow since a slider last moved.
    pub fn mean_flow(&self) -> Option<f64> {
        ratio(self.measured_distance as f64, self.measured_steps as f64 * f64::from(self.ring.cells()))
    }

    pub fn is_between_steps(&self) -> bool {
        self.ring.next_rule() == Rule::Accelerate
    }
}

/// The four rules of a step all happen at its end, one after another, as microsteps do.
impl Replayable for Traffic {
    type Change = TrafficChange;

    fn now(&self) -> f64 {
        (self.time + u64::from(!self.is_between_steps())) as f64
    }

    fn next_time(&self) -> Option<f64> {
        Some((self.time + 1) as f64)
    }

    fn step(&mut self) {
        (self.last_rule, self.last_change) = (Some(self.ring.next_rule()), None);
        self.ring.apply_next_rule();
        if self.is_between_steps() {
            self.time += 1;
            self.measured_steps += 1;
            self.measured_distance += self.ring.total_speed();
            self.record_row();
        }
    }

    fn apply(&mut self, _: f64, change: &TrafficChange) {
        self.last_change = Some(*change);
        match *change {
            TrafficChange::Brake(id) => return self.ring.hold(id, Self::BRAKE_STEPS),
            TrafficChange::Cars(count) => self.ring.set_car_count(count),
            TrafficChange::TopSpeed(speed) => self.ring.top_speed = speed,
            TrafficChange::DawdleChance(chance) => self.ring.dawdle_chance = chance,
        }
        (self.measured_steps, self.measured_distance) = (0, 0);
    }

    fn bytes(&self) -> usize {
        self.rows.len() * self.ring.cells() as usize + size_of_val(self.ring.cars())
    }
}
