//! The engine beside a bare binary-heap loop, on M/M/1 at load 0.9. Run it with `cargo bench --bench mm1`.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::sync::Arc;
use std::time::Instant;

use eventscope::internal::engine::History;
use eventscope::internal::model::Model;
use eventscope::internal::network::{Metric, Simulation};
use eventscope::internal::playback::Watched;
use eventscope::internal::random::Seed;

const CUSTOMERS: u64 = 5_000_000;
const PASSES: usize = 7;

/// The least that an event list can do: one mean, with the engine's own generator and logarithm.
fn bare_loop() -> f64 {
    let (mut gaps, mut services) =
        (Seed::new(1).stream("in", "gaps"), Seed::new(1).stream("desk", "service"));
    let mut gap = || -(1.0 / 0.9) * libm::log(1.0 - gaps.uniform());
    let mut service = || -libm::log(1.0 - services.uniform());
    let mut events = BinaryHeap::from([Reverse((gap().to_bits(), true))]);
    let mut inside = VecDeque::new();
    let (mut served, mut total_time) = (0, 0.0);
    while served < CUSTOMERS
        && let Some(Reverse((time, is_arrival))) = events.pop()
    {
        let now = f64::from_bits(time);
        if is_arrival {
            inside.push_back(now);
            events.push(Reverse(((now + gap()).to_bits(), true)));
        } else {
            total_time += now - inside.pop_front().unwrap_or(now);
            served += 1;
        }
        if if is_arrival { inside.len() == 1 } else { !inside.is_empty() } {
            events.push(Reverse(((now + service()).to_bits(), false)));
        }
    }
    total_time / served as f64
}

fn model() -> Arc<Model> {
    let text = format!(
        r#"run.departures = {CUSTOMERS}
        source = [{{ name = "in", interarrival = {{ dist = "exponential", rate = 0.9 }}, to = "desk" }}]
        station = [{{ name = "desk", service = {{ dist = "exponential", mean = 1 }} }}]"#
    );
    Arc::new(Model::parse(&text).expect("a valid model"))
}

fn engine() -> f64 {
    let mut simulation = Simulation::new(model());
    simulation.run_to_end();
    simulation.metric(0, None, Metric::MeanTime, simulation.now()).expect("customers were served")
}

/// As the page runs it: with notes, chart traces and checkpoints.
fn watched_engine() -> f64 {
    let mut history = History::new(Watched::new(model()));
    while history.step() {}
    let simulation = &history.state().simulation;
    simulation.metric(0, None, Metric::MeanTime, simulation.now()).expect("customers were served")
}

fn main() {
    let runs =
        [("bare loop", bare_loop as fn() -> f64), ("engine", engine), ("engine, watched", watched_engine)];
    let mut best = [(f64::INFINITY, 0.0); 3];
    // Passes are interleaved, so that a busy spell on the machine slows all three alike.
    for _ in 0..PASSES {
        for ((_, run), best) in runs.iter().zip(&mut best) {
            let start = Instant::now();
            let mean_time = std::hint::black_box(run());
            *best = (start.elapsed().as_secs_f64().min(best.0), mean_time);
        }
    }
    println!("{:<16}{:>22}{:>18}{:>12}", "", "million customers/s", "of the bare loop", "mean time");
    for ((name, _), (seconds, mean_time)) in runs.iter().zip(best) {
        let speed = CUSTOMERS as f64 / seconds / 1e6;
        println!("{name:<16}{speed:>22.1}{:>18.2}{mean_time:>12.6}", best[0].0 / seconds);
        assert!((mean_time - best[0].1).abs() < 1e-6, "all three must simulate the same customers");
    }
}
