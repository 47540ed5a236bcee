"""`manyfront score`: one front from another tool, scored as a study would score it."""

from pathlib import Path

from manyfront.errors import InputError
from manyfront.formats.front_files import read_front
from manyfront.formats.sheets import number
from manyfront.problems import catalogue
from manyfront.problems.base import Problem
from manyfront.study.measures import measure_of
from manyfront.study.protocols import Truth, indicator_name


def main(
    file: Path,
    problem: str | None,
    reference: Path | None,
    objectives: int | None,
    indicators: list[str],
    unscaled: bool,
) -> None:
    if (problem is None) == (reference is None):
        raise InputError("Give either --problem or --reference, to measure against.")
    F = read_front(file, objectives or (catalogue.fixed_objectives(problem) if problem else None))
    known: Problem
    if reference is not None:
        known = Problem(list, [0], [1], F.shape[1], front=read_front(reference, F.shape[1]))
    else:
        known = catalogue.problem(str(problem), F.shape[1])
        if known.ideal is None:
            raise InputError(f"The true front of {known.name} is not known. Give --reference.")
    names = [indicator_name(name) for words in indicators for name in words.split(",")]
    truth = Truth(known, lambda: [F])
    print(f"{len(F)} solutions, {F.shape[1]} objectives")
    for name in names:
        score = measure_of(name, name, {"normalise": not unscaled}, known).prepare(truth)
        print(f"{name:<11}{number(score(F, []))}")
