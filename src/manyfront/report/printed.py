"""A paper's printed values, set under ours in the tables that show them."""

from dataclasses import replace
from functools import cached_property
from typing import Any

from manyfront.analysis import published
from manyfront.analysis.results import Results
from manyfront.analysis.scores import Case
from manyfront.analysis.significance import Tally
from manyfront.report.table import Counted, Entry, Line, Shown, Table, entries, placed
from manyfront.study.grid import MAIN

_MARKS = {"inconclusive": "?", "better": "b", "worse": "w"}
_LEGENDS = {
    "value": "Under ours is the printed value; where they do not agree, ours is better (b) or "
    "worse (w), or the runs vary too much to tell (?).",
    "rank": "Under ours is the rank of the printed mean.",
    "tally": "Under our counts are the printed ones.",
}


class Printed:
    """What a study's paper prints, by what it is a value of."""

    def __init__(self, results: Results) -> None:
        self.results = results
        self.comparison = published.compare_values(results)
        self.tallies = published.compare_tallies(results)

    def _grid(self, table: str) -> str:
        grids = self.results.study.grids.values()
        return next((grid.name for grid in grids if grid.table == table), MAIN)

    @cached_property
    def values(self) -> dict[Shown, dict[str, Any]]:
        """The rows of comparison.csv."""
        found: dict[Shown, dict[str, Any]] = {}
        for row in self.comparison[self.comparison.verdict != published.NOT_RUN].to_dict("records"):
            case = Case(row["problem"], int(row["objectives"]))
            cell = Shown(self._grid(row["table"]), row["indicator"], case, row["algorithm"])
            found.setdefault(cell, row)
        return found

    @cached_property
    def _counts(self) -> dict[Counted, Tally]:
        groups = self.results.study.groups
        return {
            Counted(
                self._grid(row.table), row.indicator, frozenset(groups[row.group]),
                row.subject, row.rival,
            ): Tally(int(row.better), int(row.worse), int(row.same))
            for row in self.tallies[self.tallies.verdict != published.NOT_RUN].itertuples()
        }  # fmt: skip

    def beside(self, table: Table) -> Table:
        """The table with a line of printed values under each of its lines that has any."""
        kinds: dict[str, None] = {}

        def lines(line: Line, stub: int) -> list[Line]:
            found = [self._of(entry.about) for entry in entries(line)]
            kinds.update({kind: None for kind, _, _ in found if kind})
            if not any(kind for kind, _, _ in found):
                return [line]
            under = [
                Entry(text if at >= stub else "printed" * (at == 0), mark,
                      span=entry.span, faint=True)
                for (at, entry), (_, text, mark) in zip(placed(line), found)
            ]  # fmt: skip
            return [line, under]

        panels = [
            replace(p, blocks=[[x for line in b for x in lines(line, p.stub)] for b in p.blocks])
            for p in table.panels
        ]
        caption = " ".join([table.caption.strip(), *(_LEGENDS[kind] for kind in kinds)])
        return replace(table, caption=caption, panels=panels)

    def _of(self, about: Shown | Counted | None) -> tuple[str, str, str]:
        """The kind of thing that is printed, its text and its mark; all empty if it is not."""
        if isinstance(about, Counted) and (tally := self._counts.get(about._replace(part=""))):
            return "tally", str(getattr(tally, about.part) if about.part else tally), ""
        if isinstance(about, Shown) and (row := self.values.get(about._replace(is_rank=False))):
            if row.get("statistic", "mean") != self.results.study.summary:
                return "", "", ""
            if about.is_rank:
                return "rank", str(self._rank(about._replace(is_rank=False))), ""
            return "value", as_printed(row["mean"]), _MARKS.get(row["verdict"], "")
        return "", "", ""

    def _rank(self, cell: Shown) -> int:
        scores = self.results.scores(cell.indicator, cell.grid)
        sign = -1 if scores.larger_is_better else 1
        rows = (self.values.get(cell._replace(algorithm=name)) for name in scores.algorithms)
        own = sign * float(self.values[cell]["mean"])
        return 1 + sum(sign * float(row["mean"]) < own for row in rows if row)


def as_printed(number: str) -> str:
    """With the paper's digits, and the exponent written as ours is."""
    mantissa, _, exponent = str(number).lower().partition("e")
    return f"{mantissa}e{int(exponent):+d}" if exponent else mantissa
