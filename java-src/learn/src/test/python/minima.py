"""Writes the tests' synthetic table, and its minima as NumPy and SciPy find them."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.special import logsumexp, softmax

Array = NDArray[np.float64]
Loss = Callable[[Array], tuple[float, Array]]

FOLDER = Path(__file__).parents[1] / "resources/io/qqn/learn"
ROWS, FEATURES, L2 = 120, 5, 0.01

rng = np.random.default_rng(1)
latent = rng.normal(size=(ROWS, FEATURES)) + 0.5 * rng.normal(size=(ROWS, 1))
X = np.round(latent * [1, 8, 0.2, 1, 3] + [0, 20, 0, -2, 5], 3)
quantity = np.round(latent @ [1.5, -1, 0.5, 0, 1] + rng.normal(size=ROWS), 3)
two = (quantity > 0.3).astype(int)
three = np.digitize(quantity, [-1, 1])
sign = 2.0 * two[:, None] - 1


def squared(z: Array) -> tuple[float, Array]:
    residual = z - quantity[:, None]
    return 0.5 * np.sum(residual**2), residual


def logistic(z: Array) -> tuple[float, Array]:
    return np.sum(np.logaddexp(0, -sign * z)), -sign * np.exp(-np.logaddexp(0, sign * z))


def cross_entropy(z: Array) -> tuple[float, Array]:
    truth = np.eye(3)[three]
    return np.sum(logsumexp(z, axis=1)) - np.sum(truth * z), softmax(z, axis=1) - truth


def squared_hinge(z: Array) -> tuple[float, Array]:
    gap = np.maximum(0, 1 - sign * z)
    return np.sum(gap**2), -2 * sign * gap


def smooth_minimum(loss: Loss, outputs: int, l1: float, non_negative: bool) -> float:
    """Splits w into a positive and a negative part, which makes the L1 term linear."""
    size = FEATURES * outputs

    def objective(p: Array) -> tuple[float, Array]:
        w = (p[:size] - p[size : 2 * size]).reshape(FEATURES, outputs)
        value, delta = loss(X @ w + p[2 * size :])
        slope = (X.T @ delta / ROWS + L2 * w).ravel()
        total = value / ROWS + L2 / 2 * np.sum(w**2) + l1 * np.sum(p[: 2 * size])
        return total, np.concatenate([l1 + slope, l1 - slope, delta.mean(axis=0)])

    negative_part = (0, 0 if non_negative else None)
    bounds = [(0, None)] * size + [negative_part] * size + [(None, None)] * outputs
    p = np.zeros(len(bounds))
    lower = np.array([-np.inf if low is None else low for low, _ in bounds])
    upper = np.array([np.inf if high is None else high for _, high in bounds])
    # L-BFGS-B can stop short here, so it restarts until the optimality conditions hold.
    for _ in range(100):
        options = {"ftol": 0, "gtol": 1e-11}
        p = minimize(objective, p, jac=True, method="L-BFGS-B", bounds=bounds, options=options).x
        value, gradient = objective(p)
        if np.abs(np.clip(p - gradient, lower, upper) - p).max() < 1e-6:
            return value
    raise RuntimeError("SciPy found no minimum")


def ridge_minimum() -> float:
    """The closed form."""
    centred, target = X - X.mean(axis=0), quantity - quantity.mean()
    w = np.linalg.solve(centred.T @ centred / ROWS + L2 * np.eye(FEATURES), centred.T @ target / ROWS)
    return 0.5 * np.mean((centred @ w - target) ** 2) + L2 / 2 * w @ w


def hinge_minimum() -> float:
    """The quadratic program in the weights, the intercept and one slack for each row."""
    margins = np.hstack([sign * X, sign, np.eye(ROWS)])
    linear = np.r_[np.zeros(FEATURES + 1), np.full(ROWS, 1 / ROWS)]
    square = np.r_[np.full(FEATURES, L2), np.zeros(ROWS + 1)]
    return minimize(
        lambda p: (linear @ p + 0.5 * square @ p**2, linear + square * p),
        np.r_[np.zeros(FEATURES + 1), np.ones(ROWS)],
        jac=True,
        method="SLSQP",
        bounds=[(None, None)] * (FEATURES + 1) + [(0, None)] * ROWS,
        constraints={"type": "ineq", "fun": lambda p: margins @ p - 1, "jac": lambda p: margins},
        options={"ftol": 1e-13, "maxiter": 2000},
    ).fun


def main() -> None:
    table = np.column_stack([X, quantity, two, three])
    header = "a,b,c,d,e,quantity,two,three"
    np.savetxt(FOLDER / "table.csv", table, fmt="%g", delimiter=",", header=header, comments="")
    lines = ["loss,l1,nonNegative,minimum", f"SQUARED,0,false,{ridge_minimum():.12f}"]
    lines.append(f"HINGE,0,false,{hinge_minimum():.12f}")
    losses = {"SQUARED": squared, "LOGISTIC": logistic, "SOFTMAX": cross_entropy, "SQUARED_HINGE": squared_hinge}
    for name, loss in losses.items():
        for l1, non_negative in [(0, False), (0.03, False), (0, True), (0.03, True)]:
            if name != "SQUARED" or l1 or non_negative:
                value = smooth_minimum(loss, 3 if name == "SOFTMAX" else 1, l1, non_negative)
                lines.append(f"{name},{l1},{str(non_negative).lower()},{value:.12f}")
    (FOLDER / "minima.csv").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
