//! When each customer of a run came and went.

use super::lesson::parsed;
use crate::network::{Journal, Simulation, What};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Visit {
    pub arrived: f64,
    pub service: f64,
    /// Infinite if the run ended first.
    pub left: f64,
}

/// The visits to a model's only station, in the order of arrival.
pub fn visits(model: &str) -> Vec<Visit> {
    let (mut run, mut visits) = (Simulation::observed(parsed(model), Journal::complete()), Vec::new());
    while run.step() {
        for note in &run.observer().notes {
            let Some(index) = note.who.map(|who| who.id as usize - 1) else { continue };
            match note.what {
                What::Created { .. } => {
                    visits.push(Visit { arrived: run.now(), service: 0.0, left: f64::INFINITY })
                }
                What::Drew { value, .. } => visits[index].service = value,
                What::Departed { .. } => visits[index].left = run.now(),
                _ => {}
            }
        }
    }
    visits
}
