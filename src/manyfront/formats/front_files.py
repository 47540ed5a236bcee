"""Reading a front that another tool wrote: text, .npy, or a plain matrix in a .mat file."""

import csv
import glob
import io
import re
from pathlib import Path

import numpy as np

from manyfront.arrays import Floats
from manyfront.errors import InputError
from manyfront.formats.files import read_bytes, read_text
from manyfront.problems.catalogue import problem_names

_NUMBER = re.compile(r"[-+]?((\d+\.?\d*|\.\d+)([eE][-+]?\d+)?|nan|inf|infinity)", re.I | re.ASCII)
_DECIMAL_COMMA = re.compile(r"[-+]?\d+,\d+([eE][-+]?\d+)?")
_MAYBE_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")
_COMMENT = re.compile(
    r"\s*(#(?![,;\t]|[A-Z/0]+[!?]|N/A|N[VB]\b|#+[,;\t])|%|sep=)"
)  # #N/A is a cell
_MISSING = re.compile(r"|n/?a|none|null|missing|#[\w/]+[!?]?", re.IGNORECASE)
_INDEX_TITLES = {"", "#", "id", "index", "no", "no.", "row"}
Row = tuple[int, list[str]]


def find_fronts(pattern: Path, problem: str, objectives: int) -> list[Path]:
    """One file a run, in the order of the numbers in their names."""
    text = str(pattern)
    if "{problem}" not in text and (pattern / problem).is_dir():
        text += "/{problem}" + "/{objectives}" * (pattern / problem / str(objectives)).is_dir()
    pieces = text.replace("{problem}", problem).replace("{objectives}", str(objectives)).split("*")
    found = [Path(match) for match in glob.glob("*".join(map(glob.escape, pieces)))]
    if "*" not in text and found and found[0].is_dir():
        # jMetal keeps each run's variables in a VAR file beside its FUN file.
        found = [file for file in found[0].iterdir() if not file.name.startswith((".", "VAR"))]
    # A * must not let Minus-DTLZ2's files pass for DTLZ2's.
    longer = [name for name in problem_names() if problem in name != problem and name not in text]
    files = [f for f in found if f.is_file() and not any(name in str(f) for name in longer)]
    if not files:
        raise InputError(f"No fronts for {problem} with {objectives} objectives in {pattern}.")
    return sorted(files, key=lambda file: re.sub(r"\d+", lambda n: n[0].zfill(20), str(file)))


def read_front(path: Path, objectives: int | None = None) -> Floats:
    """One row a solution, one column an objective."""
    binary = {".npy": _read_npy, ".mat": _read_mat}.get(path.suffix.lower())
    if binary is None:
        return _read_table(path, objectives)
    data = io.BytesIO(read_bytes(path))
    try:
        front = binary(data).astype(float, order="C", casting="same_kind")
    except Exception as error:  # these readers raise many kinds
        raise InputError(f"{path} does not hold one matrix of numbers: {error}") from None
    if front.ndim != 2 or not front.size or front.shape[1] != (objectives or front.shape[1]):
        raise InputError(
            f"{path} has shape {front.shape}. A front needs a row for each solution "
            f"and a column for each of the {objectives or 'M'} objectives."
        )
    if not np.isfinite(front).all():
        row = np.isfinite(front).all(axis=1).argmin() + 1
        raise InputError(f"{path}, row {row}: objectives must be finite, not NaN or infinity.")
    return front


def _read_npy(data: io.BytesIO) -> np.ndarray:
    return np.load(data, allow_pickle=False)


def _read_mat(data: io.BytesIO) -> np.ndarray:
    from scipy.io import loadmat

    try:
        variables = {k: v for k, v in loadmat(data).items() if not k.startswith("__")}
    except NotImplementedError:
        raise ValueError("it is in MATLAB's format 7.3. Save it with '-v7'.") from None
    matrices = [v for v in variables.values() if v.dtype.kind in "fiu" and v.size > 1]
    if len(matrices) != 1:
        raise ValueError(f"it has {', '.join(variables)}. Save the objectives alone.")
    return matrices[0]


