"""`manyfront run`: one run, outside the store."""

import io
import sys
import time
from pathlib import Path

from matplotlib import style

from manyfront.adapters.user_code import users_traceback
from manyfront.commands.one_cell import cell_from_words, cell_in_study
from manyfront.engine.launch import Result
from manyfront.errors import InputError, match_name
from manyfront.formats.files import write
from manyfront.limits import check_count
from manyfront.report.figure import STYLE
from manyfront.report.front_plots import plot_fronts
from manyfront.results.obtaining import perform, warm_up
from manyfront.study.cells import Cell
from manyfront.study.study_file import load_study


def main(
    algorithm: str,
    problem: str,
    parameters: list[str],
    objectives: int | None,
    population: int | None,
    evaluations: int | None,
    seed: int,
    study: str | None,
    experiment: str,
    plot: Path,
    front: Path | None,
) -> int:
    budget = {"population": population, "evaluations": evaluations}
    words = parameters + [f"{key}={value}" for key, value in budget.items() if value is not None]
    if study is None:
        cell = cell_from_words(algorithm, problem, objectives, words)
    elif words:
        raise InputError("With --study, all the settings come from the study.")
    else:
        grids = load_study(study).grids
        cell = cell_in_study(
            grids[match_name(experiment, grids, "experiment")], algorithm, problem, objectives
        )
    kind = match_name(plot.suffix, [".png", ".pdf", ".svg"], "kind of picture")
    check_count("seed", seed, least=0)
    warm_up([cell])
    started = time.process_time()
    try:
        result = perform(cell, seed)
    except Exception as error:
        print(f"{cell} failed with seed {seed}.\n{users_traceback(error)}", file=sys.stderr)
        return 1
    seconds = time.process_time() - started
    print(
        f"{cell}, seed {seed}: {len(result.F)} solutions, "
        f"{result.evaluations:,} evaluations, {seconds:.2f} s"
    )
    if front is not None:
        titles = ",".join(f"f{m + 1}" for m in range(cell.instance.objectives))
        write(front, "\n".join([titles, *(",".join(map(repr, f)) for f in result.F.tolist()), ""]))
        print(f"Wrote {front}")
    write(plot, _picture(cell, result, kind))
    print(f"Wrote {plot}")
    return 0


def _picture(cell: Cell, result: Result, kind: str) -> bytes:
    problem, title, picture = (
        cell.instance.problem,
        f"{cell.label} on {cell.instance.label}",
        io.BytesIO(),
    )
    shows_truth = problem.ideal is not None and problem.objectives <= 3
    with style.context(["default", STYLE]):
        drawing = plot_fronts(
            {title: result.F}, {title: problem.front(2000)} if shows_truth else {}, 1
        )
        drawing.savefig(picture, format=kind[1:], dpi=220)
    return picture.getvalue()
