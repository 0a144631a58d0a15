//! The flow on the ring over its latest steps.

use super::{Axis, Chart, Ink, Layer, Marks, headroom};
use crate::model::Language;
use crate::playback::Traffic;
use crate::road::{exact_flow, vehicles_an_hour};
use crate::text::say;

pub fn flow_chart(traffic: &Traffic, language: Language) -> Chart {
    let ring = &traffic.ring;
    let first = (traffic.time + 1 - traffic.distances.len() as u64) as f64;
    let last = (traffic.time as f64).max(60.0);
    let flows =
        traffic.distances.iter().map(|&distance| vehicles_an_hour(distance as f64 / f64::from(ring.cells())));
    let points: Vec<(f64, f64)> = flows.enumerate().map(|(step, flow)| (first + step as f64, flow)).collect();
    let exact = exact_flow(ring.density(), ring.top_speed, ring.dawdle_chance).map(vehicles_an_hour);
    let top = points.iter().map(|point| point.1).chain(exact).fold(500.0, f64::max);
    let mut layers =
        vec![Layer { marks: Marks::Area(points), ink: Ink::Main, name: say!(language, "legend-now") }];
    layers.extend(exact.map(|flow| Layer {
        marks: Marks::Dashed(vec![(first, flow), (last, flow)]),
        ink: Ink::Theory,
        name: say!(language, "legend-theory"),
    }));
    let x = Axis::new(first, last, say!(language, "axis-time", unit = say!(language, "unit-s")));
    Chart { x, y: Axis::new(0.0, headroom(top), say!(language, "road-vehicles-an-hour")), layers }
}
