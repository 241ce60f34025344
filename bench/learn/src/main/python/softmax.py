"""Times SciPy's L-BFGS-B on softmax regression until it reaches a loss.

Arguments: folder, rows, l2, target loss, memory. Prints evaluations, seconds and the loss reached.
"""

import gzip
import os
import sys
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
CLASSES, PIXELS = 10, 784


class Reached(Exception):
    """Carries the loss that ends the run."""


def read_idx(path: Path, header_bytes: int) -> NDArray[np.uint8]:
    data = path.read_bytes() if path.exists() else gzip.decompress(Path(f"{path}.gz").read_bytes())
    return np.frombuffer(data, np.uint8, offset=header_bytes)


def main(folder: Path, rows: int, l2: float, target: float, memory: int) -> None:
    # SciPy's wheels bring a second OpenBLAS, whose idle threads would slow NumPy's products.
    # NumPy's is loaded by now and keeps its threads.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    from scipy.optimize import minimize

    images = read_idx(folder / "train-images-idx3-ubyte", 16).reshape(-1, PIXELS)[:rows] / 255.0
    labels = read_idx(folder / "train-labels-idx1-ubyte", 8)[:rows]
    truth = (labels, np.arange(len(labels)))
    evaluations = 0

    # Scores are classes by rows: NumPy then reduces over long contiguous vectors.
    def objective(x: Array) -> tuple[float, Array]:
        nonlocal evaluations
        evaluations += 1
        weights = x[:-CLASSES].reshape(CLASSES, PIXELS)
        scores = weights @ images.T
        scores += x[-CLASSES:, None]
        scores -= scores.max(axis=0)
        right = scores[truth].mean()
        np.exp(scores, out=scores)
        sums = scores.sum(axis=0)
        loss = np.log(sums).mean() - right + l2 / 2 * np.sum(weights**2)
        if loss <= target:
            raise Reached(loss)
        scores /= sums
        scores[truth] -= 1
        slope = scores @ images / len(labels) + l2 * weights
        return loss, np.concatenate([slope.ravel(), scores.mean(axis=1)])

    options = {"maxcor": memory, "ftol": 0, "gtol": 0, "maxfun": 2000}
    start = time.perf_counter()
    try:
        zeros = np.zeros(CLASSES * (PIXELS + 1))
        loss = minimize(objective, zeros, jac=True, method="L-BFGS-B", options=options).fun
    except Reached as reached:
        loss = reached.args[0]
    print(evaluations, time.perf_counter() - start, float(loss))


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3]), float(sys.argv[4]), int(sys.argv[5]))
