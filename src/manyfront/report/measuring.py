"""How much room a table takes in LaTeX.

Lengths are TeX points. Widths are estimated for Computer Modern at 7 pt, which is wider than Times.
"""

import unicodedata
from dataclasses import dataclass
from functools import cache, cached_property
from math import ceil
from typing import NamedTuple

from manyfront.report.table import Entry, Line, Panel, entries, placed


class Space(NamedTuple):
    width: float
    height: float


# IEEEtran's text is 516 pt wide, and the report's 506. Its column is 252 pt of Times, which holds
# as much as 278 pt of Computer Modern.
SPACES = {"page": Space(505, 660), "column": Space(278, 660), "lncs": Space(345, 535)}
LEADING = {7: 8.0, 8: 9.5}  # by the size of type
GAP = 1.6  # the least on each side of a column
DIGIT = 0.57  # ems
PROSE = 56.0  # the narrowest that a column of prose may be
_EMS = {
    **dict.fromkeys(" ijl.,:;!|'[]-", 0.39),
    **dict.fromkeys(".,il[]", 0.33),
    **dict.fromkeys("()cefrstzI", 0.48),
    **dict.fromkeys("0123456789/ago†‡∗?", DIGIT),
    **dict.fromkeys("JSFLPZEB", 0.75),
    **dict.fromkeys("w+=−<>", 0.89),
    **dict.fromkeys("mMW%#&@—", 1.05),
}


@cache
def ems(text: str, bold: bool = False) -> float:
    def of(character: str) -> float:
        if unicodedata.east_asian_width(character) == "W" or "\u0400" <= character < "\u2000":
            return 4.8  # pdflatex prints its number
        return _EMS.get(character, 0.86 if character.isupper() else 0.63)

    return sum(map(of, text)) * (1.15 if bold else 1.0)


def mark_ems(entry: Entry) -> float:
    """With the thin space before it, and less what may reach into the gap after it."""
    return round(ems(entry.mark) + 0.1, 1) * bool(entry.mark)


@dataclass(frozen=True)
class Piece:
    """A panel as it is to be set."""

    panel: Panel
    size: int
    stacked: bool  # whether details go under their texts
    space: Space

    @cached_property
    def marks(self) -> list[float]:
        """The ems that each column keeps free for its marks."""
        room = [0.0] * len(self.panel.columns)
        for at, entry in (each for line in self.panel.body for each in placed(line)):
            if entry.span == 1:
                room[at] = max(room[at], mark_ems(entry))
        return room

    def _width(self, entry: Entry) -> float:
        text, detail = ems(entry.text, entry.bold), ems(entry.detail)
        beside = text + detail + ems(" ") * bool(detail)
        return self.size * (max(text, detail) if self.stacked else beside)

    @cached_property
    def _widths(self) -> tuple[list[float], list[float]]:
        widths, spanning = [0.0] * len(self.panel.columns), []
        for line in (*self.panel.head, *self.panel.body):
            for at, entry in placed(line):
                if entry.span > 1:
                    spanning.append((at, entry))
                else:
                    widths[at] = max(widths[at], self._width(entry))
        widths = [width + self.size * mark for width, mark in zip(widths, self.marks)]
        indents = [0.0] * len(widths)
        for at, entry in spanning:
            have = sum(widths[at : at + entry.span]) + 2 * GAP * (entry.span - 1)
            missing = max(0, self._width(entry) + self.size * mark_ems(entry) - have)
            spread = range(at, at + entry.span) if at else [entry.span - 1]
            for column in spread:
                widths[column] += missing / len(spread)
                indents[column] += missing / len(spread) * bool(at)
        return widths, indents

    @property
    def natural(self) -> list[float]:
        """Each column's width if nothing wraps."""
        return self._widths[0]

    @property
    def indents(self) -> list[float]:
        """Each column's share of what a heading over several lacks. TeX would widen the last."""
        return self._widths[1]

    @cached_property
    def least(self) -> list[float]:
        """Each column's width if prose wraps as narrowly as it may."""
        widths = list(self.natural)
        for at in (at for at, kind in enumerate(self.panel.columns) if kind == "p"):
            lines = map(placed, (*self.panel.head, *self.panel.body))
            texts = (entry.words for line in lines for start, entry in line if start == at)
            longest = max((ems(word) for text in texts for word in text.split()), default=0)
            widths[at] = min(widths[at], max(PROSE, self.size * longest))
        return widths

    @property
    def width(self) -> float:
        return sum(self.least) + 2 * GAP * len(self.least)

    @property
    def unwrapped(self) -> float:
        return sum(self.natural) + 2 * self.gap * len(self.natural)

    @cached_property
    def prose(self) -> dict[int, float]:
        """The columns that wrap, each with its share of the room that the others leave."""
        if self.unwrapped <= min(self.space.width, SPACES["lncs"].width):
            return {}
        wrapping = [at for at, width in enumerate(self.natural) if width > self.least[at]]
        spare = self.space.width - self.width - 2 * (self.gap - GAP) * len(self.least)
        wants = {at: (self.natural[at] - self.least[at]) for at in wrapping}
        part = min(1, max(0, spare) / (sum(wants.values()) or 1))
        weights = {at: self.least[at] + part * want for at, want in wants.items()}
        return {at: weight / sum(weights.values()) for at, weight in weights.items()}

    @property
    def fixed(self) -> float:
        """The width of the columns that do not wrap."""
        return sum(width for at, width in enumerate(self.natural) if at not in self.prose)

    @property
    def gap(self) -> float:
        """On each side of a column, in a panel that has prose."""
        return 4.0 if self.width + 4 * len(self.least) <= self.space.width else GAP

    def line_height(self, line: Line) -> float:
        rows = 1 + (self.stacked and any(entry.detail for entry in entries(line)))
        if self.prose:
            room = self.space.width - self.fixed - 2 * self.gap * len(self.least)
            wrapped = [(self.prose[at], entry) for at, entry in placed(line) if at in self.prose]
            counts = (1.1 * self._width(entry) / (part * room) for part, entry in wrapped)
            rows = max(rows, ceil(max(counts, default=1)))
        return rows * LEADING[self.size]

    @property
    def head_height(self) -> float:
        """With the rules around the panel, and the space after it."""
        return sum(map(self.line_height, self.panel.head)) + 14
