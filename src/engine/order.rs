//! The total order of events: time, microstep, tie rule, order of scheduling.

use std::cmp::Ordering;

/// How events due at the same time and microstep are ordered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ties {
    #[default]
    Priority,
    Fifo,
    Lifo,
    Random,
    Name,
    NameReversed,
}

impl Ties {
    pub const NAMED: [(&'static str, Self); 6] = [
        ("priority", Self::Priority),
        ("fifo", Self::Fifo),
        ("lifo", Self::Lifo),
        ("random", Self::Random),
        ("name", Self::Name),
        ("name-reversed", Self::NameReversed),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].0
    }
}

/// What the tie rules may look at. Lower goes first.
#[derive(Clone, Copy, Debug, Default)]
pub struct Standing {
    pub priority: u32,
    /// The place of the owner's name among all names, sorted.
    pub name: u32,
}

/// An event's place in the order. No two events of a run share a key.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Key {
    /// Times are never negative, so their bits sort as the numbers do.
    time_bits: u64,
    microstep_and_tie: u64,
    pub serial: u64,
}

impl Key {
    pub fn new(time: f64, microstep: u32, tie: u32, serial: u64) -> Self {
        let microstep_and_tie = u64::from(microstep) << 32 | u64::from(tie);
        // Adding zero turns -0.0 into 0.0.
        Self { time_bits: (time + 0.0).to_bits(), microstep_and_tie, serial }
    }

    pub fn time(self) -> f64 {
        f64::from_bits(self.time_bits)
    }

    pub fn microstep(self) -> u32 {
        (self.microstep_and_tie >> 32) as u32
    }
}

impl Ord for Key {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if self.time_bits != other.time_bits {
            return self.time_bits.cmp(&other.time_bits);
        }
        (self.microstep_and_tie, self.serial).cmp(&(other.microstep_and_tie, other.serial))
    }
}

impl PartialOrd for Key {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Undoes the rounding in a sum of short decimals, so that 0.1 + 0.2 ties with 0.3 as it does on paper.
/// Any other time is returned as it is, or within four units of its last place.
#[inline]
pub fn nearest_decimal(time: f64) -> f64 {
    let scale = if time < 1e5 { 1e9 } else { 1e4 };
    let whole = libm::rint(time * scale);
    if (whole - time * scale).abs() <= 2.0 * f64::EPSILON * whole && time < 1e10 {
        whole / scale
    } else {
        time
    }
}
