//! The state of a run, and the loop that advances it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use slab::Slab;

use super::arrivals::SourceState;
use super::pools::Pools;
use super::station::StationState;
use super::tally::SystemTally;
use super::{Event, EventKind, Note, Observer, Place, Trigger, What, Who};
use crate::engine::{Agenda, Standing, Ticket, nearest_decimal};
use crate::model::{Model, limits};
use crate::random::{Draw, Seed};

/// A customer's index in the slab. Slots are reused; ids are not.
pub(super) type Slot = usize;

#[derive(Clone, Debug, Default)]
pub(super) struct Customer {
    pub id: u64,
    pub born: f64,
    pub source: u16,
    pub class: u16,
    /// The rest describes its visit to the station where it is.
    pub arrived: f64,
    /// How many reached the station before it.
    pub ordinal: u64,
    pub draw: Draw,
    /// Service still owed, as of the last time that it started or stopped.
    pub work: f64,
    pub has_started: bool,
}

impl Customer {
    pub fn who(&self) -> Who {
        Who { id: self.id, source: self.source, class: self.class }
    }

    #[inline]
    pub fn class(&self) -> usize {
        usize::from(self.class)
    }
}

/// Why a run cannot go on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Halt {
    /// Each of these stations waits for room at the next, and the last at the first.
    Deadlock {
        ring: Vec<usize>,
    },
    EndlessInstant {
        event: Event,
    },
    TooManyCustomers {
        fullest: usize,
    },
    NoProgress,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Stop {
    Until,
    Departures,
    Halted(Halt),
}

/// A model running. It is plain data: a clone carries on exactly as the original does.
#[derive(Clone, Debug)]
pub struct Simulation<O = ()> {
    pub(super) model: Arc<Model>,
    pub(super) agenda: Agenda<Event>,
    pub(super) sources: Vec<SourceState>,
    pub(super) stations: Vec<StationState>,
    pub(super) pools: Pools,
    pub(super) customers: Slab<Customer>,
    /// Pending renege events by slot, kept apart so that patient customers stay small.
    pub(super) deadlines: Vec<Option<Ticket>>,
    pub(super) system: SystemTally,
    pub(super) created: u64,
    pub(super) live_sources: usize,
    /// Stations where something changed during this step that may let customers move.
    pub(super) unsettled: Vec<usize>,
    pub(super) is_warming_up: bool,
    /// The end of the warm-up or else of the run. Events at exactly this time come before it.
    pub(super) boundary: f64,
    pub(super) stop: Option<Stop>,
    events: u64,
    /// Whether any times are listed and not drawn from a continuum, so that ties are to be expected.
    has_decimal_times: bool,
    pub(super) observer: O,
}

impl Simulation {
    pub fn new(model: Arc<Model>) -> Self {
        Self::observed(model, ())
    }
}

impl<O: Observer> Simulation<O> {
    pub fn observed(model: Arc<Model>, observer: O) -> Self {
        let seed = Seed::new(model.run.seed);
        Self::seeded(model, seed, observer)
    }

    pub fn seeded(model: Arc<Model>, seed: Seed, observer: O) -> Self {
        let mut names: Vec<&str> = model.sources.iter().map(|source| &*source.name).collect();
        names.extend(model.stations.iter().map(|station| &*station.name));
        names.sort_unstable();
        let rank = |name: &str| names.partition_point(|other| *other < name) as u32;
        let mut simulation = Self {
            agenda: Agenda::new(model.run.ties, seed.derive("system", "ties")),
            sources: model
                .sources
                .iter()
                .map(|spec| SourceState::new(spec, seed, rank(&spec.name)))
                .collect(),
            stations: model
                .stations
                .iter()
                .map(|spec| StationState::new(spec, seed, rank(&spec.name)))
                .collect(),
            pools: Pools::new(&model),
            customers: Slab::new(),
            deadlines: Vec::new(),
            system: SystemTally::default(),
            created: 0,
            live_sources: model.sources.len(),
            unsettled: Vec::new(),
            is_warming_up: model.run.warmup > 0.0,
            boundary: 0.0,
            stop: None,
            events: 0,
            has_decimal_times: model.has_listed_times(),
            observer,
            model: Arc::clone(&model),
        };
        simulation.place_boundary();
        simulation.observer.begin(Trigger::Start);
        (0..model.sources.len()).for_each(|source| simulation.schedule_first_arrival(source));
        for at in 0..model.stations.len() {
            simulation.open_station(at);
            simulation.schedule_maintenance(at);
        }
        simulation
    }

    /// The model, with every change made to it so far.
    pub fn model(&self) -> &Arc<Model> {
        &self.model
    }

