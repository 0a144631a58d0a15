//! Published steady states. Theory must give each to its last printed digit, and simulation must agree.

use crate::support::*;

/// `published` holds the figures as they are printed, which tells where they were rounded or cut short.
#[track_caller]
fn reproduce(text: &str, until: f64, published: &[(&str, &str)]) {
    let (figures, runs) = (theory(text), Replications::of(text, until));
    for &(name, printed) in published {
        let decimals = printed.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        let exact = figures[name].value;
        let is_cut_short = format!("{exact:.12}").starts_with(printed);
        assert!(figures[name].is_exact, "{name} should be exact");
        assert!(format!("{exact:.decimals$}") == printed || is_cut_short, "{name} is {exact}, not {printed}");
        runs.assert_mean(name, exact, 0.0);
    }
}

/// HP-12c Solutions Handbook.
#[test]
fn m_m_3() {
    let text = queue(&poisson_arrivals(1.2), &exp(2.0), "servers = 3");
    reproduce(&text, 50_000.0, &[("s.mean_wait", "2.16"), ("s.mean_queue", "2.59")]);
}

/// GNU Octave's queueing package. Its figures are cut short, not rounded: the loss is 243/2855 = 0.0851138…
#[test]
fn m_m_2_5() {
    let text = queue(&poisson_arrivals(3.0), &exp(0.5), "servers = 2\nwaiting_room = 3");
    reproduce(
        &text,
        10_000.0,
        &[("s.p_lost", "0.085113"), ("s.mean_number", "2.00595"), ("s.mean_wait", "0.230857")],
    );
}

#[test]
fn erlang_b() {
    reproduce(
        &queue(&poisson_arrivals(8.0), &exp(1.0), "servers = 10\nwaiting_room = 0"),
        4_000.0,
        &[("s.p_lost", "0.121661")],
    );
}

/// pyworkforce.
#[test]
fn erlang_c() {
    reproduce(&queue(&poisson_arrivals(10.0), &exp(1.0), "servers = 14"), 4_000.0, &[("s.p_wait", "0.174")]);
}

/// pyworkforce.
#[test]
fn erlang_a() {
    let text =
        queue(&poisson_arrivals(10.0 / 3.0), &exp(3.0), &format!("servers = 13\npatience = {}", exp(5.0)));
    reproduce(&text, 20_000.0, &[("s.p_renege", "0.024963"), ("s.utilization", "0.750028")]);
}

/// Ciw's tests.
#[test]
fn two_priorities_without_preemption() {
    let text =
        two_classes(&poisson_arrivals(0.2), &poisson_arrivals(0.6), &exp(1.0), "discipline = 'priority'");
    reproduce(&text, 50_000.0, &[("s.high.mean_time", "2.000"), ("s.low.mean_time", "6.000")]);
}

/// Rossetti's KSL book.
#[test]
fn machine_repair() {
    for (operators, down) in [(1, "2.674"), (2, "1.661"), (3, "1.457")] {
        let text = source("machines", "up", "population = 5")
            + &station("up", &exp(10.0), "servers = 'infinite'\nto = 'down'")
            + &station("down", &exp(4.0), &format!("servers = {operators}\nto = 'up'"));
        reproduce(&text, 40_000.0, &[("down.mean_number", down)]);
    }
}

/// Jain, The Art of Computer Systems Performance Analysis.
#[test]
fn closed_network() {
    let text = source("users", "think", "population = 20")
        + &station("think", &exp(4.0), "servers = 'infinite'\nto = 'cpu'")
        + &station("cpu", &exp(0.125), "to = { a = 0.625, b = 0.3125, think = 0.0625 }")
        + &station("a", &exp(0.3), "to = 'cpu'")
        + &station("b", &exp(0.2), "to = 'cpu'");
    reproduce(
        &text,
        5_000.0,
        &[("cpu.mean_number", "1.991"), ("a.mean_number", "16.177"), ("b.mean_number", "0.500")],
    );
}

/// The exact Markov chains.
#[test]
fn lines_without_buffers() {
    let blocking = |to: &str| format!("waiting_room = 0\nwhen_full = 'block'\nto = '{to}'");
    let start = source("stock", "a", "population = 10") + &station("a", &exp(1.0), "to = 'b'");
    let two = start.clone() + &station("b", &exp(1.0), &blocking("a"));
    let three = start + &station("b", &exp(1.0), &blocking("c")) + &station("c", &exp(1.0), &blocking("a"));
    Replications::of(&two, 20_000.0).assert_mean("b.throughput", 0.66667, 5e-6);
    Replications::of(&three, 20_000.0).assert_mean("c.throughput", 0.56410, 5e-6);
}

/// Ciw's definition: three servers, busy for 3, 1 and 4 of their 10, 10 and 5 on duty.
#[test]
fn utilization_with_shifts() {
    let text = queue(
        "times = [0, 0.5, 1]",
        &sequence(&[3.0, 1.0, 4.0]),
        "shifts = { times = [0, 5], servers = [3, 2] }",
    );
    run(&with_run("until = 10", &text)).assert(&[("s.utilization", 8.0 / 25.0)]);
}
