//! Failures, maintenance and shifts.

use crate::support::*;

#[test]
fn a_job_resumes_after_the_repair() {
    // It fails at 3 with 2 of the work left, and is back at 7.
    let text = queue("times = [1]", "4", "failures = { uptime = 3, repair = 4 }");
    assert_eq!(departures(&text), [(1, 9.0)]);
    run(&text).assert(&[("s.utilization", 4.0 / 9.0), ("s.availability", 5.0 / 9.0), ("s.mean_queue", 0.0)]);
}

#[test]
fn a_busy_clock_ages_a_server_only_while_it_works() {
    let text = queue("times = [10, 20]", "2", "failures = { uptime = 3, repair = 4, clock = 'busy' }");
    assert_eq!(departures(&text), [(1, 12.0), (2, 26.0)]);
    let worn_out_by_one_job =
        queue("times = [0, 4]", "3", "failures = { uptime = 3, repair = 4, clock = 'busy' }");
    assert_eq!(departures(&worn_out_by_one_job), [(1, 3.0), (2, 10.0)]);
}

#[test]
fn each_server_fails_on_its_own() {
    let keys = format!("servers = 2\nfailures = {{ uptime = {}, repair = 10 }}", sequence(&[1.0, 100.0]));
    assert_eq!(departures(&queue("times = [2]", "3", &keys)), [(1, 5.0)]);
}

#[test]
fn weibull_uptimes_give_the_availability_of_an_alternating_process() {
    let keys = "servers = 3\nfailures = { uptime = { dist = 'weibull', shape = 2, scale = 10 }, repair = 3 }";
    let up = 5.0 * std::f64::consts::PI.sqrt();
    Replications::of(&queue("interarrival = 5", "1", keys), 20_000.0).assert_mean(
        "s.availability",
        up / (up + 3.0),
        0.0,
    );
}

#[test]
fn maintenance_waits_for_the_job_in_hand_and_keeps_to_its_timetable() {
    // It is due at 10 and 20, and taken over 12–15 and 20–23.
    let text = queue("times = [8, 9, 21]", "4", "maintenance = { every = 10, duration = 3 }");
    assert_eq!(departures(&text), [(1, 12.0), (2, 19.0), (3, 27.0)]);
    run(&text).assert(&[("s.availability", 21.0 / 27.0)]);
}

fn lunch_break(on_end: &str) -> String {
    queue(
        "times = [3]",
        "4",
        &format!("shifts = {{ times = [0, 5], servers = [1, 0], period = 10, on_end = '{on_end}' }}"),
    )
}

#[test]
fn a_shift_that_ends_in_mid_service() {
    assert_eq!(departures(&lunch_break("finish")), [(1, 7.0)]);
    assert_eq!(departures(&lunch_break("resume")), [(1, 12.0)]);
    assert_eq!(departures(&lunch_break("restart")), [(1, 14.0)]);
    run(&lunch_break("resume")).assert(&[("s.utilization", 4.0 / 7.0), ("s.started", 1.0)]);
    run(&lunch_break("restart")).assert(&[("s.utilization", 6.0 / 9.0)]);
}

#[test]
fn overtime_counts_as_on_duty() {
    let text = queue("times = [0, 0]", "8", "shifts = { times = [0, 1], servers = [1, 0] }");
    run(&with_run("until = 20", &text)).assert(&[
        ("s.utilization", 1.0),
        ("s.completed", 1.0),
        ("s.present", 1.0),
    ]);
}

#[test]
fn a_station_with_nobody_on_duty_has_no_utilization() {
    let figures =
        run(&with_run("until = 5", &queue("times = [1]", "1", "shifts = { times = [0], servers = [0] }")));
    assert_eq!((figures.0["s.utilization"], figures.0["s.present"]), (None, Some(1.0)));
}

#[test]
fn only_the_difference_goes_and_idle_servers_go_first() {
    let keys = "shifts = { times = [0, 3], servers = [3, 2], on_end = 'restart' }";
    assert_eq!(
        departures(&queue("times = [0, 0, 0]", &sequence(&[1.0, 6.0, 7.0]), keys)),
        [(1, 1.0), (2, 6.0), (3, 7.0)]
    );
    let keys = "shifts = { times = [0, 1], servers = [2, 1] }";
    assert_eq!(
        departures(&queue("times = [0, 0, 0]", &sequence(&[2.0, 6.0, 1.0]), keys)),
        [(1, 2.0), (2, 6.0), (3, 7.0)]
    );
}

#[test]
fn shared_service_stands_still_while_no_server_is_up() {
    let keys =
        format!("discipline = 'sharing'\nfailures = {{ uptime = {}, repair = 10 }}", sequence(&[2.0, 99.0]));
    assert_eq!(departures(&queue("times = [0, 0]", &sequence(&[2.0, 3.0]), &keys)), [(1, 14.0), (2, 15.0)]);
}

#[test]
fn the_last_shared_server_ends_its_shift_as_any_other_does() {
    for on_end in ["finish", "resume", "restart"] {
        assert_eq!(
            departures(&(lunch_break(on_end) + "discipline = 'sharing'")),
            departures(&lunch_break(on_end))
        );
    }
}
