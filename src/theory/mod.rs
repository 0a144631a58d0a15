//! Steady-state queueing theory for a model. A figure is called exact only if its formula's conditions hold.

mod capacity;
mod chain;
mod closed;
mod demand;
mod figures;
mod linear;
mod markov;
mod open;
mod station;
mod streams;
mod waits;

pub use figures::{Figure, Formula, StationTheory, Verdict};

use crate::model::{Flow, Model};
use crate::network::Metric;

#[derive(Clone, Debug, PartialEq)]
pub struct Theory {
    pub stations: Vec<StationTheory>,
    /// For each pool, the units asked of it on average as a share of its size, where that is known.
    pub pool_loads: Vec<Option<f64>>,
    pub system: Vec<(&'static str, Figure)>,
}

impl Theory {
    pub fn of(model: &Model) -> Self {
        let finite_sources = model.sources.iter().filter(|source| !source.is_endless());
        let circulating = Flow::from_sources(model, finite_sources);
        if circulating.has_trap() { closed::analyse(model, &circulating) } else { open::analyse(model) }
    }

    fn unknown(model: &Model, verdict: Verdict) -> Self {
        Self {
            stations: vec![StationTheory::without_figures(Formula::Unknown, verdict); model.stations.len()],
            pool_loads: vec![None; model.pools.len()],
            system: Vec::new(),
        }
    }

    pub fn overloaded_stations(&self) -> impl Iterator<Item = usize> {
        (0..self.stations.len()).filter(|&at| self.stations[at].verdict == Verdict::Overloaded)
    }

    pub fn overloaded_pools(&self) -> impl Iterator<Item = usize> {
        (0..self.pool_loads.len()).filter(|&pool| self.pool_loads[pool].is_some_and(capacity::is_too_much))
    }

    pub fn verdict(&self) -> Verdict {
        let pools = self.overloaded_pools().map(|_| Verdict::Overloaded);
        self.stations.iter().map(|station| station.verdict).chain(pools).max().unwrap_or(Verdict::Stable)
    }

    /// Every figure, under the name of the metric that it predicts.
    pub fn figures(&self, model: &Model) -> Vec<(String, Figure)> {
        let mut named = Vec::new();
        for (spec, station) in model.stations.iter().zip(&self.stations) {
            for class in std::iter::once(None).chain((0..model.classes.len()).map(Some)) {
                let owner = model.metric_owner(&spec.name, class);
                let name = |(name, metric)| Some((format!("{owner}.{name}"), station.figure(class, metric)?));
                named.extend(Metric::NAMED.into_iter().filter_map(name));
            }
        }
        named.extend(self.system.iter().map(|(name, figure)| (format!("system.{name}"), *figure)));
        named
    }
}
