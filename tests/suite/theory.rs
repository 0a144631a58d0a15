//! Which formula theory picks, what it calls exact, and whether simulation bears that out.

use eventscope::internal::theory::{Formula, Theory, Verdict};

use crate::support::*;

const UNIFORM: &str = "{ dist = 'uniform', min = 0.2, max = 1.8 }";

/// Theory names `formula` for the last station, and every figure that it calls exact matches simulation.
#[track_caller]
fn verify(formula: Formula, text: &str) {
    assert_eq!(Theory::of(&model(text)).stations.last().unwrap().formula, formula);
    let runs = Replications::of(text, 40_000.0);
    let exact: Vec<_> = theory(text).into_iter().filter(|(_, figure)| figure.is_exact).collect();
    assert!(exact.len() >= 3);
    for (name, figure) in exact {
        if name.contains("wait_p") {
            // A percentile can lie just above zero, where no run measures it to 2%. Its bucket is 0.8% wide.
            let (mean, error) = runs.mean_and_error(&name);
            assert_close(&name, mean, figure.value, 5.0 * error + 0.008 * figure.value);
        } else {
            runs.assert_mean(&name, figure.value, 0.0);
        }
    }
}

#[track_caller]
fn assert_exact(text: &str, name: &str, expected: f64) {
    let figure = theory(text)[name];
    assert!(figure.is_exact, "{name} should be exact");
    assert_close(name, figure.value, expected, 1e-8 * expected);
}

#[test]
fn single_queues() {
    verify(Formula::ErlangC, &queue(&poisson_arrivals(1.4), &exp(1.0), "servers = 2"));
    verify(Formula::ErlangC, &queue(&poisson_arrivals(0.6), &exp(1.0), "discipline = 'random'"));
    verify(Formula::ErlangB, &queue(&poisson_arrivals(1.5), UNIFORM, "servers = 2\nwaiting_room = 0"));
    verify(
        Formula::FiniteRoom,
        &queue(&poisson_arrivals(1.0), &exp(1.0), "waiting_room = 4\ndiscipline = 'lifo'"),
    );
    verify(Formula::InfiniteServers, &queue(&poisson_arrivals(1.5), UNIFORM, "servers = 'infinite'"));
    verify(
        Formula::PollaczekKhinchine,
        &queue(&poisson_arrivals(0.7), "{ dist = 'normal', mean = 0.5, sd = 1 }", ""),
    );
    verify(
        Formula::GM1,
        &queue("interarrival = { dist = 'weibull', shape = 2, scale = 1.6 }", &exp(1.0), ""),
    );
}

#[test]
fn balking_and_abandonment() {
    verify(Formula::Balking, &queue(&poisson_arrivals(1.2), &exp(1.0), "balk = [0, 0.2, 0.5]"));
    let keys = format!("servers = 2\nwaiting_room = 3\nbalk = [0, 0, 0.3]\npatience = {}", exp(1.5));
    verify(Formula::ErlangA, &queue(&poisson_arrivals(2.2), &exp(1.0), &keys));
    let keys = format!("patience = {}\ndiscipline = 'lifo'", exp(2.0));
    verify(Formula::ErlangA, &queue(&poisson_arrivals(1.0), &exp(1.0), &keys));
}

#[test]
fn classes_under_each_discipline() {
    let under = |keys: &str| {
        let keys = format!("{keys}\nclass.high.service = {{ dist = 'erlang', k = 2, mean = 0.6 }}");
        two_classes(&poisson_arrivals(0.4), &poisson_arrivals(0.45), UNIFORM, &keys)
    };
    verify(Formula::PollaczekKhinchine, &under(""));
    verify(Formula::Priority, &under("discipline = 'priority'"));
    verify(Formula::PreemptivePriority, &under("discipline = 'priority-preemptive'"));
    verify(Formula::LifoPreemptive, &under("discipline = 'lifo-preemptive'"));
    verify(Formula::Sharing, &under("discipline = 'sharing'"));
    verify(Formula::Sharing, &under("discipline = 'sharing'\nwaiting_room = 2"));
    verify(Formula::FlowBalance, &under("discipline = 'shortest-remaining'"));
}

