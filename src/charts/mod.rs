//! Charts as plain data, and one function that draws them with plotters on any back end.

mod draw;
mod road;
mod station;

pub use draw::{Theme, draw};
pub use road::flow_chart;
pub use station::{ChartKind, StationCharts};

/// A role, to which a theme gives a colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Main,
    Mean,
    Busy,
    Hot,
    Theory,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Marks {
    Line(Vec<(f64, f64)>),
    /// A line with the area under it tinted.
    Area(Vec<(f64, f64)>),
    Dashed(Vec<(f64, f64)>),
    Dots(Vec<(f64, f64)>),
    /// From, to and height.
    Bars(Vec<(f64, f64, f64)>),
    /// Upright lines from left to right, each shorter than the last so that none crosses a label.
    Posts(Vec<(f64, String)>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Layer {
    pub marks: Marks,
    pub ink: Ink,
    /// Its name in the legend.
    pub name: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub from: f64,
    pub to: f64,
    /// What it measures, with the unit.
    pub title: String,
    pub is_percent: bool,
}

impl Axis {
    fn new(from: f64, to: f64, title: String) -> Self {
        Self { from, to: if to > from { to } else { from + from.abs().max(1.0) }, title, is_percent: false }
    }

    fn percent(to: f64, title: String) -> Self {
        Self { is_percent: true, ..Self::new(0.0, to, title) }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Chart {
    pub x: Axis,
    pub y: Axis,
    pub layers: Vec<Layer>,
}

/// A round number a little above `value`, which changes seldom as the value grows.
fn headroom(value: f64) -> f64 {
    if !value.is_normal() {
        return 1.0;
    }
    let step = crate::playback::nice_ceiling(value / 4.0);
    (value / step * (1.0 - 1e-9)).ceil() * step
}
