"""M/M/1 at load 0.9 in SimPy, with a Resource, keeping one mean: with_simpy.py CUSTOMERS."""

import json
import random
import sys
import time
from collections.abc import Iterator

import simpy


def mean_time(customers: int) -> float:
    env, generator, total = simpy.Environment(), random.Random(1), 0.0
    desk = simpy.Resource(env)

    def customer() -> Iterator[simpy.Event]:
        nonlocal total
        arrived = env.now
        with desk.request() as place:
            yield place
            yield env.timeout(generator.expovariate(1))
        total += env.now - arrived

    def source() -> Iterator[simpy.Event]:
        for _ in range(customers):
            yield env.timeout(generator.expovariate(0.9))
            env.process(customer())

    env.process(source())
    env.run()
    return total / customers


count, start = int(sys.argv[1]), time.perf_counter()
figure = mean_time(count)
print(json.dumps({"seconds": (time.perf_counter() - start) * 1e6 / count, "figure": figure}))
