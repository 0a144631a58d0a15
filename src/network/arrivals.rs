//! Sources: when customers come, and how many.

use super::routing::Router;
use super::simulation::{Customer, Slot};
use super::{Event, EventKind, Halt, Observer, Place, Simulation, What};
use crate::engine::Ticket;
use crate::model::{Arrivals, Quantity, RateProfile, Source, limits};
use crate::random::{DrawStreams, Seed, Stream, Variate};

#[derive(Clone, Debug)]
pub(super) struct SourceState {
    pub name_rank: u32,
    pub gap: Option<Variate>,
    gap_streams: DrawStreams,
    candidate_stream: Stream,
    thinning_stream: Stream,
    pub batch: Option<Variate>,
    batch_streams: DrawStreams,
    pub router: Router,
    pending: Option<Ticket>,
    /// How many arrival events it has had.
    arrivals: usize,
    pub created: u64,
    /// Added to listed times, so that a new rate stretches them about the moment it was set.
    time_offset: f64,
}

impl SourceState {
    pub fn new(spec: &Source, seed: Seed, name_rank: u32) -> Self {
        let name = &spec.name;
        Self {
            name_rank,
            gap: if let Arrivals::Renewal { gap, .. } = &spec.arrivals {
                Some(Variate::new(gap))
            } else {
                None
            },
            gap_streams: DrawStreams::new(seed, name, "gaps"),
            candidate_stream: seed.stream(name, "gaps"),
            thinning_stream: seed.stream(name, "thinning"),
            batch: spec.batch.as_ref().map(Variate::new),
            batch_streams: DrawStreams::new(seed, name, "batch"),
            router: Router::new(1, seed, name),
            pending: None,
            arrivals: 0,
            created: 0,
            time_offset: 0.0,
        }
    }

    /// The next arrival of a Poisson process with a changing rate, and a note of how thinning found it.
    fn thin(&mut self, profile: &RateProfile, mut time: f64) -> Option<(f64, What)> {
        let mut rejected = 0;
        loop {
            let (gap_u, u, chance);
            (gap_u, u) = (self.candidate_stream.uniform(), self.thinning_stream.uniform());
            (time, chance) = profile.candidate(time, -libm::log(1.0 - gap_u))?;
            // Only a clock too coarse to move on from a rate of zero gets to the bound.
            if u < chance || rejected == 100_000_000 {
                return Some((time, What::Thinned { gap_u, rejected, u, chance }));
            }
            rejected += 1;
        }
    }
}

impl<O: Observer> Simulation<O> {
    pub(super) fn schedule_first_arrival(&mut self, source: usize) {
        match self.model.sources[source].arrivals {
            Arrivals::Renewal { first: Some(first), .. } => self.schedule_arrival_at(source, Some(first)),
            _ => self.schedule_next_arrival(source),
        }
    }

    #[inline]
    fn schedule_next_arrival(&mut self, source: usize) {
        let now = self.now();
        let (spec, state) = (&self.model.sources[source], &mut self.sources[source]);
        let (time, reason) = match (&spec.arrivals, &mut state.gap) {
            _ if spec.limit.is_some_and(|limit| state.created >= limit) => (None, None),
            (_, Some(gap)) => {
                let (draw, value) = gap.draw(&mut state.gap_streams);
                (Some(now + value), Some(What::Drew { quantity: Quantity::Gap(source), draw, value }))
            }
            (Arrivals::Rates(profile), _) => state.thin(profile, now).unzip(),
            (Arrivals::Times(times), _) => {
                (times.get(state.arrivals).map(|time| time + state.time_offset), None)
            }
            _ => ((state.arrivals == 0).then_some(0.0), None),
        };
        if let Some(reason) = reason {
            self.tell(Place::source(source), None, reason);
        }
        self.schedule_arrival_at(source, time);
    }

    #[inline]
    fn schedule_arrival_at(&mut self, source: usize, time: Option<f64>) {
        self.sources[source].pending = time.map(|time| self.schedule(time, EventKind::Arrival, source, 0));
        self.live_sources -= usize::from(time.is_none());
        self.tell(Place::source(source), None, What::NextArrival { time });
    }

    #[inline]
    pub(super) fn on_arrival(&mut self, source: usize) {
        let count = self.arrival_size(source);
        self.bring(source, count);
    }

    #[inline]
    pub(super) fn bring(&mut self, source: usize, count: u64) {
        if count + self.customers.len() as u64 > limits::CUSTOMERS_PRESENT as u64 {
            let fullest =
                (0..self.stations.len()).rev().max_by_key(|&at| self.stations[at].present).unwrap_or(0);
            return self.halt_with(Halt::TooManyCustomers { fullest });
        }
        for _ in 0..count {
            self.create_customer(source);
        }
        self.sources[source].arrivals += 1;
        self.schedule_next_arrival(source);
    }

    #[inline]
    fn arrival_size(&mut self, source: usize) -> u64 {
        let (spec, state) = (&self.model.sources[source], &mut self.sources[source]);
        let allowed = spec.limit.map_or(u64::from(u32::MAX), |limit| limit - state.created);
        let size = match (&spec.arrivals, &mut state.batch) {
            (Arrivals::Population(size), _) => *size,
            (_, None) => 1,
            (_, Some(batch)) => {
                let (draw, value) = batch.draw(&mut state.batch_streams);
                self.tell(
                    Place::source(source),
                    None,
                    What::Drew { quantity: Quantity::Batch(source), draw, value },
                );
                (libm::round(value) as u32).into()
            }
        };
        size.min(allowed)
    }

    #[inline]
    pub(super) fn new_customer(&mut self, source: usize) -> Slot {
        let now = self.now();
        self.created += 1;
        let class = self.model.sources[source].class as u16;
        let customer =
            Customer { id: self.created, born: now, source: source as u16, class, ..Customer::default() };
        self.system.arrived += 1;
        self.system.number.add(now, 0, 1.0);
        self.customers.insert(customer)
    }

    #[inline]
    fn create_customer(&mut self, source: usize) {
        let slot = self.new_customer(source);
        self.sources[source].created += 1;
        self.tell(Place::source(source), Some(slot), What::Created { number: self.sources[source].created });
        match self.route_from_source(source, slot) {
            Some(at) => self.arrive(at, slot, false),
            None => self.drop_customer(slot),
        }
    }

    /// Makes a new rate act at once. Gaps are now `factor` times as long as they were.
    pub(super) fn retime_source(&mut self, source: usize, factor: f64) {
        let now = self.now();
        let (spec, state) = (&self.model.sources[source], &mut self.sources[source]);
        state.time_offset = now - (now - state.time_offset) * factor;
        let Some(ticket) = state.pending.take() else { return };
        if let (Arrivals::Renewal { gap, .. }, Some(variate)) = (&spec.arrivals, &mut state.gap) {
            variate.retune(gap);
            let ticket = self.stretch(ticket, factor, Event::new(EventKind::Arrival, source, 0));
            self.tell(Place::source(source), None, What::NextArrival { time: Some(ticket.time()) });
            self.sources[source].pending = Some(ticket);
        } else {
            // A Poisson process has no memory, and a listed time is looked up again.
            self.agenda.cancel(ticket);
            self.schedule_next_arrival(source);
        }
    }
}
