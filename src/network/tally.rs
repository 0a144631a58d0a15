//! The counts and sums that the metrics are made from.

use crate::stats::{Levels, Sketch};

#[derive(Clone, Copy)]
pub(super) enum Level {
    Queue,
    Number,
    Working,
    Blocked,
}

#[derive(Clone, Copy)]
pub(super) enum Duty {
    OnDuty,
    Down,
}

/// The statistics of a station's customers, or of one class of them.
#[derive(Clone, Debug, Default)]
pub(super) struct Tally {
    pub arrived: u64,
    pub completed: u64,
    pub lost: u64,
    pub balked: u64,
    pub reneged: u64,
    pub waits: Sketch,
    pub time_sum: f64,
    pub max_queue: f64,
    pub levels: Levels<4>,
}

impl Tally {
    #[inline]
    fn record_queue_peak(&mut self) {
        let queue = self.levels.value(Level::Queue as usize);
        if queue > self.max_queue {
            self.max_queue = queue;
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Ledger {
    pub total: Tally,
    pub classes: Vec<Tally>,
    pub duty: Levels<2>,
}

impl Ledger {
    pub fn new(classes: usize) -> Self {
        Self { total: Tally::default(), classes: vec![Tally::default(); classes], duty: Levels::default() }
    }

    /// Updates the total, and the class's own tally if it has one.
    #[inline(always)]
    pub fn record(&mut self, class: usize, update: impl Fn(&mut Tally)) {
        update(&mut self.total);
        if let Some(tally) = self.classes.get_mut(class) {
            update(tally);
        }
    }

    #[inline(always)]
    pub fn add(&mut self, now: f64, class: usize, level: Level, change: f64) {
        self.record(class, |tally| tally.levels.add(now, level as usize, change));
    }

    /// Called once those who can start have started, so that passing through the line is not queueing.
    #[inline]
    pub fn record_queue_peaks(&mut self) {
        self.total.record_queue_peak();
        self.classes.iter_mut().for_each(Tally::record_queue_peak);
    }

    pub fn record_duty(&mut self, now: f64, on_duty: u32, more_down: f64) {
        self.duty.set(now, Duty::OnDuty as usize, f64::from(on_duty));
        self.duty.add(now, Duty::Down as usize, more_down);
    }

    pub fn restart(&mut self, now: f64) {
        for tally in self.classes.iter_mut().chain([&mut self.total]) {
            *tally = Tally { levels: tally.levels.clone(), ..Tally::default() };
            tally.levels.restart(now);
        }
        self.duty.restart(now);
        self.record_queue_peaks();
    }

    pub fn bytes(&self) -> usize {
        self.classes.iter().chain([&self.total]).map(|tally| size_of::<Tally>() + tally.waits.bytes()).sum()
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct SystemTally {
    /// When the statistics last restarted.
    pub since: f64,
    pub arrived: u64,
    pub departed: u64,
    pub lost: u64,
    pub time_sum: f64,
    pub number: Levels<1>,
}

impl SystemTally {
    pub fn restart(&mut self, now: f64) {
        *self = Self { since: now, number: self.number.clone(), ..Self::default() };
        self.number.restart(now);
    }
}
