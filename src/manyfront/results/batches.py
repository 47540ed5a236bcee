"""A batch: the runs on one instance, which are scored together, and which of them are recorded."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from manyfront.fingerprint import digest, digest_of
from manyfront.results.records import Reused, records_for, reuse
from manyfront.results.reruns import rerun_token
from manyfront.study.cells import Cell
from manyfront.study.grid import Grid
from manyfront.study.instances import Instance
from manyfront.study.measures import Measure
from manyfront.study.study_file import Study

Run = tuple[Cell, int]


@dataclass(frozen=True, eq=False)
class Batch:
    """All the runs on one instance of one grid. They are scored together."""

    study: Study
    grid: Grid
    index: int

    @property
    def instance(self) -> Instance:
        return self.grid.instances[self.index]

    @property
    def seeds(self) -> int:
        return self.grid.seeds_on(self.instance)

    @cached_property
    def cells(self) -> list[Cell]:
        return self.grid.cells(self.instance)

    @cached_property
    def measures(self) -> list[Measure]:
        return self.grid.measures(self.instance)

    @cached_property
    def recorded(self) -> dict[Cell, Reused | str]:
        """Each cell's recorded scores, or why there are none to use."""
        records = records_for(self.study, self.grid)
        if not records:  # so a job that only runs does not read a large `front`
            return dict.fromkeys(self.cells, "")
        found = {cell: reuse(records, self.grid, cell, self.measures) for cell in self.cells}
        return {
            cell: "they were rerun here" if each and rerun_token(cell) else each
            for cell, each in found.items()
        }

    @cached_property
    def reused(self) -> dict[Cell, Reused]:
        return {cell: each for cell, each in self.recorded.items() if isinstance(each, Reused)}

    @cached_property
    def pending(self) -> list[Run]:
        """The runs that have no recorded score."""
        return [
            (cell, seed)
            for cell in self.cells
            for seed in range(1, self.seeds + 1)
            if cell not in self.reused or seed not in self.reused[cell].rows
        ]

    @cached_property
    def digest(self) -> str:
        labels: list[object] = [self.grid.name, self.seeds, self.instance.label]
        labels += [(cell.label, cell.settings, cell.code) for cell in self.cells]
        problem = self.instance.problem
        labels += [problem.objective_names, problem.variable_names, problem.signs.tolist()]
        scoring = [(measure.label, measure.definition) for measure in self.measures]
        return digest_of([labels, runs_digest(self.pending), scoring])

    @property
    def scores_file(self) -> Path:
        return self.study.work / f"{self.digest}.scores"

    def __str__(self) -> str:
        return f"{self.study.name}: {self.instance}"


def runs_digest(runs: list[Run]) -> str:
    again = "".join(f"{rerun_token(cell)}," for cell in dict(runs))
    return digest(" ".join(f"{cell.settings}{cell.code}{seed}" for cell, seed in runs) + again)
