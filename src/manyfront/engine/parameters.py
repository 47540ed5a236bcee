"""Annotations that say what an algorithm's parameter may be. `Literal` lists its choices."""

from dataclasses import dataclass
from math import inf
from typing import Annotated


@dataclass(frozen=True)
class Range:
    least: float
    most: float = inf
    open_below: bool = False


Count = Annotated[int, Range(1)]
NonNegative = Annotated[float, Range(0)]
Positive = Annotated[float, Range(0, open_below=True)]
Share = Annotated[float, Range(0, 1)]


@dataclass(frozen=True)
class Formerly:
    """Marks a parameter that came with a new default: `value` gives the behaviour before it."""

    value: object
