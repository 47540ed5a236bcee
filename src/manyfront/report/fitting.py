"""Fitting a table to a journal's page by wrapping and splitting it, and never by shrinking it.

Lengths are TeX points. Widths are estimated for Computer Modern at 7 pt, which is wider than Times.
"""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from manyfront.report.table import Entry, Line, Panel, entries, placed


class Space(NamedTuple):
    width: float
    height: float


# IEEEtran's text is 516 pt wide, and the report's 506.
SPACES = {"page": Space(505, 660), "column": Space(252, 660), "lncs": Space(345, 535)}
LEADING = {7: 8.0, 8: 9.5}  # by the size of type
GAP = 2.0  # the least on each side of a column
MARK = 1.1  # ems, kept free after a column that has marks
_PROSE = 56.0  # the narrowest that a column of prose may be
_EMS = {
    **dict.fromkeys(" ijl.,:;!|'[]-", 0.39),
    **dict.fromkeys(".,il[]", 0.33),
    **dict.fromkeys("()cefrstzI", 0.48),
    **dict.fromkeys("0123456789/ago", 0.57),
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


@dataclass(frozen=True)
class Piece:
    """A panel as it is to be set."""

    panel: Panel
    size: int
    stacked: bool  # whether details go under their texts
    space: Space

    @cached_property
    def marked(self) -> set[int]:
        """The columns that need room for marks."""
        lines = map(placed, self.panel.body)
        return {at for line in lines for at, entry in line if entry.mark and entry.span == 1}

    def _width(self, entry: Entry) -> float:
        text, detail = ems(entry.text, entry.bold), ems(entry.detail)
        beside = text + detail + ems(" ") * bool(detail)
        return self.size * (max(text, detail) if self.stacked else beside)

    @cached_property
    def natural(self) -> list[float]:
        """Each column's width if nothing wraps."""
        widths, spanning = [0.0] * len(self.panel.columns), []
        for line in (*self.panel.head, *self.panel.body):
            for at, entry in placed(line):
                if entry.span > 1:
                    spanning.append((at, entry))
                else:
                    widths[at] = max(widths[at], self._width(entry))
        widths = [width + MARK * self.size * (at in self.marked) for at, width in enumerate(widths)]
        for at, entry in spanning:  # TeX gives the last column all that is missing
            have = sum(widths[at : at + entry.span]) + 2 * GAP * (entry.span - 1)
            need = self._width(entry) + MARK * self.size * bool(entry.mark)
            widths[at + entry.span - 1] += max(0, need - have)
        return widths

    @cached_property
    def least(self) -> list[float]:
        """Each column's width if prose wraps as narrowly as it may."""
        pairs = zip(self.panel.columns, self.natural)
        return [min(width, _PROSE) if kind == "p" else width for kind, width in pairs]

    @property
    def width(self) -> float:
        return sum(self.least) + 2 * GAP * len(self.least)

    @cached_property
    def prose(self) -> dict[int, float]:
        """The columns that wrap, each with its share of the room that the others leave."""
        if sum(self.natural) + 2 * GAP * len(self.natural) <= min(self.space.width, 345):
            return {}
        pairs = enumerate(zip(self.natural, self.least))
        weights = {at: natural**0.5 for at, (natural, least) in pairs if natural > least}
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


Page = list[Piece]


def fit(panels: Sequence[Panel], space: Space, words: int = 0) -> list[Page]:
    """In 8 pt type if it then fits any journal's page whole, and else in 7 pt.

    `words` is how many characters of caption and note share the first page.
    """
    caption = 24 + 12 * ceil(5.2 * words / space.width)
    large = [Piece(panel, 8, False, space) for panel in panels]
    if all(piece.width + 4 * len(piece.least) <= min(space.width, 345) for piece in large):
        pages = _pages(large, space.height, caption)
        if len(pages) == 1:
            return pages
    pieces = [piece for panel in panels for piece in _across(panel, space)]
    return _pages(pieces, space.height, caption)


def _across(panel: Panel, space: Space) -> list[Piece]:
    """As few pieces as are narrow enough; with details under their texts if that saves one."""
    plain = _split(Piece(panel, 7, False, space))
    if len(plain) == 1 and plain[0].panel == panel:
        return plain
    head: list[Line] = [[_in_two_lines(entry) for entry in entries(line)] for line in panel.head]
    stacked = _split(Piece(replace(panel, head=head), 7, True, space))
    return stacked if len(stacked) < len(plain) else plain


def _in_two_lines(entry: Entry) -> Entry:
    spaces = [at for at, character in enumerate(entry.text) if character == " "]
    if not spaces or entry.detail or len(entry.text) < 10:
        return entry
    at = min(spaces, key=lambda at: abs(2 * at - len(entry.text)))
    return replace(entry, text=entry.text[:at], detail=entry.text[at + 1 :])


def _split(whole: Piece) -> list[Piece]:
    """The columns dealt evenly to pieces that each repeat the stub. No heading is cut."""
    if whole.width <= whole.space.width:
        return [whole]
    panel, stub = whole.panel, whole.panel.stub
    inside = {
        at + i for line in panel.head for at, entry in placed(line) for i in range(1, entry.span)
    }
    cuts = [at for at in range(stub, len(panel.columns) + 1) if at not in inside]
    units = [range(start, stop) for start, stop in pairwise(cuts)] or [range(0)]
    for count in range(min(2, len(units)), len(units) + 1):
        starts = [ceil(i * len(units) / count) for i in range(count + 1)]
        parts = [
            [*range(stub), *(at for unit in units[start:stop] for at in unit)]
            for start, stop in pairwise(starts)
        ]
        if all(
            sum(whole.least[at] + 2 * GAP for at in kept) <= whole.space.width for kept in parts
        ):
            break
    return [_wrapped(replace(whole, panel=_columns(panel, kept))) for kept in parts]


def _columns(panel: Panel, kept: list[int]) -> Panel:
    def cut(line: Line) -> Line:
        spans = (
            (entry, len({*kept} & {*range(at, at + entry.span)})) for at, entry in placed(line)
        )
        return [e if span == e.span else replace(e, span=span) for e, span in spans if span]

    blocks = [list(map(cut, block)) for block in panel.blocks]
    return Panel("".join(panel.columns[at] for at in kept), list(map(cut, panel.head)), blocks)


def _wrapped(piece: Piece) -> Piece:
    """The last resort, for very long labels: its wide columns wrap as prose."""
    if piece.width <= piece.space.width:
        return piece
    kinds = zip(piece.panel.columns, piece.natural)
    columns = "".join("p" if width > 1.5 * _PROSE else kind for kind, width in kinds)
    return replace(piece, panel=replace(piece.panel, columns=columns))


class _Rows(NamedTuple):
    """Lines that stay on one page."""

    piece: int
    block: int
    lines: list[Line]
    height: float
    sums_up: bool  # the lines above, and so must not open a page


def _pages(pieces: list[Piece], height: float, caption: float) -> list[Page]:
    """As few as will do, and of about one height, so that none is a short tail."""
    rows = [each for number, piece in enumerate(pieces) for each in _rows(number, piece, height)]
    heads = [piece.head_height for piece in pieces]
    pages = _filled(rows, heads, height, caption)
    while len(pages) > 1 and height > 100:
        height -= 8
        shorter = _filled(rows, heads, height, caption)
        if len(shorter) > len(pages):
            break
        pages = shorter
    return [list(_joined(page, pieces)) for page in pages] or [pieces]


def _rows(number: int, piece: Piece, page: float) -> Iterator[_Rows]:
    for place, block in enumerate(piece.panel.blocks):
        heights = list(map(piece.line_height, block))
        heights[0] += 2.5  # the rule above it
        starts = [0]
        if sum(heights) > page / 2:
            starts += [at for at, line in enumerate(block) if at and not entries(line)[0].faint]
        for start, stop in pairwise([*starts, len(block)]):
            sums_up = entries(block[0])[0].span == piece.panel.stub > 1
            yield _Rows(number, place, block[start:stop], sum(heights[start:stop]), sums_up)


def _filled(
    rows: list[_Rows], heads: list[float], height: float, caption: float
) -> list[list[_Rows]]:
    pages: list[list[_Rows]] = []
    for each in rows:
        if not pages:
            pages, used = [[each]], caption + heads[each.piece] + each.height
            continue
        used += each.height + heads[each.piece] * (each.piece != pages[-1][-1].piece)
        if used > height:
            pages.append([])
            while (pages[-1] or [each])[0].sums_up and len(pages[-2]) > 1:
                pages[-1].insert(0, pages[-2].pop())
            carried = sum(rows.height for rows in pages[-1])
            used = 36 + heads[each.piece] + carried + each.height  # under "Continued."
        pages[-1].append(each)
    return pages


def _joined(page: list[_Rows], pieces: list[Piece]) -> Iterator[Piece]:
    blocks: dict[int, dict[int, list[Line]]] = {}
    for each in page:
        blocks.setdefault(each.piece, {}).setdefault(each.block, []).extend(each.lines)
    for number, kept in blocks.items():
        piece = pieces[number]
        panel = replace(piece.panel, blocks=list(kept.values()))
        yield piece if panel == piece.panel else replace(piece, panel=panel)
