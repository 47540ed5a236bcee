"""Files of designs: a row a solution, under the names of its variables and objectives."""

import io
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from manyfront.arrays import Floats
from manyfront.errors import InputError
from manyfront.formats.files import write
from manyfront.formats.fronts.containers import open_table
from manyfront.formats.fronts.table import Choices
from manyfront.formats.sheets import as_text

if TYPE_CHECKING:
    import pandas as pd


def read_designs(path: Path, names: Sequence[str]) -> Floats:
    """The columns of these names, in any file that a front can be read from; or all, if bare."""
    table = open_table(path, Choices())
    titles = [title.removeprefix("'") for title in table.titles or []]
    for name in names if titles else []:
        if titles.count(name) != 1:
            raise InputError(
                f"{path} needs one column {name!r}, and has {', '.join(titles)}. "
                "Title the columns as the variables are named, or leave the titles out."
            )
    columns = [titles.index(name) for name in names] if titles else list(range(table.width))
    X = table.values[:, columns]
    for row, j in np.argwhere(~np.isfinite(X)):
        raise InputError(f"{table.place(row)}: {table.cell(row, columns[j])!r} is not a number.")
    return X


def write_designs(path: Path, designs: "pd.DataFrame") -> None:
    """As CSV, or as a workbook if the name asks for one."""
    table = designs.rename(columns=as_text)
    if path.suffix.lower() == ".xlsx":
        table.to_excel(book := io.BytesIO(), index=False)
        write(path, book.getvalue())
    else:
        write(path, table.to_csv(index=False, lineterminator="\n"))
