"""Telling a file's kind by its first bytes, and opening it as a table."""

import bz2
import csv
import gzip
import io
import lzma
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from manyfront.errors import InputError
from manyfront.formats.files import decode, read_bytes
from manyfront.formats.fronts import matlab
from manyfront.formats.fronts.matrices import pick, table_of_arrays
from manyfront.formats.fronts.table import Choices, Table
from manyfront.formats.fronts.text import read_table

_COMPRESSED = {b"\x1f\x8b": gzip, b"BZh": bz2, b"\xfd7zXZ\x00": lzma}
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_CODE_PAGES = [f"cp{number}" for number in (1252, 1250, 1251, 1253, 1254, 932, 936, 949, 950)]
_NOT_READ = {
    (b"\x80\x02", b"\x80\x03", b"\x80\x04", b"\x80\x05"): "a Python pickle, which can run code",
    (b"PAR1",): "a Parquet file",
    (b"ARROW1",): "a Feather file",
    (b"\x89HDF",): "an HDF5 file",
    (b"RDX", b"X\n\x00"): "an R data file",
    (b"SQLite format",): "an SQLite database",
    (b"\x28\xb5\x2f\xfd",): "compressed by Zstandard",
}


def open_table(path: Path, choices: Choices) -> Table:
    data = read_bytes(path)
    for start, codec in _COMPRESSED.items():
        if data.startswith(start):
            with _opening(path, f"{codec.__name__} data"):
                data = codec.decompress(data)
    if data.startswith(_ZIP):
        with _opening(path, "a zip archive"), zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = [n for n in archive.namelist() if not n.endswith("/") and "__MACOSX" not in n]
            if "[Content_Types].xml" in names or "content.xml" in names:
                return _workbook(path, data, choices)
            if all(name.endswith(".npy") for name in names):
                return table_of_arrays(str(path), _npz(data), choices)
            data = archive.read(pick(str(path), names, choices.table, several=False)[0])
    elif data.startswith(_OLD_EXCEL):
        return _workbook(path, data, choices)
    if data.startswith(b"\x93NUMPY"):
        with _opening(path, "a matrix of numbers"):
            array = np.load(io.BytesIO(data), allow_pickle=False)
        return table_of_arrays(str(path), {"": array}, choices)
    if data.startswith(b"MATLAB ") or (path.suffix.lower() == ".mat" and b"\0" in data[:8]):
        with _opening(path, "a MATLAB file"):
            arrays = matlab.variables(path, data)
        return table_of_arrays(str(path), arrays, choices)
    return _text(path, data, choices)


@contextmanager
def _opening(path: Path, kind: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # these readers raise many kinds
        raise InputError(f"{path} cannot be read as {kind}: {error}") from None


def _text(path: Path, data: bytes, choices: Choices) -> Table:
    kind = next((kind for starts, kind in _NOT_READ.items() if data.startswith(starts)), None)
    # Digits are the same in every code page. Python's csv module ends lines so on Windows.
    text = decode(data.replace(b"\r\r\n", b"\n"), path, otherwise=_code_page(data, choices))
    if kind or "\0" in text[:1000]:
        raise InputError(
            f"{path} is {kind or 'a binary file of an unknown kind'}. "
            "Save the front as text, .xlsx, .npy, .npz or .mat."
        )
    with _opening(path, "text"):
        return read_table(text, str(path), choices.header)


def _code_page(data: bytes, choices: Choices) -> str:
    """The one that spells most of the titles that are asked for. It matters for nothing else."""
    asked = (choices.columns, choices.objectives, choices.maximize, [choices.runs])
    titles = [x for each in asked if isinstance(each, Sequence) for x in each if isinstance(x, str)]
    foreign = [title for title in titles if not title.isascii()]
    return max(
        _CODE_PAGES, key=lambda page: sum(x.encode(page, "replace") in data for x in foreign)
    )


def _npz(data: bytes) -> dict[str, Any]:
    arrays = {}
    with np.load(io.BytesIO(data), allow_pickle=False) as archive:
        for name in archive:
            try:
                arrays[name] = archive[name]
            except ValueError:  # pickled objects, which are never loaded
                arrays[name] = None
    return arrays


def _workbook(path: Path, data: bytes, choices: Choices) -> Table:
    from python_calamine import CalamineWorkbook

    with _opening(path, "a spreadsheet"), CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
        sheets = {name: _unmerged(book.get_sheet_by_name(name)) for name in book.sheet_names}
    numeric = [name for name, rows in sheets.items() if any(map(_has_numbers, rows))]
    names = pick(str(path), numeric or list(sheets), choices.table)
    tables = [_sheet(f"{path}, sheet {name}", sheets[name], choices) for name in names]
    return _stacked(str(path), tables) if tables[1:] else tables[0]


def _unmerged(sheet: Any) -> list[list[Any]]:
    """Its rows. A cell that is merged downwards, as a run's label often is, stands in each."""
    rows = sheet.to_python(skip_empty_area=False)
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or []:
        for row in filter(_has_numbers, rows[top + 1 : bottom + 1]):
            row[left : left + 1] = rows[top][left : left + 1]
    return rows


def _has_numbers(row: list[Any]) -> bool:
    return sum(type(cell) in (int, float) for cell in row) > 1


def _sheet(source: str, rows: list[list[Any]], choices: Choices) -> Table:
    """Through text, so that a sheet and its CSV file mean the same."""
    for row in filter(_has_numbers, rows):
        numbers = [cell for cell in row if cell != ""]
        if numbers == list(range(len(numbers))):  # perhaps pandas' titles
            row[:] = [cell if cell == "" else int(cell) for cell in row]
        break
    text = io.StringIO()
    lines = ([str(cell).replace("\n", " ") for cell in row] for row in rows)
    csv.writer(text, delimiter=";", lineterminator="\n").writerows(lines)
    table = read_table(text.getvalue(), source, choices.header, separator=";")
    table.unit = "row"
    return table


def _stacked(source: str, tables: list[Table]) -> Table:
    """A sheet a run."""
    first = tables[0]
    for table in tables:
        if (table.width, table.titles, table.block_count) != (first.width, first.titles, 1):
            raise InputError(f"{table.source} is not one table with the first sheet's columns.")
    return Table(
        source,
        np.vstack([table.values for table in tables]),
        first.titles,
        np.concatenate([table.lines for table in tables]),
        np.repeat(np.arange(len(tables)), [len(table.lines) for table in tables]),
        len(tables),
        texts={
            j: [table.cell(i, j) for table in tables for i in range(len(table.lines))]
            for j in set().union(*(table.texts for table in tables))
        },
        faults={j: fault for table in tables for j, fault in table.faults.items()},
        warnings=[warning for table in tables for warning in table.warnings],
        unit="a sheet's row",
    )
