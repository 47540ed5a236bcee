"""What every kind of file is first read into, and the choices that a user can make about it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.errors import InputError

Column = str | int
# What the blocks of a file are. "unclear" is for empty rows in what looks like one table.
Blocks = Literal["runs", "snapshots", "unclear"]


@dataclass(frozen=True)
class Choices:
    """See `read_fronts`."""

    columns: Sequence[Column] | None = None
    objectives: int | Sequence[str] | None = None
    maximize: Sequence[Column] | None = None
    runs: str | None = None
    table: str | None = None
    header: bool | None = None
    keep_infeasible: bool = False

    @property
    def count(self) -> int | None:
        """How many objectives there must be."""
        return len(self.objectives) if isinstance(self.objectives, Sequence) else self.objectives


@dataclass
class Table:
    source: str  # the file, and the sheet or the array in it
    values: Floats  # NaN where a cell is no number
    titles: list[str] | None
    lines: Ints  # each row's place in the file
    blocks: Ints  # each row's block, from 0
    block_count: int = 1  # a block may be empty
    blocks_are: Blocks = "runs"
    evaluations: list[float] | None = None  # spent at each block, if the file says
    texts: dict[int, list[str]] = field(default_factory=dict)  # of columns that are not all numbers
    faults: dict[int, str] = field(default_factory=dict)  # why a column cannot be an objective
    maximised: list[str] = field(default_factory=list)  # titles, if the file says
    warnings: list[str] = field(default_factory=list)
    unit: str = "line"

    @property
    def width(self) -> int:
        return self.values.shape[1]

    def title(self, column: int) -> str:
        return self.titles[column] if self.titles else ""

    def name(self, column: int) -> str:
        """Ordinals, since Python counts columns from 0 and the command line from 1."""
        return self.title(column) or f"the {ordinal(column + 1)}"

    def names(self, columns: Sequence[int]) -> str:
        names = [self.name(column) for column in columns]
        return ", ".join(names if len(names) <= 20 else [*names[:3], "...", *names[-3:]])

    def cell(self, row: int, column: int) -> str:
        if column in self.texts:
            return self.texts[column][row]
        return f"{self.values[row, column]:.15g}".replace("nan", "NaN")

    def place(self, row: int) -> str:
        return f"{self.source}, {self.unit} {self.lines[row]}"


def table_of(source: str, runs: Sequence[Floats], titles: list[str] | None = None) -> Table:
    """Of matrices, one a run."""
    if len({run.shape[1] for run in runs}) > 1:
        raise InputError(f"{source} holds matrices with different numbers of columns.")
    values = np.vstack(runs).astype(float)
    blocks = np.repeat(np.arange(len(runs)), [len(run) for run in runs])
    lines = np.arange(1, len(values) + 1)
    return Table(source, values, titles, lines, blocks, len(runs), unit="row")


def ordinal(number: int) -> str:
    ending = {1: "st", 2: "nd", 3: "rd"}.get(0 if 10 < number % 100 < 14 else number % 10, "th")
    return f"{number}{ending}"


def option(name: str, value: str = "") -> str:
    """An option as a study or Python spells it, and as the command line does."""
    flag = f"--{name.replace('_', '-')} {value}".strip().removesuffix(" true" * (name != "header"))
    return f"`{name}: {value}` ({flag})" if value else f"`{name}` ({flag})"
