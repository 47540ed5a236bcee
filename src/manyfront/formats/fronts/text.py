"""Text as a table: its separator, its titles, its rows of numbers, and the gaps between them."""

import re
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from itertools import zip_longest
from typing import Any

import numpy as np

from manyfront.arrays import Floats
from manyfront.errors import InputError
from manyfront.formats.fronts import cells, moea_framework
from manyfront.formats.fronts.headers import (
    comment_titles,
    counts_columns,
    is_header,
    may_be_header,
    title_line_of,
)
from manyfront.formats.fronts.table import Blocks, Table

# Excel's #N/A and its like are cells, and so is a title that is just #.
_HASHED_CELL = r"[A-Z/0]+[!?]|N/A|N[VB]\b|(#*|[^\sa-z,;]+[!?]|[^\W\d]/[^\W\d])[,;\t]"
_COMMENT = re.compile(rf"\s*(#(?!{_HASHED_CELL})|%|//|```|sep=)")
_NUMBERED_ROW = re.compile(r"#\d+[,;\t]")
_RUN = re.compile(r"\W*(run|seed|set|trial|rep[a-z]*)[\W_]*\d+\W*", re.IGNORECASE)
_SNAPSHOT = re.compile(r"\W*((n_)?gen(eration)?|iter(ation)?|nfe|eval[a-z]*)[\W_]*\d+\W*", re.I)
_STARTS_A_NUMBER = frozenset("0123456789-")
_SAMPLE = 40


def read_table(
    text: str, source: str, header: bool | None = None, separator: str | None = None
) -> Table:
    lines = _plain(text).split("\n")
    filled = [n for n, line in enumerate(lines) if line[:1] in _STARTS_A_NUMBER or _holds(line)]
    if "#" in text and not any(lines[n][:1] in _STARTS_A_NUMBER for n in filled):
        # Among rows that have names, #1 is a name and no row that is commented out.
        filled = sorted({*filled, *(n for n, x in enumerate(lines) if _NUMBERED_ROW.match(x))})
    declared = moea_framework.properties(lines[: filled[0]] if filled else lines)
    sample = [lines[n] for n in sorted({*filled[:_SAMPLE], *filled[-_SAMPLE:]})]
    separator = separator or (" " if declared else cells.separator_of(sample))
    is_data = _data_test(cells.cut(sample, separator), separator)
    first = next((i for i, n in enumerate(filled) if is_data(lines[n])), None)
    if first is None:
        raise InputError(f"{source} holds no rows of numbers.")
    warnings: list[str] = []
    if header and not first:
        first = 1
    elif header is None and not first and may_be_header(cells.cut(sample[:1], separator)[0]):
        rows = cells.cut((lines[n] for n in filled), separator)
        first = int(is_header(rows, f"{source}, line {filled[0] + 1}", warnings))
    above = [lines[n] for n in filled[:first] if not _is_heading(lines[n])]
    title_line = title_line_of(above, separator)
    numbers = [
        n
        for n in filled[first:]
        if lines[n] != title_line
        and (lines[n][:1] in _STARTS_A_NUMBER or not _is_heading(lines[n]))
    ]
    if not numbers:
        raise InputError(f"{source} holds no rows of numbers.")
    titles = cells.cut([title_line], separator)[0] if title_line else []
    table = _parse(source, lines, numbers, separator, titles)
    table.warnings += warnings
    if title_line and title_line.rstrip().endswith(separator) and len(titles) < table.width:
        titles += [""] * (table.width - len(titles)) * (len(titles) > 1)
    _entitle(table, titles, separator)
    _find_blocks(table, lines, title_line)
    if title_line and "#" in text:
        _note_commented_rows(table, lines, separator)
    if table.titles is None and not declared:
        comments = [line for line in lines[: numbers[0]] if _COMMENT.match(line)]
        table.titles = comment_titles(comments, separator, table.values)
    if declared or any(line.startswith("//") and "=" in line for line in lines[: numbers[0]]):
        moea_framework.interpret(table, lines, declared)
    return table


def _plain(text: str) -> str:
    if not text.isascii():
        text = text.replace("\u2212", "-").replace("\xa0", " ")
    if text.lstrip().startswith("[[") and text.rstrip().endswith("]]"):  # as NumPy prints a matrix
        rows = re.findall(r"\[([^][]*)\]", text)
        return "\n".join(row.replace("\n", " ") for row in rows) + "\n..." * ("..." in text)
    return text.removesuffix("\x1a")


def _holds(line: str) -> bool:
    return bool(line.strip(' \t,;|"\x1a')) and not _COMMENT.match(line)


def _is_heading(line: str) -> bool:
    return bool(_RUN.fullmatch(line) or _SNAPSHOT.fullmatch(line))