def _read_table(path: Path, objectives: int | None) -> Floats:
    rows = _split(read_text(path))
    first = next((i for i, (_, cells) in enumerate(rows) if _is_data(cells)), None)
    if first is None:
        raise InputError(f"{path} holds no rows of numbers.")
    titles, data = rows[first - 1][1] if first else [], rows[first:]
    if len(titles) == len(data[0][1]) and titles[0].lower() in _INDEX_TITLES:  # as pandas writes
        titles, data = titles[1:], [(line, cells[1:]) for line, cells in data]
    elif not titles and _counts_columns(data):
        raise InputError(
            f"{path}, line {data[0][0]}: these could be column numbers or a solution. "
            "Delete the line, or write its values with decimal points."
        )
    _check_commas(path, data)
    width = objectives or len(data[0][1])
    for line, cells in data:
        for cell in cells:
            if not _is_number(cell) or not np.isfinite(_number(cell)):
                found = repr(cell) if cell else "an empty cell"
                raise InputError(f"{path}, line {line}: {found} is not a finite number.")
        if len(cells) != width:
            raise InputError(f"{path}, line {line}: {len(cells)} values, but {width} objectives.")
    front = np.array([[_number(cell) for cell in cells] for _, cells in data])
    return front.take(_column_order(titles, width), axis=1)


def _column_order(titles: list[str], width: int) -> list[int]:
    """As they stand, unless the titles number them, as f2, f1, f3 do."""
    parts = [found for title in titles if (found := re.fullmatch(r"(\D+)(\d+)\W*", title))]
    if len(parts) != width or len({part[1] for part in parts}) > 1:
        return list(range(width))
    return sorted(range(width), key=lambda column: int(parts[column][2]))


def _split(text: str) -> list[Row]:
    """The numbered lines that hold anything, cut at the separator that the rows of numbers use."""
    text = text.replace("\u2212", "-").replace("\xa0", " ").replace("\x1a", "")
    lines = [(n, line) for n, line in enumerate(text.split("\n"), 1) if line.strip(' \t,;|"')]
    lines = [(n, line) for n, line in lines if not _COMMENT.match(line)]
    return max(([(n, _cells(line, mark)) for n, line in lines] for mark in ";\t|, "), key=_fit)


def _fit(rows: list[Row]) -> tuple[int, int]:
    """How many rows a separator cuts into numbers alone, and then into any numbers."""
    kinds = [list(map(_is_number, cells)) for _, cells in rows if len(cells) > 1]
    return sum(map(all, kinds)), sum(map(any, kinds))


def _cells(line: str, separator: str) -> list[str]:
    if separator == " ":
        return line.split()
    cells = [
        cell.strip()
        for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    ]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _is_data(cells: list[str]) -> bool:
    """A broken first row must not pass for a title, so a row that is mostly numbers is data."""
    if cells == ["", *map(str, range(len(cells) - 1))]:  # pandas' titles of unnamed columns
        return False
    numbers = [cell for cell in cells if _is_number(cell)]
    words = sum(not _MISSING.fullmatch(cell) for cell in cells) - len(numbers)
    has_decimals = not all(map(str.isdigit, numbers))  # "Run 1" is a title, but "O.5 0.3" is not
    return not words or len(numbers) + has_decimals > words


def _counts_columns(rows: list[Row]) -> bool:
    first = rows[0][1]
    counted = [[str(start + m) for m in range(len(first))] for start in (0, 1)]
    return first in counted and not all(cell.isdigit() for _, cells in rows for cell in cells)


def _is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell) or _DECIMAL_COMMA.fullmatch(cell))


def _number(cell: str) -> float:
    return float(cell.replace(",", "."))


def _check_commas(path: Path, rows: list[Row]) -> None:
    """A comma in a number is a decimal comma only where nothing else could be meant."""
    cells = [(line, cell) for line, row in rows for cell in row if _is_number(cell)]
    commas = [(line, cell) for line, cell in cells if "," in cell]
    if commas and (
        any("." in cell for _, cell in cells)
        or all(_MAYBE_THOUSANDS.fullmatch(cell) for _, cell in commas)
    ):
        raise InputError(
            f"{path}, line {commas[0][0]}: the comma in {commas[0][1]!r} could mark decimals or "
            "thousands. Save the numbers with decimal points and no other marks."
        )
