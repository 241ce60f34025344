"""Runs SciPy's least_squares and SLSQP on m functions that the parent process evaluates.

The arguments of a run are: a method (0 lm, 1 trf, 2 SLSQP), n, m, a budget, a tolerance, whether
the Jacobian is given (for SLSQP, the number of equalities), and whether to scale. The functions of
SLSQP are the objective, the equalities and then the inequalities c(x) <= 0. For each run:

    parent: arguments[7], start[n], lower[n], upper[n]
    child:  byte 0 or 1, x[n]         gives its answer, with 1 if it converged, and ends the run
            byte 2, x[n]              asks for the m values
            byte 3, x[n]              asks for their Jacobian, row after row
    parent: 1, numbers                answers, or
            0, numbers                ends the run
"""

import warnings
from dataclasses import dataclass

import numpy as np
from parent import StoppedError, Vector, ask, receive, send
from scipy.optimize import Bounds, OptimizeResult, least_squares, minimize


@dataclass
class Run:
    m: int
    budget: int
    tolerance: float
    start: Vector
    bounds: Bounds

    def values(self, x: Vector) -> Vector:
        return ask(2, x, self.m)

    def jacobian(self, x: Vector) -> Vector:
        return ask(3, x, self.m * len(x)).reshape(self.m, len(x))

    def squares(self, method: str, exact: bool, scaled: bool) -> OptimizeResult:
        return least_squares(
            self.values,
            self.start,
            jac=self.jacobian if exact else "2-point",
            bounds=(self.bounds.lb, self.bounds.ub),
            method=method,
            ftol=self.tolerance,
            xtol=self.tolerance,
            gtol=self.tolerance,
            x_scale="jac" if scaled else 1.0,
            max_nfev=self.budget,
        )

    def slsqp(self, equalities: int, scaled: bool) -> OptimizeResult:
        """If scaled, no gradient has an entry above 1 at the start."""
        sizes = np.abs(self.jacobian(self.start)).max(axis=1)
        scale = 1 / np.maximum(1, sizes) if scaled else np.ones(self.m)

        def block(kind: str, rows: slice) -> dict[str, object]:
            return {
                "type": kind,
                "fun": lambda x: -(scale * self.values(x))[rows],
                "jac": lambda x: -(scale[:, None] * self.jacobian(x))[rows],
            }

        blocks = {"eq": slice(1, 1 + equalities), "ineq": slice(1 + equalities, self.m)}
        return minimize(
            lambda x: scale[0] * self.values(x)[0],
            self.start,
            jac=lambda x: scale[0] * self.jacobian(x)[0],
            method="SLSQP",
            bounds=self.bounds,
            constraints=[block(kind, rows) for kind, rows in blocks.items() if scale[rows].size],
            options={"ftol": self.tolerance, "maxiter": self.budget},
        )


def serve() -> None:
    method, n, m, budget, tolerance, detail, scaled = receive(7)
    start, lower, upper = receive(3 * int(n)).reshape(3, -1)
    run = Run(int(m), int(budget), tolerance, start, Bounds(lower, upper))
    try:
        if method == 2:
            result = run.slsqp(int(detail), bool(scaled))
        else:
            result = run.squares("trf" if method else "lm", bool(detail), bool(scaled))
    except StoppedError:
        return
    except (ValueError, np.linalg.LinAlgError):
        # SciPy gives up in this way on values that are not finite.
        send(0, np.full(int(n), np.nan))
        return
    send(int(result.success), result.x)


def main() -> None:
    np.seterr(all="ignore")
    warnings.simplefilter("ignore", RuntimeWarning)
    while True:
        serve()


if __name__ == "__main__":
    main()
