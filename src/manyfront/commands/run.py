"""`manyfront run`: one run, outside the store."""

import io
import sys
import time
import warnings
from collections.abc import Iterator
from pathlib import Path

from manyfront.commands.one_cell import cell_from_words, cell_in_study
from manyfront.engine.launch import Result
from manyfront.errors import InputError, match_name
from manyfront.formats.designs import read_designs, write_designs
from manyfront.formats.files import check_writable, write
from manyfront.limits import check_count
from manyfront.pipeline.failures import explain
from manyfront.plot import front as front_plot
from manyfront.results.obtaining import perform, warm_up
from manyfront.results.remarks import Remarks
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
    variables: bool,
    initial: Path | None,
    workers: int | None,
    checkpoint: Path | None,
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
    if variables and front is None:
        raise InputError("--variables adds to the file that --front names.")
    _check_outputs({"--plot": plot, "--front": front, "--checkpoint": checkpoint})
    designs = initial and read_designs(initial, cell.instance.problem.variable_names)
    asked = {"initial": designs, "workers": workers, "checkpoint": checkpoint, "progress": True}
    warm_up([cell])
    warnings.formatwarning = lambda message, *_, **__: f"manyfront: {message}\n"
    started = time.perf_counter()
    try:
        result = perform(cell, seed, **{k: v for k, v in asked.items() if v is not None})
    except Exception as error:
        print(f"{cell} failed with seed {seed}.\n{explain(error).text}", file=sys.stderr)
        return 1
    print(*_account(cell, seed, result, time.perf_counter() - started), sep="\n")
    if front is not None:
        whole = variables or _is_described(result)
        frame, first = result.to_frame(), list(result.objective_names)
        write_designs(front, frame[first + [name for name in frame if name not in first] * whole])
        print(f"Wrote {front}" + " (objectives only; --variables adds the rest)" * (not whole))
    write(plot, _picture(cell, result, kind))
    print(f"Wrote {plot}")
    return 0


def _check_outputs(files: dict[str, Path | None]) -> None:
    """Now, and not after a run of hours."""
    taken: dict[Path, str] = {}
    for option, file in files.items():
        if file is None:
            continue
        check_writable(file.parent)
        if file.is_dir():
            raise InputError(f"{option} needs a file's name, and {file} is a folder.")
        if (first := taken.setdefault(file.resolve(), option)) != option:
            raise InputError(f"{first} and {option} both name {file}.")


def _account(cell: Cell, seed: int, result: Result, seconds: float) -> Iterator[str]:
    feasible = f" ({result.feasible.sum()} feasible)" * cell.instance.problem.constrained
    yield (
        f"{cell}, seed {seed}: {len(result.F)} solutions{feasible}, "
        f"{result.evaluations:,} evaluations, {seconds:.2f} s"
    )
    remarks = Remarks()
    run = {"evaluations": str(result.evaluations), "failures": str(result.failures)}
    remarks.add(cell, [run], {"failure": result.failure})
    yield from remarks.sentences()


def _is_described(result: Result) -> bool:
    """Scripts read the file of a bare problem as objectives alone, so that one stays as it is."""
    bare = Result(result.X, result.F, result.evaluations)
    names = result.variable_names + result.objective_names
    return bool(
        names != bare.variable_names + bare.objective_names
        or (result.signs < 0).any()
        or result.integers
        or result.G.size
    )


def _picture(cell: Cell, result: Result, kind: str) -> bytes:
    title, picture = f"{cell.label} on {cell.instance.label}", io.BytesIO()
    front_plot(result, cell.instance.with_front, title=title).savefig(
        picture, format=kind[1:], dpi=220
    )
    return picture.getvalue()
