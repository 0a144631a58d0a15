//! The clock and the future event list.

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use super::heap::Heap;
use super::order::{Key, Standing, Ties};

/// The right to cancel one scheduled event. Cancelling uses it up.
#[derive(Clone, Debug)]
pub struct Ticket(Key);

impl Ticket {
    pub fn time(&self) -> f64 {
        self.0.time()
    }
}

/// An event that is still to come.
#[derive(Clone, Copy, Debug)]
pub struct Pending<E> {
    pub time: f64,
    /// How many events had been scheduled before this one.
    pub serial: u64,
    pub event: E,
}

/// Hands out events in order and moves the clock to each.
#[derive(Clone, Debug)]
pub struct Agenda<E> {
    now: f64,
    last: Key,
    events: Heap<E>,
    /// Cancelled events stay in `events` until they reach its front, so a run that never cancels pays nothing.
    cancelled: Heap<()>,
    scheduled: u64,
    ties: Ties,
    tie_chance: SplitMix64,
}

impl<E: Copy> Agenda<E> {
    /// `tie_seed` is used by [`Ties::Random`] alone.
    pub fn new(ties: Ties, tie_seed: u64) -> Self {
        Self {
            now: 0.0,
            last: Key::default(),
            events: Heap::new(),
            cancelled: Heap::new(),
            scheduled: 0,
            ties,
            tie_chance: SplitMix64::seed_from_u64(tie_seed),
        }
    }

    #[inline]
    pub fn now(&self) -> f64 {
        self.now
    }

    /// The length of the chain of zero delays that led to the last event.
    #[inline]
    pub fn microstep(&self) -> u32 {
        self.last.microstep()
    }

    /// How many events have ever been scheduled.
    pub fn scheduled(&self) -> u64 {
        self.scheduled
    }

    pub fn pending_count(&self) -> usize {
        self.events.entries().len() - self.cancelled.entries().len()
    }

    #[inline]
    pub fn next_time(&self) -> Option<f64> {
        self.events.first_key().map(Key::time)
    }

    /// Schedules `event`. A time that is not later than now means now, at the next microstep.
    #[inline]
    pub fn schedule(&mut self, time: f64, standing: Standing, event: E) -> Ticket {
        let (time, microstep) = if time > self.now { (time, 0) } else { (self.now, self.next_microstep()) };
        let tie = if self.ties == Ties::Priority { standing.priority } else { self.tie_rank(standing) };
        let key = Key::new(time, microstep, tie, self.serial_rank(self.scheduled));
        self.scheduled += 1;
        self.events.push(key, event);
        Ticket(key)
    }

    fn next_microstep(&self) -> u32 {
        if self.last.time() == self.now { self.last.microstep().saturating_add(1) } else { 0 }
    }

    fn tie_rank(&mut self, standing: Standing) -> u32 {
        match self.ties {
            Ties::Priority => standing.priority,
            Ties::Fifo | Ties::Lifo => 0,
            Ties::Random => self.tie_chance.next_u32(),
            Ties::Name => standing.name,
            Ties::NameReversed => !standing.name,
        }
    }

    /// Maps a serial number to its rank in the order, and back.
    #[inline]
    fn serial_rank(&self, serial: u64) -> u64 {
        if self.ties == Ties::Lifo { !serial } else { serial }
    }

    /// Withdraws an event, unless it has already happened.
    pub fn cancel(&mut self, ticket: Ticket) {
        if ticket.0 <= self.last {
            return;
        }
        self.cancelled.push(ticket.0, ());
        self.drop_cancelled_front();
        if self.cancelled.entries().len() > 32 + self.pending_count() {
            self.events = self.events.without(&self.cancelled);
            self.cancelled = Heap::new();
        }
    }

    #[inline]
    fn drop_cancelled_front(&mut self) {
        while self.cancelled.first_key().is_some_and(|key| Some(key) == self.events.first_key()) {
            self.cancelled.pop();
            self.events.pop();
        }
    }

    /// Takes the next event and moves the clock to it.
    #[inline]
    pub fn pop(&mut self) -> Option<E> {
        let (key, event) = self.events.pop()?;
        self.last = key;
        self.now = key.time();
        self.drop_cancelled_front();
        Some(event)
    }

    /// Lets time pass without an event. The clock goes neither back nor past the next event.
    pub fn idle_until(&mut self, time: f64) {
        self.now = time.min(self.next_time().unwrap_or(f64::INFINITY)).max(self.now);
    }

    /// The events to come, in order.
    pub fn pending(&self) -> impl Iterator<Item = Pending<E>> {
        let mut cancelled = self.cancelled.ascending().peekable();
        self.events
            .ascending()
            .filter(move |(key, _)| cancelled.next_if(|(dropped, ())| dropped == key).is_none())
            .map(|(key, event)| Pending { time: key.time(), serial: self.serial_rank(key.serial), event })
    }
}
