//! `eventscope road`: its roads, sweeps, files and refusals.

use eventscope::internal::road::Preset;
use serde_json::{Value, json};

use crate::command::{self, assert_fails, eventscope, file};

fn arguments(flags: &str) -> Vec<&str> {
    ["road"].into_iter().chain(flags.split(' ')).collect()
}

fn road(flags: &str) -> Value {
    command::json(&arguments(flags))
}

#[test]
fn every_preset_runs_and_is_named_in_the_help() {
    let help = eventscope(&arguments("--help")).1;
    for (name, _) in Preset::NAMED {
        let (code, text, _) = eventscope(&arguments(&format!("--preset {name} --warmup 0 --steps 100")));
        assert!(
            code == 0 && text.contains("vehicles an hour") && !text.contains("NaN") && help.contains(name)
        );
    }
}

#[test]
fn figures_are_for_one_lane_and_in_the_rule_sets_own_cells() {
    assert_eq!(
        road("--lanes 2 --density 0.1 --p 0"),
        json!({ "density": 0.1, "flow": 0.5, "mean_speed": 5.0 })
    );
    assert_eq!(
        road("--rule kkw --density 0.005 --p 0"),
        json!({ "density": 0.005, "flow": 0.3, "mean_speed": 60.0 })
    );
    assert!(eventscope(&arguments("--rule kkw --density 0.005 --p 0")).1.contains("108.0 km/h"));
}

#[test]
fn a_survey_leaves_the_run_as_it_is() {
    let [flow, survey] = ["flow", "survey"].map(|method| road(&format!("--cells 500 --method {method}")));
    assert!(flow["flow"] == survey["flow"] && survey["front_speed"].as_f64().unwrap() < -0.2);
}

#[test]
fn a_sweep_gives_each_density_with_its_exact_flow() {
    let path = file("sweep.csv", "");
    let points = road(&format!("--cells 100 --p 0 --sweep 3 --csv {path}"))["points"].take();
    assert_eq!(points[1], json!({ "density": 0.5, "flow": 0.5, "mean_speed": 1.0, "exact_flow": 0.5 }));
    let written = std::fs::read_to_string(path).unwrap();
    assert_eq!(written.lines().nth(3).unwrap(), "even,0.75,0.25,0.3333333333333333,100,900,9,0.25");
}

#[test]
fn each_table_is_written_with_its_header_even_when_empty() {
    for (table, header, rows) in [
        ("flow-density", "time,density,", 2),
        ("detectors", "detector,cell,time,", 4),
        ("fronts", "time,cell,steps,", 0),
        ("trips", "time,travel_time", 30),
    ] {
        let path = file("road.csv", "");
        road(&format!(
            "--cells 100 --density 0.1 --p 0 --steps 60 --detector 3 --detector 9 --csv {path} --table {table}"
        ));
        let written = std::fs::read_to_string(path).unwrap();
        assert!(written[3..].starts_with(header) && written.lines().count() == rows + 1, "{written}");
    }
}

#[test]
fn what_is_out_of_range_is_refused_with_the_range() {
    for (flags, words) in [
        ("--lanes 3", "lanes: must be between 1 and 2"),
        ("--rule vdr --p0 1.5", "p0: must be between 0 and 1"),
        ("--rule kkw --density 0.2", "density: must be between 0 and 0.0666"),
        ("--rule kkw --cells 14", "cells: must be between 15 and"),
        ("--rule idm", "nasch, vdr, kkw"),
        ("--start first", "even, jam, random"),
        ("--road open --inflow 2", "inflow: must be between 0 and 1"),
        ("--road toll --booths 0", "booths: must be between 1 and 12"),
        ("--road toll --toll-time 0", "toll-time: must be between 0.1 and 600"),
        ("--cells 100 --light 100", "light.cell: must be between 0 and 99"),
        ("--light 5:0", "light.green: must be between 1 and 3600"),
        ("--closure 5:10:2", "closure.lane: must be between 1 and 1"),
        ("--road open --cells 100 --limit 95:10", "limit.cell: must be between 1 and 90"),
        ("--limit 5:x", "limit.length: expected a number"),
        ("--detector 5:6", "expected CELL"),
        ("--lanes 2 --cells 50000000", "cells: must be between 1 and 10000000"),
        ("--sweep 0", "sweep: must be between 1 and 1000"),
        ("--p0 0.5", "p0: can only be used together with rule vdr or kkw"),
        ("--ramp 5", "ramp: can only be used together with road open or toll"),
        ("--road open --density 0.1", "density: can only be used together with road ring"),
        ("--road open --sweep 5", "sweep: can only be used together with road ring"),
        ("--method three-ways --lanes 2", "one-lane ring"),
    ] {
        assert_fails(&arguments(flags), 2, words);
    }
    assert_fails(&arguments(&["--detector=1"; 17].join(" ")), 2, "at most 16");
}
