//! The streaming statistics against the same figures worked out from all the values.

use eventscope::internal::random::Seed;
use eventscope::internal::stats::{Series, Sketch};

use crate::support::*;

#[test]
fn percentiles_are_within_a_bucket_of_the_truth() {
    let mut stream = Seed::new(1).stream("sketch", "test");
    let mut values: Vec<f64> = (0..50_000)
        .map(|_| (40.0 * stream.uniform() - 20.0).exp() * f64::from(stream.uniform() > 0.3))
        .collect();
    let mut sketch = Sketch::default();
    values.iter().for_each(|&value| sketch.add(value));
    values.sort_by(f64::total_cmp);
    for percent in [1, 29, 31, 50, 90, 99, 100] {
        let truth = values[500 * percent - 1];
        assert_close("percentile", sketch.percentile(percent as u64).unwrap(), truth, truth / 128.0);
    }
    assert_eq!(Sketch::default().percentile(50), None);
}

#[test]
fn a_thinned_series_keeps_its_extremes_in_bounded_memory() {
    let mut series = Series::default();
    for step in 0..200_000 {
        let value = match step {
            77_777 => 99.0,
            123_456 => -5.0,
            _ => f64::from(step % 3),
        };
        series.record(f64::from(step), value, || ());
    }
    let samples = series.samples();
    assert!((250..=600).contains(&samples.len()));
    let at = |time: f64| samples[samples.partition_point(|sample| sample.time <= time) - 1];
    assert_eq!((at(77_777.0).high, at(123_456.0).low, at(2e5).last), (99.0, -5.0, 1.0));
}
