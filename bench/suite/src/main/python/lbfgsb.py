"""Runs SciPy's L-BFGS-B on objectives that the parent process evaluates.

Numbers are big-endian doubles. For each run:

    parent: n, memory, budget, start[n], lower[n], upper[n]
    child:  byte 1, x[n]              asks for an evaluation, or
            byte 0, x[n]              gives its answer and ends the run
    parent: 1, value, gradient[n]     answers, or
            0, value, gradient[n]     ends the run
"""

import sys

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import Bounds, minimize

Vector = NDArray[np.float64]


class StoppedError(Exception):
    """The parent ended the run."""


def receive(count: int) -> Vector:
    data = sys.stdin.buffer.read(8 * count)
    if len(data) < 8 * count:
        sys.exit(0)
    return np.frombuffer(data, ">f8").astype(np.float64)


def send(data: bytes) -> None:
    sys.stdout.buffer.write(data)
    sys.stdout.buffer.flush()


def evaluate(x: Vector) -> tuple[float, Vector]:
    send(b"\1" + x.astype(">f8").tobytes())
    reply = receive(2 + len(x))
    if not reply[0]:
        raise StoppedError
    return float(reply[1]), reply[2:]


def run() -> None:
    n, memory, budget = (int(number) for number in receive(3))
    start, lower, upper = receive(3 * n).reshape(3, n)
    limits = {"maxcor": memory, "maxfun": budget, "maxiter": budget}
    try:
        result = minimize(
            evaluate,
            start,
            jac=True,
            method="L-BFGS-B",
            bounds=Bounds(lower, upper),
            options={"ftol": 0, "gtol": 0, **limits},
        )
    except StoppedError:
        return
    send(b"\0" + result.x.astype(">f8").tobytes())


def main() -> None:
    np.seterr(all="ignore")
    while True:
        run()


if __name__ == "__main__":
    main()
