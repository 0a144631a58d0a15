#!/usr/bin/env python3
"""Compare five networks that have no closed form with Ciw. It is not part of scripts/test.

    pip install ciw && scripts/build && python3 scripts/compare_with_ciw.py

Prints a Markdown table, and exits with 1 if any difference is more than four standard errors.
"""

import json
import math
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import ciw

COMMAND = Path(__file__).resolve().parent.parent / "target" / "release" / "eventscope"
REPLICATIONS, UNTIL, WARMUP = 30, 10_500, 500


@dataclass
class Case:
    title: str
    # Stations are named a, b, c, in the order of Ciw's nodes.
    model: str
    network: Callable[[], ciw.Network]
    metrics: list[str]


CASES = [
    Case(
        "Feedback, general times",
        """source = [{ name = "in", interarrival = { dist = "gamma", shape = 0.5, scale = 3 }, to = "a" }]
        station = [
          { name = "a", service = { dist = "uniform", min = 0.2, max = 1.4 }, to = { b = 0.7, c = 0.3 } },
          { name = "b", servers = 2, service = { dist = "lognormal", meanlog = 0.5, sdlog = 0.6 }, to = { a = 0.2, c = 0.5 } },
          { name = "c", service = { dist = "weibull", shape = 1.5, scale = 1.4 } },
        ]""",
        lambda: ciw.create_network(
            arrival_distributions=[ciw.dists.Gamma(0.5, 3.0), None, None],
            service_distributions=[
                ciw.dists.Uniform(0.2, 1.4),
                ciw.dists.Lognormal(0.5, 0.6),
                ciw.dists.Weibull(1.4, 1.5),
            ],
            number_of_servers=[1, 2, 1],
            routing=[[0.0, 0.7, 0.3], [0.2, 0.0, 0.5], [0.0, 0.0, 0.0]],
        ),
        ["a.mean_time", "b.mean_time", "c.mean_time"],
    ),
    Case(
        "Blocking",
        """source = [{ name = "in", interarrival = { dist = "exponential", rate = 0.9 }, to = "a" }]
        station = [
          { name = "a", service = { dist = "triangular", min = 0.2, mode = 0.7, max = 1.5 }, waiting_room = 4, to = "b" },
          { name = "b", servers = 2, service = { dist = "gamma", shape = 2, scale = 0.9 }, waiting_room = 1, when_full = "block", to = "c" },
          { name = "c", service = 0.9, waiting_room = 0, when_full = "block" },
        ]""",
        lambda: ciw.create_network(
            arrival_distributions=[ciw.dists.Exponential(0.9), None, None],
            service_distributions=[
                ciw.dists.Triangular(0.2, 0.7, 1.5),
                ciw.dists.Gamma(2.0, 0.9),
                ciw.dists.Deterministic(0.9),
            ],
            number_of_servers=[1, 2, 1],
            queue_capacities=[4, 1, 0],
            routing=[[0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [0.0, 0.0, 0.0]],
        ),
        ["a.p_lost", "a.mean_time", "b.mean_time", "c.throughput"],
    ),
    Case(
        "Pre-emption on two servers",
        """class = [{ name = "high", priority = 0 }, { name = "low", priority = 1 }]
        source = [
          { name = "highs", class = "high", interarrival = { dist = "uniform", min = 0, max = 4 }, to = "a" },
          { name = "lows", class = "low", interarrival = { dist = "exponential", rate = 0.6 }, to = "a" },
        ]
        [[station]]
        name = "a"
        servers = 2
        discipline = "priority-preemptive"
        service = { dist = "lognormal", meanlog = 0.1, sdlog = 0.5 }
        class.high.service = { dist = "gamma", shape = 3, scale = 0.5 }""",
        lambda: ciw.create_network(
            arrival_distributions={"high": [ciw.dists.Uniform(0.0, 4.0)], "low": [ciw.dists.Exponential(0.6)]},
            service_distributions={"high": [ciw.dists.Gamma(3.0, 0.5)], "low": [ciw.dists.Lognormal(0.1, 0.5)]},
            number_of_servers=[2],
            priority_classes=({"high": 0, "low": 1}, ["resume"]),
        ),
        ["a.high.mean_time", "a.low.mean_time"],
    ),
    Case(
        "Batches, balking, reneging",
        """[[source]]
        name = "in"
        interarrival = { dist = "exponential", rate = 0.6 }
        batch = { dist = "discrete", values = [1, 2, 4], weights = [2, 1, 1] }
        to = "a"
        [[station]]
        name = "a"
        servers = 2
        service = { dist = "uniform", min = 0.5, max = 3 }
        balk = [0, 0, 0, 0, 0.3, 0.6]
        patience = { dist = "weibull", shape = 2, scale = 3 }""",
        lambda: ciw.create_network(
            arrival_distributions=[ciw.dists.Exponential(0.6)],
            batching_distributions=[ciw.dists.Pmf([1, 2, 4], [0.5, 0.25, 0.25])],
            service_distributions=[ciw.dists.Uniform(0.5, 3.0)],
            number_of_servers=[2],
            baulking_functions=[lambda present, **_: 0.0 if present < 4 else 0.3 if present == 4 else 0.6],
            reneging_time_distributions=[ciw.dists.Weibull(3.0, 2.0)],
        ),
        ["a.p_balk", "a.p_renege", "a.mean_time"],
    ),
    Case(
        "Shifts, then shared servers",
        """source = [{ name = "in", interarrival = { dist = "gamma", shape = 2, scale = 0.6 }, to = "a" }]
        [[station]]
        name = "a"
        service = { dist = "triangular", min = 0.5, mode = 1, max = 3 }
        shifts = { times = [0, 30], servers = [2, 0], period = 35 }
        to = "b"
        [[station]]
        name = "b"
        servers = 2
        discipline = "sharing"
        service = { dist = "weibull", shape = 0.8, scale = 1.5 }""",
        lambda: ciw.create_network(
            arrival_distributions=[ciw.dists.Gamma(2.0, 0.6), None],
            service_distributions=[ciw.dists.Triangular(0.5, 1.0, 3.0), ciw.dists.Weibull(1.5, 0.8)],
            number_of_servers=[ciw.Schedule(numbers_of_servers=[2, 0], shift_end_dates=[30, 35]), math.inf],
            ps_thresholds=[1, 2],
            routing=[[0.0, 1.0], [0.0, 0.0]],
        ),
        ["a.mean_time", "b.mean_time"],
    ),
]


def run_eventscope(case: Case, seed: int) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "model.toml"
        path.write_text(case.model, encoding="utf-8")
        flags = ["--json", f"--seed={seed}", f"--until={UNTIL}", f"--warmup={WARMUP}"]
        return json.loads(subprocess.check_output([COMMAND, "run", path, *flags]))["metrics"]


def measure(records: list, name: str) -> float:
    """One of our metrics, worked out from Ciw's records."""
    station, *classes, metric = name.split(".")
    node = "abc".index(station) + 1
    here = [r for r in records if r.node == node and r.exit_date > WARMUP and classes in ([], [r.customer_class])]
    visits = [record for record in here if record.record_type != "interrupted service"]
    served = [record for record in visits if record.record_type == "service"]
    if metric == "mean_time":
        return statistics.fmean(record.exit_date - record.arrival_date for record in served)
    if metric == "throughput":
        return len(served) / (UNTIL - WARMUP)
    kind = {"p_lost": "rejection", "p_balk": "baulk", "p_renege": "renege"}[metric]
    return sum(record.record_type == kind for record in visits) / len(visits)


def run_ciw(case: Case, seed: int) -> dict[str, float]:
    ciw.seed(seed)
    node_class = [ciw.Node, ciw.PSNode] if "sharing" in case.model else ciw.Node
    simulation = ciw.Simulation(case.network(), node_class=node_class)
    simulation.simulate_until_max_time(UNTIL)
    records = simulation.get_all_records()
    return {name: measure(records, name) for name in case.metrics}


def mean_and_error(runs: list[dict[str, float]], name: str) -> tuple[float, float]:
    values = [run[name] for run in runs]
    return statistics.fmean(values), statistics.stdev(values) / math.sqrt(len(values))


def main() -> int:
    print(f"| network | metric | Eventscope | Ciw {ciw.__version__} | difference, in standard errors |")
    print("| --- | --- | --- | --- | --- |")
    worst = 0.0
    for case in CASES:
        runs = [[run(case, seed) for seed in range(1, REPLICATIONS + 1)] for run in (run_eventscope, run_ciw)]
        for name in case.metrics:
            (ours, our_error), (theirs, their_error) = (mean_and_error(side, name) for side in runs)
            distance = (ours - theirs) / math.hypot(our_error, their_error)
            worst = max(worst, abs(distance))
            title = case.title if name == case.metrics[0] else ""
            cells = f"{ours:.4f} ± {our_error:.4f} | {theirs:.4f} ± {their_error:.4f} | {distance:+.1f}"
            print(f"| {title} | `{name}` | {cells} |", flush=True)
    return int(worst > 4)


if __name__ == "__main__":
    sys.exit(main())
