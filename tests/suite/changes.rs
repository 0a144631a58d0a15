//! Sliders: each change acts on the running model at once.

use eventscope::internal::model::{Discipline, Parameter, Quantity};
use eventscope::internal::network::{Change, Simulation};
use eventscope::internal::theory::Theory;

use crate::support::*;

fn changed(text: &str, time: f64, parameter: Parameter, value: f64) -> Simulation {
    let mut simulation = Simulation::new(model(text));
    simulation.run_until(time);
    simulation.apply(time, Change::Set(parameter, value));
    simulation
}

fn end_after(text: &str, time: f64, parameter: Parameter, value: f64) -> f64 {
    let mut simulation = changed(text, time, parameter, value);
    simulation.run_to_end();
    simulation.now()
}

const MEAN_SERVICE: Parameter = Parameter::Mean(Quantity::Service(0, 0));

#[test]
fn a_new_arrival_rate_rescales_what_remains_of_the_gap() {
    let mut simulation = changed(&queue("interarrival = 10", "0", ""), 4.0, Parameter::ArrivalRate(0), 0.2);
    assert_eq!(simulation.next_time(), Some(7.0));
    simulation.run_until(7.0);
    assert_eq!(simulation.next_time(), Some(12.0));
    assert_eq!(end_after(&queue("times = [2, 10, 20]", "0", ""), 4.0, Parameter::ArrivalRate(0), 0.3), 12.0);
}

#[test]
fn a_new_mean_service_reaches_those_in_service_and_in_line() {
    for discipline in ["fifo", "shortest-first", "sharing"] {
        let text = queue("times = [0, 0]", "10", &format!("discipline = '{discipline}'"));
        assert_eq!(end_after(&text, 4.0, MEAN_SERVICE, 5.0), 12.0);
    }
}

#[test]
fn a_normal_keeps_its_spread_when_its_mean_moves() {
    let simulation =
        changed(&queue("times = [9]", "{ dist = 'normal', mean = 15, sd = 3 }", ""), 0.0, MEAN_SERVICE, 20.0);
    assert_eq!(Parameter::Spread(Quantity::Service(0, 0)).get(simulation.model()), Some(3.0));
}

#[test]
fn added_servers_start_at_once_and_removed_ones_finish_first() {
    assert_eq!(end_after(&queue("times = [0, 0, 0]", "10", ""), 1.0, Parameter::Servers(0), 3.0), 11.0);
    assert_eq!(
        end_after(&queue("times = [0, 0, 0, 0]", "10", "servers = 2"), 1.0, Parameter::Servers(0), 1.0),
        30.0
    );
}

#[test]
fn clocks_under_way_are_stretched() {
    let patience = Parameter::Mean(Quantity::Patience(0, 0));
    assert_eq!(
        changed(&queue("times = [0, 0]", "99", "patience = 10"), 4.0, patience, 5.0).next_time(),
        Some(7.0)
    );
    let failing = queue("times = [0]", "99", "failures = { uptime = 10, repair = 20 }");
    assert_eq!(changed(&failing, 4.0, Parameter::Mean(Quantity::Uptime(0)), 5.0).next_time(), Some(7.0));
    assert_eq!(changed(&failing, 14.0, Parameter::Mean(Quantity::Repair(0)), 10.0).next_time(), Some(22.0));
}

#[test]
fn a_new_discipline_takes_over_the_work_in_hand() {
    let text = queue("times = [0, 0]", &sequence(&[10.0, 2.0]), "");
    let switch =
        |to: Discipline| changed(&text, 1.0, Parameter::Discipline(0), f64::from(to as u8)).next_time();
    assert_eq!(
        [Discipline::ShortestFirst, Discipline::ShortestRemaining, Discipline::Sharing].map(switch),
        [10.0, 3.0, 5.0].map(Some)
    );
}

#[test]
fn a_value_out_of_range_changes_nothing() {
    let text = queue("interarrival = 10", "1", "");
    for value in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        for parameter in [Parameter::ArrivalRate(0), Parameter::Servers(0), MEAN_SERVICE] {
            assert_eq!(**changed(&text, 1.0, parameter, value).model(), *model(&text));
        }
    }
}

#[test]
fn theory_follows_a_change() {
    let simulation =
        changed(&queue(&poisson_arrivals(0.5), &exp(1.0), ""), 9.0, Parameter::ArrivalRate(0), 0.9);
    assert_close("load", Theory::of(simulation.model()).stations[0].load.unwrap(), 0.9, 1e-12);
}

#[test]
fn the_statistics_restart_and_a_stop_can_be_lifted() {
    let mut simulation = finished(&with_run("until = 10", &queue("interarrival = 4", "1", "")));
    simulation.apply(10.0, Change::RestartStatistics);
    assert_eq!(simulation.next_time(), None);
    simulation.apply(10.0, Change::RunOn);
    simulation.run_until(20.0);
    Figures::of(&simulation).assert(&[("s.arrived", 3.0), ("s.utilization", 0.2)]);
}
