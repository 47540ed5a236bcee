"""What a run gives back, in the user's names, signs and units, and choosing a design from it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import ArrayLike

from manyfront.arrays import Flags, Floats
from manyfront.engine.population import Population
from manyfront.errors import InputError
from manyfront.kernels.dominance import non_dominated
from manyfront.kernels.normalisation import scale_to_range
from manyfront.problems.base import Problem
from manyfront.problems.naming import numbered, positions

if TYPE_CHECKING:
    import pandas as pd

_UNSET: Any = None  # the default follows from X and F


@dataclass(frozen=True, eq=False)
class Result:
    """The final solutions `X`, their objectives `F`, and the `evaluations` that were spent.

    `F` is in your own signs, and `G` has a column a constraint. `failures` counts the evaluations
    that failed, none of which is among the solutions, and `failure` describes one of them.
    `snapshots` hold feasible solutions only.
    """

    X: Floats
    F: Floats
    evaluations: int
    snapshots: list[tuple[int, Floats]] = field(default_factory=list, repr=False)
    notes: dict[str, Floats] = field(default_factory=dict, repr=False)
    G: Floats = field(default=_UNSET, repr=False)
    failures: int = 0
    failure: str | None = field(default=None, repr=False)
    variable_names: tuple[str, ...] = field(default=_UNSET, repr=False)
    objective_names: tuple[str, ...] = field(default=_UNSET, repr=False)
    signs: Floats = field(default=_UNSET, repr=False)
    integers: tuple[int, ...] = field(default=(), repr=False)

    def __post_init__(self) -> None:
        (count, M), n = np.shape(self.F), np.shape(self.X)[1]
        names = {"variable_names": numbered("x", n), "objective_names": numbered("f", M)}
        for name, default in {"G": np.empty((count, 0)), "signs": np.ones(M), **names}.items():
            if getattr(self, name) is None:
                object.__setattr__(self, name, default)

    def described_by(self, problem: Problem) -> Self:
        """The same numbers, with that problem's names, signs and integers."""
        described = replace(self, objective_names=problem.objective_names, signs=problem.signs)
        if np.shape(self.X)[1] != problem.variables:  # another tool's front comes without its X
            return described
        return replace(described, variable_names=problem.variable_names, integers=problem.integers)

    @property
    def violation(self) -> Floats:
        """Each solution's sum of positive g."""
        return Population(self.X, self.F, self.G).violation

    @property
    def feasible(self) -> Flags:
        """Whether each solution meets every constraint."""
        return self.violation == 0

    def to_frame(self) -> "pd.DataFrame":
        """A row a solution: its variables and objectives, then any g1, g2, ... and `feasible`.

        >>> Result(np.array([[0.5]]), np.array([[1.0, 2.0]]), evaluations=1).to_frame()
            x1   f1   f2
        0  0.5  1.0  2.0
        """
        import pandas as pd

        names = [*self.variable_names, *self.objective_names, *numbered("g", self.G.shape[1])]
        frame = pd.DataFrame(np.hstack((self.X, self.F, self.G)), columns=names)
        frame = frame.astype({names[j]: "int64" for j in self.integers})
        return frame.assign(feasible=self.feasible) if self.G.shape[1] else frame

    def pick(self, weights: ArrayLike | Mapping[str, float] | None = None) -> int:
        """The index of a balanced solution, among the feasible ones that no other dominates.

        Each objective is scaled from 0 at their best to 1 at their worst, and weighted. The least
        largest value wins, and then the least sum. A greater weight makes an objective matter
        more. Give one an objective, or some by name, which leaves the others at 1.

        >>> F = np.array([[0.0, 10.0], [0.4, 4.0], [1.0, 0.0]])
        >>> result = Result(np.empty((3, 0)), F, evaluations=3)
        >>> result.pick(), result.pick({"f2": 5})
        (1, 2)
        """
        importance, rows = self._weights(weights), np.flatnonzero(self.feasible)
        if not len(rows):
            raise InputError(
                "No solution is feasible, so there is none to pick. `result.violation` says how "
                "far each one is from it."
            )
        F = np.ascontiguousarray(self.F * self.signs, dtype=float)
        rows = rows[non_dominated(F[rows])]
        regret = scale_to_range(F[rows]) * importance
        return int(rows[np.lexsort((regret.sum(axis=1), regret.max(axis=1)))[0]])

    def _weights(self, given: Any) -> Floats:
        names = self.objective_names
        if hasattr(given, "keys"):  # a Series too
            at = {positions("weights", [key], names, "objective")[0]: v for key, v in given.items()}
            given = [at.get(m, 1.0) for m in range(len(names))]
        try:
            weights = np.ones(len(names)) if given is None else np.array(given, dtype=float)
        except (TypeError, ValueError):
            weights = np.empty(0)
        if weights.shape != (len(names),) or not (
            0 < weights.sum() < np.inf and weights.min() >= 0
        ):
            raise InputError(
                f"weights must be {len(names)} numbers, for {', '.join(names)}: none negative and "
                f"not all 0. They are {given!r}."
            )
        return weights
