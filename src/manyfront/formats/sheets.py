"""CSV files in which users' labels stay text, also in a spreadsheet."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from manyfront.formats.files import read_text, write

Row = dict[str, str]
_STARTS_A_FORMULA = ("=", "+", "-", "@", "'")
LABEL_COLUMNS = {
    "problem",
    "algorithm",
    "subject",
    "rival",
    "group",
    "claim",
    "as_published",
    "as_reproduced",
}


def number(value: float) -> str:
    return "" if value != value else f"{value:.8g}"


def write_sheet(path: Path, columns: Sequence[str], rows: Iterable[Mapping[str, Any]]) -> None:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows([_cell(column, row.get(column, "")) for column in columns] for row in rows)
    write(path, text.getvalue())


def _cell(column: str, value: Any) -> str:
    text = number(value) if isinstance(value, float) else str(value)
    return as_text(text) if column in LABEL_COLUMNS else text


def as_text(label: str) -> str:
    """So that a spreadsheet does not take it for a formula."""
    return f"'{label}" if label.startswith(_STARTS_A_FORMULA) else label


def read_sheet(path: Path) -> list[Row]:
    rows = list(csv.DictReader(io.StringIO(read_text(path))))
    for column in LABEL_COLUMNS.intersection(rows[0] if rows else []):
        for row in rows:
            row[column] = row[column].removeprefix("'")
    return rows


def sheet_name(kind: str, grid: str) -> str:
    """scores.csv for the main grid, scores-sweep.csv for a side grid."""
    return f"{kind}.csv" if grid == "main" else f"{kind}-{grid}.csv"
