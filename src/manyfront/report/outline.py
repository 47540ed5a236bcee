"""The order of a report, and the numbers of its tables and figures."""

import re
import textwrap
from collections import Counter
from dataclasses import dataclass, field
from itertools import groupby
from string import ascii_lowercase, ascii_uppercase
from typing import NamedTuple

from manyfront.analysis.scores import Case
from manyfront.report.table import Table
from manyfront.study.grid import MAIN
from manyfront.study.study_file import Study

_AS_IN_PAPER = re.compile(r"(?:table|figure)-((?:S-)?(?:\d+|[IVX]+))(?:-|$)")


@dataclass
class Item:
    """A table or a figure whose files have been written."""

    name: str
    grid: str
    title: str
    caption: str
    note: str  # what a replaced caption would have said
    indicators: list[str]
    table: Table | None = None
    cases: list[Case] = field(default_factory=list)
    inches: float = 0.0  # a figure's width
    png: str = ""  # in base 64
    number: str = ""

    @property
    def kind(self) -> str:
        return "figure" if self.table is None else "table"


class Listed(NamedTuple):
    """A line of the contents."""

    numbers: str
    first: Item


@dataclass
class Section:
    name: str
    title: str
    items: list[Item]
    introduction: str = ""

    @property
    def listed(self) -> list[Listed]:
        """The pages of one figure share a line."""
        lines = []
        for (kind, _), group in groupby(self.items, lambda item: (item.kind, item.title)):
            first, *rest = group
            numbers = f"s {first.number}–{rest[-1].number}" if rest else f" {first.number}"
            lines.append(Listed(kind.title() + numbers, first))
        return lines


def title_from(caption: str) -> str:
    """Its first clause."""
    title = re.split(r"[.;:] |\.$", caption)[0]
    title = title if len(title) <= 60 else title.partition(", in ")[0]
    return textwrap.shorten(title, 80, placeholder="…") if " " in title else title


def sections(
    study: Study, own: list[Item], verdicts: list[Item], statistics: list[Item]
) -> list[Section]:
    """A paper's tables and figures come first, and keep their numbers. Others are by grid."""
    numbered = _number_as_in_paper(own) if study.paper else []
    checks = Section("verdicts", "What comes out again" if study.paper else "Claims", verdicts)
    if numbered:
        words = "They are made from our runs, and have the paper's numbers."
        words += " Those with an S are its supplement's." * any(
            "S" in each.number for each in numbered
        )
        body = [Section("results", "The paper's tables and figures", numbered, words)]
        appendix = [checks, Section("further", "Further results", [x for x in own if not x.number])]
    else:
        body, appendix = [*(_of_grid(study, name, own) for name in study.grids), checks], []
        _number([item for section in body for item in section.items], "")
    appendix = [
        each for each in (*appendix, Section("statistics", "Statistics", statistics)) if each.items
    ]
    for letter, section in zip(ascii_uppercase, appendix):
        section.title = f"Appendix {letter}: {section.title}"
        _number(section.items, letter)
    return [each for each in body if each.items] + appendix


def _of_grid(study: Study, name: str, items: list[Item]) -> Section:
    grid, own = study.grids[name], [item for item in items if item.grid == name]
    if name == MAIN:
        return Section("results", "Results", own)
    return Section(
        f"experiment-{name}", f"Experiment: {grid.title.rstrip('.')}", own, grid.citation
    )


def _number(items: list[Item], prefix: str) -> None:
    counts: Counter[str] = Counter()
    for item in items:
        counts[item.kind] += 1
        item.number = f"{prefix}{counts[item.kind]}"


def _number_as_in_paper(items: list[Item]) -> list[Item]:
    """Those that are named after one of the paper's, such as table-S-II. Its parts get letters."""
    parts: dict[tuple[str, str], list[Item]] = {}
    for item in items:
        if found := _AS_IN_PAPER.match(item.name):
            parts.setdefault((item.kind, found[1]), []).append(item)
    for (_, number), group in parts.items():
        for letter, item in zip(ascii_lowercase, group):
            item.number = number + letter * (len(group) > 1)
    return sorted((item for item in items if item.number), key=lambda item: "S" in item.number)