#[test]
fn several_servers_under_each_discipline() {
    let under = |service: &str, discipline: &str| {
        let keys = format!("servers = 2\ndiscipline = '{discipline}'");
        two_classes(&poisson_arrivals(0.7), &poisson_arrivals(0.7), service, &keys)
    };
    verify(Formula::Priority, &under(&exp(1.0), "priority"));
    verify(Formula::PreemptivePriority, &under(&exp(1.0), "priority-preemptive"));
    verify(Formula::LifoPreemptive, &under(&exp(1.0), "lifo-preemptive"));
    verify(Formula::Sharing, &under(UNIFORM, "sharing"));
}

#[test]
fn networks() {
    let feedback = source("in", "a", &poisson_arrivals(0.5))
        + &station("a", &exp(1.0), "to = { a = 0.1, b = 0.8 }")
        + &station("b", UNIFORM, "discipline = 'sharing'\nto = { a = 0.2, c = 0.8 }");
    verify(Formula::Jackson, &(feedback.clone() + &station("c", &exp(3.0), "servers = 2")));
    verify(Formula::PollaczekKhinchine, &(feedback + &station("c", "1.5", "")));
    let closed = source("in", "a", "population = 6")
        + &station("a", UNIFORM, "servers = 'infinite'\nto = ['b', 'c']\nchoose = 'random'")
        + &station("b", &exp(3.0), "servers = 3\nto = 'a'")
        + &station("c", &exp(1.0), "to = { a = 0.7, b = 0.3 }");
    verify(Formula::MeanValue, &closed);
}

#[test]
fn failures_batches_and_rushes_keep_their_flow_balance() {
    for clock in ["calendar", "busy"] {
        let keys = format!("failures = {{ uptime = {}, repair = 2, clock = '{clock}' }}", exp(10.0));
        verify(Formula::FlowBalance, &queue(&poisson_arrivals(0.5), UNIFORM, &keys));
    }
    let batches = format!("{}\nbatch = {{ dist = 'poisson', mean = 2 }}", poisson_arrivals(0.3));
    verify(Formula::FlowBalance, &queue(&batches, UNIFORM, ""));
    verify(
        Formula::FlowBalance,
        &queue("rates = { times = [0, 5], values = [0.1, 1.1], period = 20, shape = 'linear' }", UNIFORM, ""),
    );
}

#[test]
fn closed_forms() {
    assert_exact(&queue(&poisson_arrivals(0.9), &exp(1.0), ""), "s.mean_wait", 9.0);
    assert_exact(&queue(&poisson_arrivals(0.9), &exp(1.0), ""), "s.wait_p90", 10.0 * 9_f64.ln());
    assert_exact(&queue(&poisson_arrivals(0.999_999), &exp(1.0), ""), "s.mean_number", 999_999.0);
    assert_exact(&queue(&poisson_arrivals(0.9), "1", ""), "s.mean_wait", 4.5);
    assert_exact(&queue(&poisson_arrivals(1.0), &exp(1.0), "waiting_room = 9"), "s.p_lost", 1.0 / 11.0);
    // For E2/M/1 at load ½ the equation is σ(2 − σ)² = 1.
    assert_exact(
        &queue("interarrival = { dist = 'erlang', k = 2, mean = 2 }", &exp(1.0), ""),
        "s.p_wait",
        (3.0 - 5_f64.sqrt()) / 2.0,
    );
    let probabilities =
        Theory::of(&model(&queue(&poisson_arrivals(0.5), &exp(1.0), ""))).stations[0].probabilities.clone();
    probabilities.unwrap().iter().zip(1..).for_each(|(&p, n)| assert_close("p", p, 0.5_f64.powi(n), 1e-12));
}

