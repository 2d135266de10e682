"""Counts the work that a search does.

A limit on this count, unlike a time limit, stops the search at the same place on every machine.
"""
from __future__ import annotations

import math
from contextlib import contextmanager
from typing import Iterator

# One unit is the work of looking at one arc. The costs below are estimates in that unit, and ten million units take a
# second or two.
PER_RUN = 1200
PER_DRAW = 20
PER_CHARACTER = 2
PER_EDGE = 25


class OutOfWork(BaseException):
    """Raised inside an instructor's code too, where `except Exception` must not catch it."""


left: float = math.inf


def spend(units: int) -> None:
    global left
    left -= units
    if left < 0:
        raise OutOfWork


@contextmanager
def budget(units: float) -> Iterator[None]:
    """Leaves the block when the units are spent. What is spent inside it also counts for any budget around it."""
    global left
    outer, left = left, min(left, units)
    granted = left
    try:
        yield
    except OutOfWork:
        pass
    finally:
        left = outer - (granted - left)
