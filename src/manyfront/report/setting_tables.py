"""Tables of a study's settings, read from the grid that is run and never retyped."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from math import floor, log10
from typing import Any

import numpy as np

from manyfront.analysis.results import Results
from manyfront.report.captions import joined, listing
from manyfront.report.table import Line, Table, simple
from manyfront.study.cells import Cell
from manyfront.study.grid import MAIN
from manyfront.study.instances import Instance
from manyfront.study.protocols import Truth

ByCount = Iterable[tuple[str, int, str]]  # a row's name, an objective count, and the text there


def _by_count(name: str, caption: str, stub: str, *parts: ByCount) -> Table:
    """A column an objective count. Rows that are alike share a line."""
    blocks: list[list[Line]] = []
    for part in parts:
        rows: dict[str, dict[int, str]] = defaultdict(dict)
        for row, count, text in part:
            rows[row][count] = text
        counts, alike = sorted({count for row in rows.values() for count in row}), defaultdict(list)
        for row, texts in rows.items():
            alike[tuple(texts.get(count, "") for count in counts)].append(row)
        blocks.append([[listing(names), *texts] for texts, names in alike.items()])
    wraps = max(len(str(line[0])) for block in blocks for line in block) > 60
    head = [stub, *(f"M={count}" for count in counts)]
    return simple(name, caption, "lp"[wraps] + "r" * len(counts), head, *blocks)


def _cells(results: Results) -> list[Cell]:
    grid = results.study.full_grids[MAIN]
    return [cell for instance in grid.instances for cell in grid.cells(instance)]


def _of_instances(instances: Iterable[Instance], text: Callable[[Instance], object]) -> ByCount:
    return [(each.label, each.objectives, str(text(each))) for each in instances]


def population_table(name: str, results: Results) -> Table:
    sizes = [
        (cell.label, cell.instance.objectives, str(cell.population)) for cell in _cells(results)
    ]
    return _by_count(name, "Population sizes.", "Algorithms", sizes)


def budget_table(name: str, results: Results) -> Table:
    budgets = [
        (c.instance.label, c.instance.objectives, f"{c.evaluations:,}") for c in _cells(results)
    ]
    return _by_count(name, "Evaluations a run.", "Problems", budgets)


def parameter_table(name: str, results: Results, parameters: Mapping[str, str]) -> Table:
    """A block for each algorithm's one parameter."""
    cells = _cells(results)
    parts = [
        [
            (c.instance.label, c.instance.objectives, f"{c.parameters[key]:g}")
            for c in cells
            if c.label == label
        ]
        for label, key in parameters.items()
    ]
    caption = ", then ".join(f"{label}'s {key}" for label, key in parameters.items())
    return _by_count(name, f"{caption}.", "Problems", *parts)


def problem_table(name: str, results: Results) -> Table:
    def variables(instance: Instance) -> str:
        problem: Any = instance.problem
        wfg = " (k={k}, l={l})".format_map(problem.options) if "k" in problem.options else ""
        return f"{problem.variables}{wfg}"

    instances = results.study.full_grids[MAIN].instances
    return _by_count(name, "Numbers of variables.", "Problems", _of_instances(instances, variables))


def reference_table(name: str, results: Results) -> Table:
    grid = results.study.grids[MAIN]

    def size(instance: Instance) -> str:
        options = grid.measures(instance)[0].options
        reference = Truth(instance.problem, list).reference(options["points"], options["sampling"])
        return f"{len(reference):,}"

    return _by_count(
        name, "Sizes of our reference sets.", "Problems", _of_instances(grid.instances, size)
    )


def times_table(name: str, results: Results, grid: str = MAIN) -> Table:
    """A dash stands for another tool's runs, whose times are not known."""
    seconds: dict[str, dict[int, list[float]]] = defaultdict(lambda: defaultdict(list))
    for case, row in results.sheet("times", grid).items():
        for algorithm, (time,) in row.items():
            seconds[algorithm][case.objectives].append(float(time["seconds"] or "nan"))
    counts = sorted({count for row in seconds.values() for count in row})
    rows: list[Line] = [
        [algorithm, *(_seconds(float(np.mean(row[count]))) for count in counts)]
        for algorithm, row in seconds.items()
    ]
    caption = (
        f"Mean CPU seconds a run, over the problems, on {results.provenance['machine']}. They are "
        "of the implementations that were run here, and differ from one rerun to the next."
    )
    reused = results.provenance["grids"][grid]["reused"]
    if others := {e["algorithm"]: None for e in reused if e["study"] != results.study.name}:
        caption += f" Those of {joined(others)} come from a record, and from its machine."
    head = ["Algorithm", *(f"M={count}" for count in counts)]
    columns = "l" + "r" * len(counts)
    return simple(name, caption, columns, head, rows, grid=grid, title="Running times")


def _seconds(value: float) -> str:
    """With at least two digits that count."""
    if not value > 0:
        return "–"
    return f"{value:.{max(2, 1 - floor(log10(value)))}f}"
