"""All that decides a built-in problem's values. Making one compiles nothing."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from manyfront.arrays import Floats
from manyfront.problems.objective import Entry, Objective, address_of


class Definition(NamedTuple):
    entry: Entry
    lower: Floats
    upper: Floats
    factors: Floats  # one an objective
    options: dict[str, Any]  # as the user would give them, with the defaults filled in
    settings: Sequence[float] = ()  # as `entry` reads them
    room: int = 0  # how many more numbers `entry` needs after its settings, to work in
    constraints: int = 0  # `entry` writes this many g into the last places of its settings
    integers: Sequence[int] = ()  # the variables that take whole numbers only

    def compiled(self) -> Objective:
        """The function, with a counter and working room of its own."""
        settings = np.concatenate([self.settings, np.zeros(self.room + self.constraints)])
        calls = np.zeros(1, np.int64)
        return Objective(address_of(self.entry), settings, self.factors, calls, self.constraints)


def signs(name: str, objectives: int) -> Floats:
    """A Minus problem is its namesake with every objective negated.

    H. Ishibuchi, Y. Setoguchi, H. Masuda and Y. Nojima, "Performance of decomposition-based
    many-objective algorithms strongly depends on Pareto front shapes", IEEE TEVC 21(2), 2017.
    """
    return np.full(objectives, -1.0 if name.startswith("Minus-") else 1.0)
