//! The Nagel–Schreckenberg ring against its exact flows.

use eventscope::internal::engine::History;
use eventscope::internal::playback::{Traffic, TrafficChange};
use eventscope::internal::road::{Ring, Settings, exact_flow};
use proptest::prelude::*;

use crate::support::*;

fn flow(density: f64, vmax: f64, p: f64) -> f64 {
    Settings { density, vmax, p, warmup: 3_000.0, steps: 2_000.0, ..Settings::DEFAULT }
        .measure()
        .unwrap()
        .flow
}

#[test]
fn top_speed_one_has_its_exact_flow() {
    for (density, p) in [(0.2, 0.5), (0.5, 0.25), (0.8, 0.1)] {
        let exact = (1.0 - f64::sqrt(1.0 - 4.0 * (1.0 - p) * density * (1.0 - density))) / 2.0;
        assert_close("flow", flow(density, 1.0, p), exact, 0.001);
        assert_close("formula", exact_flow(density, 1, p).unwrap(), exact, 1e-15);
    }
}

#[test]
fn no_dawdling_has_its_exact_flow() {
    for (density, vmax, exact) in
        [(0.1, 5.0, 0.5), (0.16, 5.0, 0.8), (0.17, 5.0, 0.83), (0.6, 2.0, 0.4), (1.0, 5.0, 0.0)]
    {
        assert_close("flow", flow(density, vmax, 0.0), exact, 1e-12);
        assert_close("formula", exact_flow(density, vmax as u8, 0.0).unwrap(), exact, 1e-12);
    }
}

#[test]
fn the_usual_parameters_give_the_usual_flows() {
    // At the peak, jams come and go over thousands of steps, so it takes a long run to average them.
    let peak = Settings { density: 0.085, warmup: 10_000.0, steps: 40_000.0, ..Settings::DEFAULT };
    assert_close("peak", peak.measure().unwrap().flow, 0.319, 0.004);
    assert_close("congested", flow(0.2, 5.0, 0.5), 0.293, 0.002);
    assert_eq!(exact_flow(0.2, 5, 0.5), None);
}

#[test]
fn the_four_rules_by_hand() {
    // Cars in cells 0, 3 and 6 of 10 start at speed 2, and always dawdle.
    let mut ring = Ring::new(10, 3, 5, 1.0, 1);
    let mut after_next_rule = || {
        ring.apply_next_rule();
        ring.cars().iter().map(|car| (car.cell, car.speed)).collect::<Vec<_>>()
    };
    assert_eq!(after_next_rule(), [(0, 3), (3, 3), (6, 3)]);
    assert_eq!(after_next_rule(), [(0, 2), (3, 2), (6, 3)]);
    assert_eq!(after_next_rule(), [(0, 1), (3, 1), (6, 2)]);
    assert_eq!(after_next_rule(), [(1, 1), (4, 1), (8, 2)]);
}

#[test]
fn a_car_made_to_brake_stands_and_then_drives_on() {
    let mut ring = Ring::new(100, 1, 5, 0.0, 1);
    ring.hold(0, 2);
    let speeds = [(); 4].map(|()| {
        ring.step();
        ring.cars()[0].speed
    });
    assert_eq!(speeds, [0, 0, 1, 2]);
}

#[test]
fn an_empty_road_has_no_mean_speed() {
    let measured = Settings { density: 0.0, ..Settings::DEFAULT }.measure().unwrap();
    assert_eq!((measured.flow, measured.mean_speed), (0.0, None));
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn cars_never_overlap_and_the_road_rewinds(
        changes in prop::collection::vec((0..4_u8, 0..41_u8, 0..90_u8), 1..12),
        back in 0..400_u64,
    ) {
        let mut history = History::new(Traffic::new(Ring::new(40, 9, 5, 0.3, 1)));
        let (mut states, mut cars) = (vec![format!("{:?}", history.state().ring)], 9);
        for (kind, number, steps) in changes {
            let change = match kind {
                0 => TrafficChange::Cars(number.into()),
                1 => TrafficChange::TopSpeed(1 + number % 9),
                2 => TrafficChange::DawdleChance(f64::from(number) / 40.0),
                _ => TrafficChange::Brake(number.into()),
            };
            cars = if kind == 0 { number.into() } else { cars };
            history.change(0.0, change);
            for step in 0..=steps {
                if step > 0 {
                    history.step();
                }
                let ring = &history.state().ring;
                // The gaps go round the ring exactly once only if no car has reached or passed another.
                let round: u32 = (0..cars).map(|index| ring.gap(index) + 1).sum();
                prop_assert!(ring.cars().len() == cars && (cars == 0 || round == 40));
                states.push(format!("{ring:?}"));
            }
        }
        history.go_to_step(history.steps().saturating_sub(back));
        prop_assert_eq!(&format!("{:?}", history.state().ring), &states[history.steps() as usize]);
    }
}
