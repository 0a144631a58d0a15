//! The clock, the order of events, and rewinding. Nothing here knows about queues or roads.

mod agenda;
mod heap;
mod history;
mod order;

pub use agenda::{Agenda, Pending, Ticket};
pub use history::{History, LoggedChange, Replayable};
pub use order::{Standing, Ties, nearest_decimal};
