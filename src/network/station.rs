//! The state of one station.

use std::collections::VecDeque;

use super::failures::Wear;
use super::line::Line;
use super::maintenance::Upkeep;
use super::routing::Router;
use super::servers::Crew;
use super::sharing::Sharing;
use super::tally::Ledger;
use super::thermal::Heat;
use crate::model::{Discipline, Servers, Station};
use crate::random::{DrawStreams, Seed, Stream, Variate};

#[derive(Clone, Debug)]
pub(super) struct StationState {
    pub name_rank: u32,
    /// Whether an arrival may go straight to an idle server, with no pool or sharing to consult.
    pub is_direct: bool,
    pub line: Line,
    pub crew: Crew,
    /// Waiting, in service or blocked.
    pub present: usize,
    /// Everyone who ever reached it; unlike the statistics, this never restarts.
    pub arrivals: u64,
    pub ledger: Ledger,
    pub services: Vec<Variate>,
    pub service_streams: DrawStreams,
    pub patiences: Vec<Variate>,
    pub patience_streams: DrawStreams,
    /// How many of those waiting will renege in time.
    pub impatient: usize,
    pub balk_stream: Stream,
    pub router: Router,
    /// The upstream stations and servers that wait for room here, longest blocked first.
    pub held_up: VecDeque<(usize, usize)>,
    /// How many shifts have begun after the first.
    pub shift: u64,
    pub sharing: Sharing,
    pub wear: Option<Box<Wear>>,
    pub upkeep: Option<Box<Upkeep>>,
    pub heats: Option<Vec<Heat>>,
}

impl StationState {
    pub fn new(spec: &Station, seed: Seed, name_rank: u32) -> Self {
        let name = &spec.name;
        Self {
            name_rank,
            is_direct: is_direct(spec),
            line: Line::new(spec.discipline, seed.stream(name, "order")),
            crew: Crew::new(spec.servers == Servers::Infinite),
            present: 0,
            arrivals: 0,
            ledger: Ledger::new(spec.handling.len() - 1),
            services: spec.services.iter().map(Variate::new).collect(),
            service_streams: DrawStreams::new(seed, name, "service"),
            patiences: spec.patiences.iter().map(Variate::new).collect(),
            patience_streams: DrawStreams::new(seed, name, "patience"),
            impatient: 0,
            balk_stream: seed.stream(name, "balking"),
            router: Router::new(spec.routes.len(), seed, name),
            held_up: VecDeque::new(),
            shift: 0,
            sharing: Sharing::default(),
            wear: spec.failures.as_ref().map(|failures| Box::new(Wear::new(failures, seed, name))),
            upkeep: spec.maintenance.as_ref().map(|plan| Box::new(Upkeep::new(plan, seed, name))),
            heats: spec.thermal.map(|_| Vec::new()),
        }
    }

    #[inline]
    pub fn is_sharing(&self) -> bool {
        self.line.discipline() == Discipline::Sharing
    }
}

pub(super) fn is_direct(spec: &Station) -> bool {
    spec.needs.is_empty() && spec.discipline != Discipline::Sharing
}
