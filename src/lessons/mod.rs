//! The course. A lesson is a function from its controls to what is on show, and knows nothing of the page.
//!
//! To add one, write a module with a `LESSON`, list it in [`COURSE`], and put its texts in `lessons.ftl`.

mod exhibit;
mod lesson;
mod picture;
mod visits;

mod be_the_simulator;
mod cars_or_fluid;
mod clock_digits;
mod coalescing;
mod event_list;
mod event_memory;
mod hot_server;
mod jams;
mod processes;
mod same_instant;
mod ticks_or_jumps;
mod who_is_next;

pub use exhibit::{Body, CodeLine, Exhibit, Figure, Opening, Panel, Row};
pub use lesson::{Control, ControlKind, Lesson, Setup, Timing, Trial, WallClock};
pub use picture::{Anchor, Paint, Picture, Shape, Tone};

pub const COURSE: [&Lesson; 12] = [
    &be_the_simulator::LESSON,
    &ticks_or_jumps::LESSON,
    &event_list::LESSON,
    &same_instant::LESSON,
    &who_is_next::LESSON,
    &processes::LESSON,
    &hot_server::LESSON,
    &coalescing::LESSON,
    &clock_digits::LESSON,
    &event_memory::LESSON,
    &jams::LESSON,
    &cars_or_fluid::LESSON,
];

/// The place in the course of the lesson with this address.
pub fn find(slug: &str) -> Option<usize> {
    COURSE.iter().position(|lesson| lesson.slug == slug)
}

/// `tell!(setup, "key", variable = value, …)` is the lesson's own message `lesson-SLUG-key`.
macro_rules! tell {
    ($setup:expr, $key:expr $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::text::say!($setup.language, $setup.lesson.id(&$key) $(, $name = $value)*)
    };
}
use tell;