#[test]
fn a_thousand_servers() {
    // Erlang B as a ratio of Poisson terms, which shares nothing with the way theory works it out.
    use statrs::distribution::{Discrete, DiscreteCDF, Poisson};
    let poisson = Poisson::new(970.0).unwrap();
    let lost = poisson.pmf(1_000) / poisson.cdf(1_000);
    let with = |keys: &str| queue(&poisson_arrivals(970.0), &exp(1.0), &format!("servers = 1000\n{keys}"));
    assert_exact(&with("waiting_room = 0"), "s.p_lost", lost);
    assert_exact(&with(""), "s.p_wait", lost / (1.0 - 0.97 * (1.0 - lost)));
    // With patience like the service, the number present is Poisson.
    assert_exact(&with(&format!("patience = {}", exp(1.0))), "s.mean_number", 970.0);
    // With a server for everyone, customers are independent.
    let closed = source("in", "a", "population = 1000")
        + &station("a", &exp(1.0), "servers = 1000\nto = 'b'")
        + &station("b", &exp(2.0), "servers = 1000\nto = 'c'")
        + &station("c", &exp(5.0), "servers = 1000\nto = 'a'");
    assert_exact(&closed, "b.mean_number", 250.0);
}

#[test]
fn allen_cunneen_is_marked_approximate() {
    let figures =
        theory(&queue(&poisson_arrivals(0.1), "{ dist = 'normal', mean = 15, sd = 3 }", "servers = 2"));
    // M/M/2 at load 0.75 waits 135/7, and the factor is (1 + 0.04) / 2.
    assert_close("wait", figures["s.mean_wait"].value, 135.0 / 7.0 * 0.52, 1e-3);
    assert!(!figures["s.mean_wait"].is_exact && figures["s.utilization"].is_exact);
}

#[test]
fn no_wait_is_called_exact_when_a_condition_fails() {
    let (poisson, service) = (poisson_arrivals(0.5), exp(1.0));
    let after = |upstream: &str, keys: &str| {
        source("in", "a", &poisson) + &station("a", upstream, keys) + &station("s", &service, "")
    };
    let cases = [
        queue(&poisson, &sequence(&[0.5, 1.5]), ""),
        queue(&poisson, UNIFORM, "waiting_room = 3"),
        queue(&poisson, UNIFORM, "to = { s = 0.2 }"),
        queue(&poisson, &service, "patience = 2"),
        queue(&poisson, &service, "discipline = 'shortest-first'"),
        queue(&poisson, &service, "failures = { uptime = 10, repair = 1 }"),
        queue(&poisson, &service, "maintenance = { every = 10, duration = 1 }"),
        queue(&poisson, &service, "shifts = { times = [0, 5], servers = [1, 2], period = 10 }"),
        queue(&poisson, &service, "thermal = { ambient = 0, heating = 1, cooling = 1, slowdown = 0.1 }"),
        queue(&poisson, &service, "needs = { p = 1 }\nservers = 2\n[[pool]]\nname = 'p'\nsize = 1"),
        queue(&poisson, "{ dist = 'pareto', shape = 1.5, min = 0.1 }", ""),
        queue(&poisson, "{ dist = 'exponential', mean = 0.5, shift = 0.5 }", "servers = 2"),
        queue(&format!("{poisson}\nbatch = 2"), &exp(0.5), ""),
        queue(&format!("{poisson}\nlimit = 100"), &service, ""),
        queue("rates = { times = [0, 5], values = [0.2, 0.8], period = 10 }", &service, ""),
        queue("times = [1, 2, 3]", &service, ""),
        queue("interarrival = 2", UNIFORM, ""),
        after(UNIFORM, "to = 's'"),
        after(&service, "to = 's'\nwaiting_room = 1"),
        after(&service, "to = ['s', 'exit']\nchoose = 'round-robin'"),
        after(&service, "to = 's'") + "waiting_room = 1\nwhen_full = 'block'",
        source("in", "a", "population = 3")
            + &station("a", UNIFORM, "to = 's'")
            + &station("s", &service, "to = 'a'"),
    ];
    for text in cases {
        let figures = theory(&text);
        assert!(
            !["s.mean_wait", "s.mean_queue"]
                .iter()
                .any(|name| figures.get(*name).is_some_and(|f| f.is_exact)),
            "{text}"
        );
    }
}

