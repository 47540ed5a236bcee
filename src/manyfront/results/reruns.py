"""Doing chosen cells again, for a change that no digest sees. Their old runs are kept."""

import re
import secrets
from contextlib import suppress
from itertools import count
from pathlib import Path

from manyfront.errors import InputError, match_name
from manyfront.formats.files import write, writing
from manyfront.results.store import run_path
from manyfront.study.cells import Cell
from manyfront.study.study_file import RESULTS, Study

_EARLIER = "earlier"  # in a cell's folder: earlier/1, earlier/2, ...
_TOKEN = "rerun"


def _folder(cell: Cell) -> Path:
    return run_path(RESULTS, cell.settings, cell.code, 1).parent


def rerun_token(cell: Cell) -> str:
    """New at each rerun, and a part of the jobs' digests, so every study with the cell follows."""
    with suppress(FileNotFoundError, NotADirectoryError):
        return (_folder(cell) / _TOKEN).read_text("utf-8")
    return ""


def set_aside(cells: list[Cell]) -> int:
    """Move these cells' runs out of the way, and say how many there were."""
    moved = 0
    for folder in set(map(_folder, cells)):
        runs = sorted(folder.glob("*.npz"))
        aside = next(f for n in count(1) if not (f := folder / _EARLIER / str(n)).exists())
        with writing(aside):
            aside.mkdir(parents=True)
            for run in [*runs, *folder.glob("*.checkpoint")]:
                run.replace(aside / run.name)
        write(folder / _TOKEN, secrets.token_hex(8))
        moved += len(runs)
    return moved


def chosen_cells(study: Study, words: list[str]) -> list[Cell]:
    """`words` are labels of algorithms and of problems, counts such as M=5, or `all`."""
    rows = (grid.cells(each) for grid in study.grids.values() for each in grid.instances)
    cells = [cell for row in rows for cell in row if not cell.files]
    algorithms, problems = {c.label for c in cells}, {c.instance.label for c in cells}
    counts = {int(found[1]) for word in words if (found := re.fullmatch(r"[Mm]=(\d+)", word))}
    names = [word for word in words if not re.fullmatch(r"[Mm]=\d+", word)]
    known = ["all", *sorted(algorithms | problems)]
    named = {match_name(name, known, "algorithm or problem") for name in names}
    chosen = [
        cell
        for cell in cells
        if cell.label in (named & algorithms or algorithms)
        and cell.instance.label in (named & problems or problems)
        and (not counts or cell.instance.objectives in counts)
    ]
    if not chosen:
        raise InputError(f"{study.name} has no runs of {' '.join(words)}.")
    return chosen
