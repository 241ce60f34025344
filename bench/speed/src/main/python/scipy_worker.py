"""SciPy's L-BFGS-B as a worker; Worker.java and Task.java describe the conversation."""

import os
import sys
from collections.abc import Callable
from time import perf_counter_ns

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import fmin_l_bfgs_b

Vector = NDArray[np.float64]
Evaluation = tuple[float, Vector]

MEMORY = 10
FILL = MEMORY + 5
RUN_LENGTH = 200


def reply(**figures: float) -> None:
    print(*(f"{name}={float(figure)!r}" for name, figure in figures.items()))


def next_turn() -> int:
    line = sys.stdin.readline()
    if not line:
        os._exit(0)
    return int(line)


def springs_start(n: int) -> Vector:
    hashed = np.arange(1, n + 1, dtype=np.uint64) * np.uint64(0x9E3779B97F4A7C15)
    hashed = (hashed ^ (hashed >> np.uint64(32))) * np.uint64(0xD6E8FEB86659FD93)
    return (hashed >> np.uint64(11)).astype(np.float64) * 2.0**-53 * (4 / n**0.5)


def springs(x: Vector) -> Evaluation:
    stretch = x[1:] - x[:-1]
    gradient = 1e-3 * x
    value = (gradient @ x + stretch @ stretch) / 2
    gradient[1:] += stretch
    gradient[:-1] -= stretch
    return float(value), gradient


def rosenbrock(x: Vector) -> Evaluation:
    head = x[:-1]
    a = 1 - head
    b = x[1:] - head * head
    gradient = np.zeros(len(x))
    gradient[:-1] = -2 * a - 400 * head * b
    gradient[1:] += 200 * b
    return float(a @ a + 100 * (b @ b)), gradient


def minimize(objective: Callable[[Vector], Evaluation], start: Vector, tolerance: float) -> None:
    fmin_l_bfgs_b(objective, start, m=MEMORY, factr=0, pgtol=tolerance)


class Meter:
    """Times what the solver does between two calls; the twin of Meter.java."""

    def __init__(self) -> None:
        self.calls = 0
        self.left = 0
        self.await_turn()

    def await_turn(self) -> None:
        self.wanted = next_turn()
        self.counted = -1 if self.wanted >= 10 else 0
        self.busy = 0

    def __call__(self, x: Vector) -> Evaluation:
        entered = perf_counter_ns()
        if FILL <= self.calls < RUN_LENGTH:
            self.counted += 1
            if self.counted > 0:
                self.busy += entered - self.left
            if self.counted == self.wanted:
                reply(nanos=self.busy / self.wanted / len(x))
                self.await_turn()
        value, gradient = springs(x)
        self.calls += 1
        if self.calls >= RUN_LENGTH:
            gradient.fill(0)
        self.left = perf_counter_ns()
        return value, gradient


def sweep(n: int) -> None:
    start = springs_start(n)
    reply(first=springs(start)[0])
    meter = Meter()
    while True:
        minimize(meter, start, 0)
        if meter.calls <= FILL:
            sys.exit("The solver stopped before its history was full")
        meter.calls = 0


def latency(n: int) -> None:
    start = np.resize([-1.2, 1.0], n)
    reply(first=rosenbrock(start)[0])
    while True:
        deadline = next_turn() * 1e6 + perf_counter_ns()
        times: list[int] = []
        while not times or perf_counter_ns() < deadline:
            began = perf_counter_ns()
            minimize(rosenbrock, start, 1e-6)
            times.append(perf_counter_ns() - began)
        median, p90, p99 = np.percentile(times, [50, 90, 99])
        reply(nanos=median, p90=p90, p99=p99)


TASKS: dict[str, Callable[[int], None]] = {
    "SWEEP": sweep,
    "LATENCY": latency,
}

if __name__ == "__main__":
    TASKS[sys.argv[1]](int(sys.argv[2]))
