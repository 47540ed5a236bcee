"""Fitting a table to a journal's page by wrapping and splitting it, and never by shrinking it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import ceil, inf
from typing import NamedTuple, TypeVar

from manyfront.report.measuring import GAP, PROSE, SPACES, Piece, Space
from manyfront.report.table import Entry, Line, Panel, entries, placed

T = TypeVar("T")
Page = list[Piece]
CONTINUED = 36  # points that the caption of a later page takes


def fit(panels: Sequence[Panel], space: Space, words: int = 0) -> list[Page]:
    """In 8 pt type if it then fits any journal's page whole, and else in 7 pt.

    `words` is how many characters of caption and note share the first page.
    """
    caption = 24 + 12 * ceil(5.2 * words / space.width)
    large = [Piece(panel, 8, False, space) for panel in panels]
    if all(
        piece.width + 4 * len(piece.least) <= min(space.width, SPACES["lncs"].width)
        for piece in large
    ):
        pages = _pages(large, space.height, caption)
        if len(pages) == 1:
            return pages
    pieces = [piece for panel in panels for piece in _across(panel, space)]
    return _pages(pieces, space.height, caption)


def _across(panel: Panel, space: Space) -> list[Piece]:
    """As few pieces as are narrow enough; with details under their texts if that is no longer."""
    whole = Piece(panel, 7, False, space)
    if whole.width <= space.width:
        return [whole]
    if whole.natural[0] > 0.35 * space.width:  # long labels had better wrap than be repeated
        panel = replace(panel, columns="p" + panel.columns[1:])
    plain = _split(Piece(panel, 7, False, space))
    head: list[Line] = [[_in_two_lines(entry) for entry in entries(line)] for line in panel.head]
    options = (Piece(each, 7, True, space) for each in (panel, replace(panel, head=head)))
    stacked = min(map(_split, options), key=len)
    lines = 1 + any(entry.detail for line in panel.body for entry in entries(line))
    is_shorter = len(stacked) < len(plain) and lines * len(stacked) <= len(plain)
    return stacked if is_shorter else plain


def _in_two_lines(entry: Entry) -> Entry:
    """A heading, broken near its middle: at a space if it has one, and else after a hyphen."""
    text = entry.text
    breaks = [at + 1 for at, character in enumerate(text[:-1]) if character == " "]
    breaks = breaks or [at + 1 for at, character in enumerate(text[:-3]) if character in "-+"]
    if not breaks or entry.detail or len(text) < 8:
        return entry
    at = min(breaks, key=lambda at: abs(2 * at - len(text)))
    return replace(entry, text=text[:at].rstrip(), detail=text[at:])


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

    def width(columns: range) -> float:
        return sum(whole.least[at] + 2 * GAP for at in columns)

    def deal(room: float) -> list[list[int]]:
        parts: list[list[int]] = []
        used = inf
        for unit in units:
            used += width(unit)
            if used > room:
                parts.append(list(range(stub)))
                used = width(range(stub)) + width(unit)
            parts[-1] += unit
        return parts

    parts = _evenly(deal, whole.space.width)
    return [_wrapped(replace(whole, panel=_columns(panel, kept))) for kept in parts]


def _evenly(deal: Callable[[float], list[T]], room: float) -> list[T]:
    """As few parts as the room allows, dealt into the least room that needs no more of them."""
    parts = deal(room)
    while len(parts) > 1 and (room := room - 6) > 0:
        tighter = deal(room)
        if len(tighter) > len(parts):
            break
        parts = tighter
    return parts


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
    columns = "".join("p" if width > 1.5 * PROSE else kind for kind, width in kinds)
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
    pages = _evenly(lambda room: _filled(rows, heads, room, caption), height)
    if len(pages) == len(pieces):  # then a page for each piece is as short, if each fits on one
        apart = ([each for each in rows if each.piece == number] for number in range(len(pieces)))
        tops = [caption, *[CONTINUED] * len(pieces)]
        if all(len(_filled(own, heads, height, top)) == 1 for own, top in zip(apart, tops)):
            return [[piece] for piece in pieces]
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
            used = CONTINUED + heads[each.piece] + carried + each.height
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
