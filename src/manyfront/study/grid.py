"""A grid: problems x objective counts x algorithms x seeds, and how its runs are scored."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from manyfront.errors import InputError, suggestion
from manyfront.formats.yaml_lines import Block, Place, PlacedError, at
from manyfront.limits import check_count
from manyfront.study import measures
from manyfront.study.cells import Cell, Contender, cell_of, contender_of, imported_cell
from manyfront.study.controls import CONTROL_KEYS
from manyfront.study.instances import PROBLEM_OPTIONS, Instance, instances_of, options_of
from manyfront.study.measures import Measure
from manyfront.study.overrides import BUDGET_KEYS, Override, for_objectives, laid_over, plain
from manyfront.study.sweeps import swept_of

MAIN = "main"
FEASIBILITY = {"feasible": "1", "failures": "0"}  # the last columns of some grids' scores


@dataclass(frozen=True, eq=False)
class Grid:
    name: str
    title: str
    table: str | None  # the published table that a side grid reproduces
    problems: list[Block]
    objectives: list[int]
    algorithms: list[Block]
    indicators: list[Block]
    budgets: list[Block]
    overrides: list[Override]
    seeds: int
    curves: int
    place: Place
    control: str  # the algorithm that the others are tested against
    citation: str  # of the source of its published table

    @cached_property
    def instances(self) -> list[Instance]:
        return [
            instance
            for entry in self.problems
            for instance in instances_of(entry, self.objectives, self.overrides)
        ]

    @cached_property
    def contenders(self) -> list[Contender]:
        return [contender_of(entry) for entry in self.algorithms]

    @property
    def sweeps(self) -> dict[str, dict[str, dict[str, Any]]]:
        """For each swept entry's label: the labels made from it, each with its values."""
        found: dict[str, dict[str, dict[str, Any]]] = {}
        for entry in self.algorithms:
            if swept := swept_of(entry):
                found.setdefault(swept.family, {})[entry["label"]] = plain(swept.values)
        return found

    @property
    def may_be_infeasible(self) -> bool:
        problems = [instance.problem for instance in self.instances]
        if any(each.constrained or each.on_failure == "worst" for each in problems):
            return True
        has_files = any("fronts" in entry for entry in self.algorithms)
        cells = (cell for each in self.instances for cell in self.cells(each)) if has_files else ()
        return any(not len(F) for cell in cells if cell.imported for F in cell.imported.runs)

    @property
    def run_count(self) -> int:
        return len(self.algorithms) * sum(map(self.seeds_on, self.instances))

    def seeds_on(self, instance: Instance) -> int:
        """A costly problem's entry may ask for fewer than the grid has."""
        return min(self.seeds, instance.entry.get("seeds", self.seeds))

    @cached_property
    def cells(self) -> Callable[[Instance], list[Cell]]:
        """Made when first asked for, since a job needs those of one instance alone."""
        return cache(self._cells)

    def _cells(self, instance: Instance) -> list[Cell]:
        overrides = [each for each in self._covering(instance) if not each.indicators]
        return [self._cell(instance, contender, overrides) for contender in self.contenders]

    def _cell(self, instance: Instance, contender: Contender, overrides: list[Override]) -> Cell:
        swept = swept_of(contender.entry)
        names = {contender.label, swept.family} if swept else {contender.label}
        layers = [
            each.settings if each.algorithms else each.settings.only(*_within_reach(contender))
            for each in overrides
            if not each.algorithms or each.algorithms & names
        ]
        settings = laid_over(*self.budgets, contender.entry, *layers)
        if swept:  # which wins over every override
            swept.values.level = settings.level
            settings = laid_over(settings.without("sweep"), swept.values)
        settings = for_objectives(settings, instance.objectives)
        if contender.algorithm is None:
            others = [entry["label"] for entry in self.problems]
            return imported_cell(instance, contender, settings, self.seeds_on(instance), others)
        return cell_of(instance, contender, settings, self.curves)

    def measures(self, instance: Instance) -> list[Measure]:
        found = []
        for entry in self.indicators:
            label = entry["label"]
            layers = [o.settings for o in self._covering(instance) if label in o.indicators]
            settings = for_objectives(laid_over(entry, *layers), instance.objectives)
            with at(settings.place):
                found.append(measures.measure_in_study(settings, instance))
                if settings.get("against") == "rivals" and len(self.algorithms) < 2:
                    raise InputError(f"{label} is measured against rivals, and there are none.")
        return found

    def _covering(self, instance: Instance) -> list[Override]:
        return [each for each in self.overrides if each.covers(instance.label, instance.objectives)]

    def check(self) -> None:
        """Raise whatever a job would, before any starts."""
        with at(self.place):
            check_count("runs in a grid", self.run_count)
        for entry in self.indicators:
            if entry["label"] in FEASIBILITY and self.may_be_infeasible:
                raise PlacedError(f"{entry.place}: {entry['label']!r} is taken. Use another label.")
        owners: dict[Path, Instance] = {}
        for instance in self.instances:
            self.measures(instance)
            for cell in self.cells(instance):
                for file in cell.files:
                    if owners.setdefault(file, instance) is not instance:
                        raise PlacedError(
                            f"{cell.contender.entry.place}: {cell.label} has the same files for "
                            f"{owners[file]} and {instance}. "
                            "Put {problem} and {objectives} in its path."
                        )


def _within_reach(contender: Contender) -> list[str]:
    """What an override that names no algorithm may set. Its `k` is WFG's, and no algorithm's."""
    own = [key for key in contender.parameters if key not in PROBLEM_OPTIONS]
    return [*BUDGET_KEYS, *own, *([] if contender.takes_any else CONTROL_KEYS)]


def _check_it_matches(override: Override, grids: list[Grid]) -> None:
    for grid in grids:
        algorithms = {*(entry["label"] for entry in grid.algorithms), *grid.sweeps}
        indicators = {entry["label"] for entry in grid.indicators}
        if (
            override in grid.overrides
            and (not override.algorithms or override.algorithms & algorithms)
            and (not override.indicators or override.indicators & indicators)
            and any(override.covers(each.label, each.objectives) for each in grid.instances)
        ):
            return
    raise PlacedError(f"{override.settings.place}: this `where` matches no run of the study.")


def check_overrides_are_used(grids: list[Grid], own_level: int, file: Path) -> None:
    """A key that reaches no problem and no algorithm is a slip, and must not pass in silence."""
    parameters = [key for grid in grids for each in grid.contenders for key in _within_reach(each)]
    problems = [entry for grid in grids for entry in grid.problems]
    for override in (each for grid in grids for each in grid.overrides):
        if override.settings.level < own_level:
            continue
        if override.settings.place.file == file:  # an included file may serve wider studies
            _check_it_matches(override, grids)
        if override.algorithms or override.indicators:
            continue
        covered = [e for e in problems if not override.problems or e["label"] in override.problems]
        if not covered:
            continue
        known = [*parameters, *(option for entry in covered for option in options_of(entry))]
        for key in override.settings.without(*known):
            raise PlacedError(
                f"{override.settings.places[key]}: no problem or algorithm here has a setting "
                f"{key!r}. {suggestion(key, known)}"
            )
