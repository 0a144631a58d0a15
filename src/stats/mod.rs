//! Streaming statistics, whose memory does not grow with the length of a run.

mod level;
mod series;
mod sketch;

pub use level::Levels;
pub use series::{Sample, Series};
pub use sketch::Sketch;

/// A quotient, or nothing for a mean over nothing.
pub fn ratio(sum: f64, count: f64) -> Option<f64> {
    (count > 0.0).then(|| sum / count)
}
