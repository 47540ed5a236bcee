"""What a reader of the scores must be told: short runs, failures, and how files were read."""

from collections import Counter, defaultdict
from typing import Any

from manyfront.formats.sheets import Row
from manyfront.study.cells import Cell
from manyfront.study.measures import Measure

FAR_SHORT = 0.9  # of the budget, and by more than two populations


class Remarks:
    """Gathered cell by cell, and told in a sentence for each algorithm or problem."""

    def __init__(self) -> None:
        self._short: dict[str, list[tuple[float, str]]] = defaultdict(list)
        self._failed: dict[str, list[tuple[int, int]]] = defaultdict(list)
        self._empty = Counter[str]()
        self._examples: dict[str, str] = {}
        self._others: dict[str, None] = {}

    def add(self, cell: Cell, rows: list[Row], scored: dict[str, Any]) -> None:
        for row in rows if not cell.files else []:
            spent = int(row["evaluations"])
            if spent < min(FAR_SHORT * cell.evaluations, cell.evaluations - 2 * cell.population):
                worst = f"{spent:,} of {cell.evaluations:,} evaluations on {cell.instance}"
                self._short[cell.label].append((spent / cell.evaluations, worst))
            if cell.instance.problem.on_failure == "worst":
                self._failed[cell.instance.label].append((int(row.get("failures") or 0), spent))
        if scored.get("failure"):
            self._examples.setdefault(cell.instance.label, f" For one, {scored['failure']}.")
        self._others |= dict.fromkeys(cell.instance.remarks)
        if cell.imported:
            self._others |= dict.fromkeys(cell.imported.remarks)
        self._others |= dict.fromkeys(scored.get("remarks", []))

    def add_scores(self, measures: list[Measure], rows: list[Row]) -> None:
        for measure in measures:
            if measure.name == "hv":
                self._empty[measure.label] += sum(row[measure.label] == "0" for row in rows)

    def sentences(self) -> list[str]:
        found = [
            f"{label} stopped far short of its budget in {len(runs):,} run(s), at worst after "
            f"{min(runs)[1]}."
            for label, runs in self._short.items()
        ]
        for label, runs in self._failed.items():
            failed, spent = map(sum, zip(*runs))
            if failed:
                count = f"{failed:,} of {spent:,} evaluations of {label} failed"
                found.append(f"{count}, and counted as worst.{self._examples.get(label, '')}")
        return [*found, *self._others] + [
            f"{label} is 0 in {runs:,} run(s), because no solution lies inside the box: none is "
            "better than the reference point in every objective."
            for label, runs in (+self._empty).items()
        ]