    pub fn observer(&self) -> &O {
        &self.observer
    }

    #[inline]
    pub fn now(&self) -> f64 {
        self.agenda.now()
    }

    /// How many events have been taken from the list.
    pub fn events(&self) -> u64 {
        self.events
    }

    pub fn stop(&self) -> Option<&Stop> {
        self.stop.as_ref()
    }

    pub fn halt(&self) -> Option<&Halt> {
        if let Some(Stop::Halted(halt)) = &self.stop { Some(halt) } else { None }
    }

    pub(super) fn place_boundary(&mut self) {
        let run = &self.model.run;
        self.boundary = if self.is_warming_up { run.warmup } else { run.until.unwrap_or(f64::INFINITY) };
    }

    /// The time of the next step: an event, the end of the warm-up, or the end of the run.
    #[inline]
    pub fn next_time(&self) -> Option<f64> {
        // Failures and shifts recur for ever, but with nobody left to serve they are no reason to go on.
        let is_drained =
            self.live_sources == 0 && self.customers.is_empty() && self.boundary == f64::INFINITY;
        let time = self.agenda.next_time().unwrap_or(f64::INFINITY).min(self.boundary);
        (self.stop.is_none() && !is_drained && time < f64::INFINITY).then_some(time)
    }

    /// Takes the next step, or returns false if the run is over.
    #[inline]
    pub fn step(&mut self) -> bool {
        let Some(time) = self.next_time() else { return false };
        if self.agenda.next_time() != Some(time) {
            self.cross_boundary();
        } else if let Some(event) = self.agenda.pop() {
            self.fire(event);
        }
        true
    }

    /// Takes the next event. If it is an arrival, it brings `count` customers, whatever its source says.
    pub fn step_bringing(&mut self, count: u64) {
        let Some(event) = self.agenda.pop() else { return };
        let Some(source) = event.source() else { return self.fire(event) };
        self.events += 1;
        self.observer.begin(Trigger::Event(event));
        self.bring(source, count);
        self.settle_rest();
    }

    #[inline]
    fn fire(&mut self, event: Event) {
        self.events += 1;
        self.observer.begin(Trigger::Event(event));
        let (node, index) = (event.node(), event.index());
        match event.kind {
            EventKind::Arrival => self.on_arrival(node),
            EventKind::ServiceEnd => self.on_service_end(node, index),
            EventKind::SharedEnd => self.on_shared_end(node),
            EventKind::Renege => self.on_renege(node, index),
            EventKind::Failure => self.on_failure(node, index),
            EventKind::Repair => self.on_repair(node, index),
            EventKind::MaintenanceDue => self.on_maintenance_due(node),
            EventKind::MaintenanceEnd => self.on_maintenance_end(node, index),
            EventKind::Shift => self.on_shift(node),
        }
        self.settle_rest();
        if self.agenda.microstep() > limits::MICROSTEPS {
            self.halt_with(Halt::EndlessInstant { event });
        }
    }

    #[cold]
    fn cross_boundary(&mut self) {
        self.agenda.idle_until(self.boundary);
        if std::mem::take(&mut self.is_warming_up) {
            self.observer.begin(Trigger::WarmupEnd);
            self.restart_statistics();
            self.place_boundary();
        } else {
            self.observer.begin(Trigger::End);
            self.stop = Some(Stop::Until);
        }
    }

    #[cold]
    pub(super) fn halt_with(&mut self, halt: Halt) {
        self.stop.get_or_insert(Stop::Halted(halt));
    }

    #[inline]
    pub(super) fn schedule(&mut self, time: f64, kind: EventKind, node: usize, index: usize) -> Ticket {
        let name = if kind == EventKind::Arrival {
            self.sources[node].name_rank
        } else {
            self.stations[node].name_rank
        };
        let time = if self.has_decimal_times { nearest_decimal(time) } else { time };
        self.agenda.schedule(
            time,
            Standing { priority: kind.priority(), name },
            Event::new(kind, node, index),
        )
    }

    /// Moves a pending event so that what remains of its delay is `factor` times as long.
    pub(super) fn stretch(&mut self, ticket: Ticket, factor: f64, event: Event) -> Ticket {
        let time = self.now() + (ticket.time() - self.now()) * factor;
        self.agenda.cancel(ticket);
        self.schedule(time, event.kind, event.node(), event.index())
    }

    #[inline]
    pub(super) fn tell(&mut self, place: Place, slot: Option<Slot>, what: What) {
        if O::IS_WATCHING {
            let who = slot.map(|slot| self.customers[slot].who());
            self.observer.note(Note { what, place, who });
        }
    }
}
