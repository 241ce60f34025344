"""Runs SciPy's L-BFGS-B on objectives that the parent process evaluates.

Numbers are big-endian doubles. For each run:

    parent: n, memory, budget, start[n], lower[n], upper[n]
    child:  byte 1, x[n]              asks for an evaluation, or
            byte 0, x[n]              gives its answer and ends the run
    parent: 1, value, gradient[n]     answers, or
            0, value, gradient[n]     ends the run
"""

import numpy as np
from parent import StoppedError, Vector, ask, receive, send
from scipy.optimize import Bounds, minimize


def evaluate(x: Vector) -> tuple[float, Vector]:
    reply = ask(1, x, 1 + len(x))
    return float(reply[0]), reply[1:]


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
    send(0, result.x)


def main() -> None:
    np.seterr(all="ignore")
    while True:
        run()


if __name__ == "__main__":
    main()