def _data_test(sample: list[list[str]], separator: str) -> Callable[[str], bool]:
    """A broken first row must not pass for a title, so a row that is mostly numbers is data.

    Columns of text are no evidence either way, however many they are.
    """
    numeric = [row for row in sample if any(map(cells.is_number, row))][-_SAMPLE // 2 :]
    wordy = {
        j
        for j, column in enumerate(zip_longest(*numeric, fillvalue=""))
        if not any(map(cells.is_number, column[len(column) // 2 :]))
    }

    def is_data(line: str) -> bool:
        [row] = cells.cut([line], separator)
        if _is_heading(line) or (row[:1] == [""] and counts_columns(row[1:], start=(0,))):
            return False  # the second is how pandas writes untitled columns
        row = [cell for j, cell in enumerate(row) if j not in wordy]
        numbers = [cell for cell in row if cells.is_number(cell)]
        words = sum(map(cells.is_word, row))
        has_decimals = not all(map(str.isdigit, numbers))  # "Front 1" is a title; "O.5 0.3" is not
        return bool(row and numeric) and (not words or len(numbers) + has_decimals > words)

    return is_data


def _parse(
    source: str, lines: list[str], numbers: list[int], separator: str, titles: list[str]
) -> Table:
    body, places = [lines[n] for n in numbers], np.array(numbers) + 1
    blocks = np.zeros(len(body), dtype=np.int64)
    with suppress(ValueError):
        values, texts = _regular_rows(body, separator)
        return Table(source, values, None, places, blocks, texts=texts)
    rows = cells.cut(body, separator)
    usual = Counter(map(len, rows)).most_common(1)[0][0]
    # Under titles, a row may end in empty cells.
    padded = separator != " " and len(titles) >= usual
    width = len(titles) if padded else usual
    for place, row in zip(places, rows):
        if len(row) > width or (len(row) < width and not padded):
            raise InputError(
                f"{source}, line {place}: {len(row)} values ({' '.join(row)[:40]!r}), "
                f"but the other rows have {width}."
            )
    columns = list(zip_longest(*rows, fillvalue=""))
    columns += [("",) * len(rows)] * (width - len(columns))
    table = Table(source, np.column_stack([*map(cells.numbers_of, columns)]), None, places, blocks)
    for j in np.flatnonzero(~np.isfinite(table.values).all(axis=0)).tolist():
        table.texts[j] = list(columns[j])
    for j, i in cells.doubtful_commas(columns).items():
        table.faults[j] = (
            f"{table.place(i)}: the comma in {columns[j][i]!r} could mark decimals or "
            "thousands. Save the numbers with decimal points and no other marks."
        )
    return table


def _regular_rows(body: list[str], separator: str) -> tuple[Floats, dict[int, list[str]]]:
    """Most files' rows are all like the first, and NumPy reads those fastest."""
    if body[0].endswith(separator):
        body = [line.rstrip(separator) for line in body]
    [first] = cells.cut(body[:1], separator)
    form: dict[str, Any] = {"delimiter": separator.strip(" ") or None, "comments": None}
    words = [j for j, cell in enumerate(first) if cells.is_word(cell)]
    if not words:
        return np.loadtxt(body, ndmin=2, **form), {}
    kinds = np.dtype([("", object if j in words else float) for j in range(len(first))])
    records = np.loadtxt(body, kinds, ndmin=1, quotechar='"', **form)
    columns = [records[name] for name in kinds.names or ()]
    texts = {j: list(map(str.strip, columns[j])) for j in words}
    if len(records) != len(body) or any(any(map(cells.is_number, set(t))) for t in texts.values()):
        raise ValueError("not like the first")
    blank = np.full(len(body), np.nan)
    return np.column_stack([blank if j in words else c for j, c in enumerate(columns)]), texts


def _entitle(table: Table, titles: list[str], separator: str) -> None:
    first = table.texts.get(0) or table.values[:, 0].tolist()
    names_rows = len(set(first)) == len(first) and not (table.values[:, 0] % 1 > 0).any()
    if len(titles) == table.width or (len(titles) > table.width and separator != " "):
        table.titles = titles[: table.width]
    elif len(titles) == table.width - 1 > 1 and names_rows:  # as R's write.table leaves them
        table.titles = ["", *titles]
    elif separator == "," and len(titles) > 1 and not (table.values % 1 > 0).any():
        raise InputError(
            f"{table.place(0)}: {table.width} values under {len(titles)} titles. "
            "Save the numbers with decimal points."
        )


def _note_commented_rows(table: Table, lines: list[str], separator: str) -> None:
    for n, line in enumerate(lines):
        if line.startswith("#") and _COMMENT.match(line) and n + 1 not in table.lines:
            [row] = cells.cut([line], separator)
            if len(row) == table.width and sum(map(cells.is_number, row)) > 1:
                table.warnings.append(
                    f"{table.source}, line {n + 1} is taken for a comment, as is any that starts "
                    "with #. If it is a solution, take the # away."
                )
                return


def _find_blocks(table: Table, lines: list[str], title_line: str | None) -> None:
    """Any line between two rows ends a block, as in moocore's files."""
    steps = np.diff(table.lines, prepend=table.lines[0] - 1) > 1
    gaps = [lines[table.lines[row - 1] : table.lines[row] - 1] for row in np.flatnonzero(steps)]
    if not gaps:
        return
    between = {line for gap in gaps for line in gap}
    kind: Blocks = "runs"
    if any(map(_SNAPSHOT.fullmatch, between)):
        kind = "snapshots"
    elif marks := {line for line in between if line == title_line or _RUN.fullmatch(line)}:
        steps[steps] = [not marks.isdisjoint(gap) for gap in gaps]
    elif len(gaps) == len(steps) - 1:
        table.warnings.append(f"{table.source} has a gap after every row, and is read as one run.")
        return
    elif table.titles or any(
        set(",;|") & set(line) for line in between if not _COMMENT.match(line)
    ):
        kind = "unclear"
    table.blocks, table.block_count, table.blocks_are = steps.cumsum(), int(steps.sum()) + 1, kind
