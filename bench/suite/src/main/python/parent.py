"""The child's end of Pipe.java. Numbers are big-endian doubles."""

import sys

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]


class StoppedError(Exception):
    """The parent ended the run."""


def receive(count: int) -> Vector:
    data = sys.stdin.buffer.read(8 * count)
    if len(data) < 8 * count:
        sys.exit(0)
    return np.frombuffer(data, ">f8").astype(np.float64)


def send(request: int, x: Vector) -> None:
    sys.stdout.buffer.write(bytes([request]) + x.astype(">f8").tobytes())
    sys.stdout.buffer.flush()


def ask(request: int, x: Vector, count: int) -> Vector:
    """Returns the count numbers of the reply, which follow a 1, or a 0 that ends the run."""
    send(request, x)
    reply = receive(1 + count)
    if not reply[0]:
        raise StoppedError
    return reply[1:]
