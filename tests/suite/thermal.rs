//! The thermal server against a fine numerical integration.

use eventscope::internal::model::Thermal;
use eventscope::internal::network::thermal::duration;
use proptest::prelude::*;

use crate::support::*;

/// One Runge–Kutta step of the temperature and the work done.
fn integrate(thermal: &Thermal, is_busy: bool, [temperature, work]: [f64; 2], step: f64) -> [f64; 2] {
    let slope = |temperature: f64| {
        let (busy, excess) = (f64::from(is_busy), temperature - thermal.ambient);
        [thermal.heating * busy - thermal.cooling * excess, busy / (1.0 + thermal.slowdown * excess)]
    };
    let a = slope(temperature);
    let b = slope(temperature + 0.5 * step * a[0]);
    let c = slope(temperature + 0.5 * step * b[0]);
    let d = slope(temperature + step * c[0]);
    let change = |i: usize| step * (a[i] + 2.0 * b[i] + 2.0 * c[i] + d[i]) / 6.0;
    [temperature + change(0), work + change(1)]
}

/// The times at which jobs `(arrival, work)` end, and the temperature at the last.
fn integrated_ends(thermal: &Thermal, jobs: &[(f64, f64)]) -> (Vec<f64>, f64) {
    let (mut now, mut temperature, mut ends) = (0.0, thermal.ambient, Vec::new());
    for &(arrival, work) in jobs {
        while now < arrival {
            let step = (arrival - now).min(1e-3);
            (temperature, now) = (integrate(thermal, false, [temperature, 0.0], step)[0], now + step);
        }
        let mut state = [temperature, 0.0];
        while work - state[1] > 1e-12 {
            // The speed is never above 1, so this step cannot overshoot.
            let step = (work - state[1]).min(1e-3);
            (state, now) = (integrate(thermal, true, state, step), now + step);
        }
        temperature = state[0];
        ends.push(now);
    }
    (ends, temperature)
}

#[test]
fn ends_of_service_and_temperature_match_the_integration() {
    for (heating, cooling, slowdown) in
        [(8.0, 0.2, 0.03), (50.0, 3.0, 0.5), (2.0, 0.0, 0.02), (0.0, 1.0, 1.0)]
    {
        let keys = format!(
            "thermal = {{ ambient = 20, heating = {heating}, cooling = {cooling}, slowdown = {slowdown} }}"
        );
        let text = queue("times = [0, 1, 30, 31]", &sequence(&[3.0, 5.0, 0.5, 9.0]), &keys);
        let thermal = Thermal { ambient: 20.0, heating, cooling, slowdown };
        let (ends, temperature) =
            integrated_ends(&thermal, &[(0.0, 3.0), (1.0, 5.0), (30.0, 0.5), (31.0, 9.0)]);
        assert_eq!(departures(&text).len(), ends.len());
        departures(&text)
            .into_iter()
            .zip(ends)
            .for_each(|((_, found), end)| assert_close("end", found, end, 1e-7));
        let simulation = finished(&text);
        assert_close(
            "temperature",
            simulation.temperature(0, 0, simulation.now()).unwrap(),
            temperature,
            1e-6,
        );
    }
}

#[test]
fn preemption_keeps_the_work_left_and_not_the_time_left() {
    let keys = "thermal = { ambient = 0, heating = 8, cooling = 0.2, slowdown = 0.03 }\ndiscipline = 'lifo-preemptive'";
    let ends = departures(&queue("times = [0, 1]", &sequence(&[3.0, 5.0]), keys));
    let thermal = Thermal { ambient: 0.0, heating: 8.0, cooling: 0.2, slowdown: 0.03 };
    assert_close("last end", ends[1].1, integrated_ends(&thermal, &[(0.0, 8.0)]).0[0], 1e-7);
}

proptest! {
    #![proptest_config(cases(2000))]

    /// The work integral can also be inverted by algebra, which Newton's method must match over any scales.
    #[test]
    fn newton_converges(powers in prop::array::uniform5(-4.0..3.0_f64)) {
        let [heating, cooling, slowdown, excess, work] = powers.map(|power| 10_f64.powf(power));
        let rate = cooling + slowdown * heating;
        let ratio = cooling * (1.0 + slowdown * excess) / rate;
        let exponent = rate * work;
        let expected = if exponent < 500.0 { (ratio * exponent.exp_m1()).ln_1p() } else { exponent + ratio.ln() } / cooling;
        let found = duration(&Thermal { ambient: 0.0, heating, cooling, slowdown }, excess, work);
        prop_assert!((found / expected - 1.0).abs() < 1e-9, "{found} is not {expected}");
    }
}
