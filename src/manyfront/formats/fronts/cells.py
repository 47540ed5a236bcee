"""Cutting a line into cells, and telling numbers from text."""

import csv
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

import numpy as np

from manyfront.arrays import Floats

_NUMBER = re.compile(r"[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|nan|inf|infinity)", re.I | re.ASCII)
_DECIMAL_COMMA = re.compile(r"[-+]?\d+,\d+(e[-+]?\d+)?", re.I | re.ASCII)
_MAYBE_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")
_MISSING = re.compile(r"|n/?a|<na>|none|null|missing|#(?!\d+$)[\w/¡¿]+[!?]?", re.IGNORECASE)
_DATE_OR_LABEL = re.compile(r"\d+([-/.])\w+\1\d+|\d:\d\d|^#\d+$")
_QUANTITY = re.compile(r"[^\w\[]{0,3}\d[\d.,' ]*([de][-+]?\d+)?\s?[^\d\s]{0,6}", re.IGNORECASE)


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell) or _DECIMAL_COMMA.fullmatch(cell))


def is_missing(cell: str) -> bool:
    return bool(_MISSING.fullmatch(cell))


def is_word(cell: str) -> bool:
    """Neither a number, nor a gap, nor a number that is spelt badly, as `12 kg` is."""
    if is_number(cell) or is_missing(cell):
        return False
    return bool(_DATE_OR_LABEL.search(cell)) or not _QUANTITY.fullmatch(cell)


def cut(lines: Iterable[str], separator: str) -> list[list[str]]:
    """Each line's cells, without empty ones at its end. A space stands for any white space."""
    return [_cut(line, separator) for line in lines]


def _cut(line: str, separator: str) -> list[str]:
    if '"' in line:
        line = " ".join(line.split()) if separator == " " else line
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    elif separator == " ":
        return line.split()
    else:
        cells = line.split(separator)
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def separator_of(lines: Sequence[str]) -> str:
    """The one that cuts most lines into several numbers, and then into numbers alone."""

    def fit(separator: str) -> tuple[int, int, int]:
        rows = [list(map(is_number, cells)) for cells in cut(lines, separator) if len(cells) > 1]
        several = [row for row in rows if sum(row) > 1]
        return len(several), sum(map(all, several)), sum(map(any, rows))

    fits = {separator: fit(separator) for separator in ";\t|, "}
    return max(fits, key=lambda separator: fits[separator])


def numbers_of(cells: Sequence[str]) -> Floats:
    """NaN where a cell is no number."""
    joined = "".join(cells)
    if joined.isascii() and "_" not in joined and "," not in joined:
        with suppress(ValueError):
            return np.array(cells, dtype=float)
    return np.array([float(c.replace(",", ".")) if is_number(c) else np.nan for c in cells])


def doubtful_commas(columns: Sequence[Sequence[str]]) -> dict[int, int]:
    """A comma is a decimal comma only where nothing else could be meant. Gives column: row."""
    commas = {
        j: rows
        for j, cells in enumerate(columns)
        if (rows := [i for i, c in enumerate(cells) if "," in c and _DECIMAL_COMMA.fullmatch(c)])
    }
    if commas and (
        any("." in cell and is_number(cell) for cells in columns for cell in cells)
        or all(_MAYBE_THOUSANDS.fullmatch(columns[j][i]) for j in commas for i in commas[j])
    ):
        return {j: rows[0] for j, rows in commas.items()}
    return {}