#[test]
fn an_overloaded_model_has_no_steady_state_figure() {
    let cases = [
        queue(&poisson_arrivals(1.0), &exp(1.0), ""),
        queue(&poisson_arrivals(0.1), "30", "servers = 3"),
        queue("interarrival = 1", "1.01", ""),
        queue(&poisson_arrivals(0.6), &exp(1.0), "to = { s = 0.5 }"),
        queue(&poisson_arrivals(0.1), &exp(1.0), "to = 's'"),
        queue(&poisson_arrivals(3.0), &exp(1.0), "balk = [0, 0.5]"),
        queue(&poisson_arrivals(0.9), &exp(1.0), "failures = { uptime = 4, repair = 1 }"),
        queue(
            &poisson_arrivals(0.9),
            &exp(1.0),
            "shifts = { times = [0, 50], servers = [1, 0], period = 100 }",
        ),
        queue(
            &poisson_arrivals(0.9),
            &exp(1.0),
            "thermal = { ambient = 0, heating = 1, cooling = 1, slowdown = 0.2 }",
        ),
        queue(
            &poisson_arrivals(1.5),
            &exp(1.0),
            "needs = { p = 1 }\nservers = 2\n[[pool]]\nname = 'p'\nsize = 1",
        ),
        queue(&poisson_arrivals(0.1), "{ dist = 'pareto', shape = 1, min = 1 }", ""),
    ];
    for text in cases {
        assert_eq!(Theory::of(&model(&text)).verdict(), Verdict::Overloaded, "{text}");
        assert!(theory(&text).is_empty(), "{text}");
    }
}

#[test]
fn stations_that_shed_their_surplus_are_stable_at_any_load() {
    for keys in ["waiting_room = 5", "patience = 3", "balk = [0, 1]"] {
        assert_eq!(
            Theory::of(&model(&queue(&poisson_arrivals(5.0), &exp(1.0), keys))).verdict(),
            Verdict::Stable
        );
    }
}

#[test]
fn a_blocked_line_is_not_called_stable() {
    // Each load is 0.8, but the line can pass only 2/3.
    let text = source("in", "a", &poisson_arrivals(0.8))
        + &station("a", &exp(1.0), "to = 'b'")
        + &station("b", &exp(1.0), "waiting_room = 0\nwhen_full = 'block'");
    assert_eq!(Theory::of(&model(&text)).verdict(), Verdict::Unknown);
    assert!(theory(&text).is_empty());
}

#[test]
fn theory_does_not_guess_at_stability() {
    let (failures, day) = (
        "failures = { uptime = 100, repair = 1 }",
        "shifts = { times = [0, 8], servers = [1, 0], period = 24 }",
    );
    let steered = format!(
        "[[source]]\nname = 'in'\nto = ['a', 'b']\nchoose = 'shortest-queue'\n{}\n",
        poisson_arrivals(1.0)
    );
    let cases = [
        // Nearly everyone starts at once, so neither patience nor the room holds the number down.
        queue(
            &poisson_arrivals(1.0),
            &exp(2.0),
            &format!("discipline = 'sharing'\npatience = 1\n{failures}"),
        ),
        queue(
            &poisson_arrivals(1.0),
            &exp(2.0),
            &format!("discipline = 'lifo-preemptive'\nwaiting_room = 3\n{failures}"),
        ),
        // It depends on whether maintenance falls in the shift.
        queue(
            &poisson_arrivals(2.0),
            &exp(0.11),
            &format!("{day}\nmaintenance = {{ every = 24, duration = 4 }}"),
        ),
        steered + &station("a", &exp(0.8), "") + &station("b", &exp(0.8), day),
        queue("interarrival = 1", "1", ""),
    ];
    for text in cases {
        assert_eq!(Theory::of(&model(&text)).verdict(), Verdict::Unknown, "{text}");
    }
}

#[test]
fn customers_who_stay_in_step_get_no_exact_figure() {
    let closed = source("in", "a", "population = 5")
        + &station("a", "10", "servers = 'infinite'\nto = 'b'")
        + &station("b", "1", "discipline = 'sharing'\nto = 'a'");
    assert!(!theory(&closed)["b.mean_time"].is_exact);
    let alternating =
        two_classes("interarrival = 10", "interarrival = 10\nfirst = 5", &sequence(&[1.0, 3.0]), "");
    assert!(!theory(&alternating)["s.high.utilization"].is_exact);
}
