"""`manyfront score`: the runs in another tool's file, scored as a study would score them.

The scores go to standard output, and all that is said about them to standard error.
"""

import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from manyfront.arrays import Floats
from manyfront.commands.score_options import USUAL_INDICATORS
from manyfront.errors import InputError
from manyfront.formats.front_files import KEEP_THEM, FrontFile, read_file, read_reference
from manyfront.formats.sheets import number
from manyfront.indicators import cautions
from manyfront.problems import catalogue
from manyfront.problems.base import Problem
from manyfront.study.measures import measure_of
from manyfront.study.protocols import Truth, indicator_name

Words = Sequence[str] | None
_VOLUMES = {"hv", "hv-sampled"}
_NEED_NO_FRONT = {*_VOLUMES, "pd", "sp"}


def main(
    file: Path,
    problem: str | None,
    reference: Path | None,
    objectives: int | None,
    indicators: Words,
    unscaled: bool,
    *,
    ideal: Words = None,
    nadir: Words = None,
    point: Words = None,
    columns: Words = None,
    reference_columns: Words = None,
    maximize: Words = None,
    header: str | None = None,
    **reading: Any,
) -> None:
    has_scale = unscaled or bool(ideal and nadir)
    has_front = problem is not None or reference is not None
    if indicators is USUAL_INDICATORS and not has_front:
        indicators = ["hv"] if point or nadir else indicators
    names = [indicator_name(name) for name in _split(indicators)]
    needs_front = not (has_scale and _NEED_NO_FRONT.issuperset(names))
    if (problem and reference) or (needs_front and not has_front):
        raise InputError(
            "Give either --problem or --reference, to measure against. For hv alone, --point with "
            "--unscaled will do, or --ideal with --nadir."
        )
    if unscaled and (ideal or nadir):
        raise InputError("--ideal and --nadir set the scale, so they do not go with --unscaled.")
    count = objectives or (catalogue.fixed_objectives(problem) if problem else None)
    reading |= {"columns": _columns(columns), "header": header and header == "true"}
    front = _read(file, count, maximize, reading)
    M = len(front.columns)
    signs = np.where(np.isin(range(M), front.maximised), -1.0, 1.0)
    known: Problem
    if problem:
        known = catalogue.problem(problem, M)
        if known.ideal is None and needs_front:
            raise InputError(f"The true front of {known.name} is not known. Give --reference.")
    else:
        chosen = _columns(reference_columns)
        points = _reference(reference, front, chosen, bool(columns)) if reference else None
        known = Problem(list, [0], [1], M, front=points)
    best = _vector("ideal", ideal, M) * signs if ideal else None
    worst = _vector("nadir", nadir, M) * signs if nadir else None
    _check_order(best, worst, known)
    truth = Truth(known, lambda: front.runs, best, worst)
    corner = _vector("point", point, M) * (signs if unscaled else 1) if point else np.full(M, 1.1)
    scores = {}
    for name in names:
        options = {"normalise": not unscaled} | (
            {"point": corner.tolist()} if name in _VOLUMES else {}
        )
        score = measure_of(name, name, options, known).prepare(truth)
        scores[name] = [score(F, []) if len(F) else np.nan for F in front.runs]
    _show(front, scores)
    if point and not unscaled:
        _tell("--point is on the scale from the ideal (0) to the nadir (1). See --unscaled.")
    for sentence in _cautions(front, truth, names, unscaled, corner):
        _tell(f"Warning: {sentence}")


def _read(path: Path, count: int | None, maximize: Words, options: dict[str, Any]) -> FrontFile:
    words = [word.casefold() for word in _split(maximize)]
    chosen = None if maximize is None else [] if words == ["none"] else _columns(maximize)
    if words == ["all"]:
        chosen = list(range(len(read_file(path, count, **options).columns)))
    elif chosen and options["columns"]:
        for m, column in enumerate(options["columns"]):
            if column in chosen and isinstance(column, int) and column != m:
                raise InputError(
                    f"--maximize counts among the objectives, where the file's column {column + 1} "
                    f"is number {m + 1}. To leave no doubt, write f{m + 1} for that one."
                )
    front = read_file(path, count, maximize=chosen, **options)
    _describe(path, front)
    if not len(front.pooled):
        raise InputError(f"{path} has no feasible solution. {KEEP_THEM}")
    if len(front.columns) < 2:
        raise InputError(f"{path} has one column of numbers, and a front needs at least two.")
    return front


def _reference(
    path: Path, front: FrontFile, columns: list[str | int] | None, were_chosen: bool
) -> Floats:
    """In the directions of the file that is scored, and by the same titles if it has them.

    Only columns that the user chose may be a part of the reference's objectives.
    """
    like = front.columns if front.titled else len(front.columns)
    if columns is None and were_chosen and front.titled:
        with suppress(InputError):
            return _reference(path, front, [*front.columns], were_chosen)
    try:
        reference = read_reference(path, like, columns=columns, maximize=front.maximised)
    except InputError as error:
        raise InputError(str(error).replace("--columns", "--reference-columns")) from None
    _describe(path, reference)
    return reference.pooled


def _describe(path: Path, file: FrontFile) -> None:
    taken = ", ".join(
        name + " (maximised)" * (m in file.maximised) for m, name in enumerate(file.columns)
    )
    if not (file.titled or file.left_out or file.maximised):
        taken = f"all {len(file.columns)}"
    left_out = f"; left out: {_shortened(file.left_out)}" * bool(file.left_out)
    _tell(f"Columns taken from {path}: {taken}{left_out}")
    for warning in file.warnings:
        _tell(f"Warning: {warning}")


def _show(front: FrontFile, scores: dict[str, list[float]]) -> None:
    objectives = f"{len(front.columns)} objectives"
    if len(front.runs) == 1:
        print(f"{len(front.runs[0])} solutions, {objectives}")
        for name, [value] in scores.items():
            print(f"{name:<11}{number(value)}")
        return
    print(f"{len(front.runs)} runs, {objectives}")
    columns = [["", *front.labels], ["solutions", *(str(len(F)) for F in front.runs)]]
    columns += [[name, *(number(v) or "-" for v in values)] for name, values in scores.items()]
    widths = [max(map(len, column)) for column in columns]
    for row in zip(*columns):
        print("  ".join(map(str.ljust, row, widths)).rstrip())


def _cautions(
    front: FrontFile, truth: Truth, names: list[str], unscaled: bool, corner: Floats
) -> Iterator[str]:
    known, scale = truth.problem, truth.scaler(not unscaled)
    if known.given_front is not None:
        yield from filter(None, [cautions.dominated_reference(known.given_front)])
    if known.ideal is not None and known.nadir is not None:
        ends = np.array([known.ideal, known.nadir])
        yield from filter(None, [cautions.beyond_reference(front.pooled, ends)])
    said: dict[str | None, list[str]] = {}
    for label, F in zip(front.labels, front.runs):
        found = ["There is no feasible solution to score." * (not len(F)) or None]
        if len(F) and _VOLUMES.intersection(names):
            found.append(cautions.empty_box(scale(F), corner))
            found.append(cautions.estimated_hv(scale(F), corner) if "hv" in names else None)
        for sentence in found:
            said.setdefault(sentence, []).append(label)
    for sentence, labels in said.items():
        if sentence:
            yield f"{_shortened(labels)}: " * (len(labels) < len(front.runs)) + sentence


def _check_order(ideal: Floats | None, nadir: Floats | None, known: Problem) -> None:
    if ideal is None and nadir is None:
        return
    best, worst = known.ideal if ideal is None else ideal, known.nadir if nadir is None else nadir
    if best is not None and worst is not None and (best >= worst).any():
        raise InputError(
            f"In objective {(best >= worst).argmax() + 1}, the ideal is no better than the nadir. "
            "Give both in the file's own signs: a maximised objective's ideal is the greater."
        )


def _split(words: Words) -> list[str]:
    return [part.strip() for word in words or [] for part in word.split(",") if part.strip()]


def _columns(words: Words) -> list[str | int] | None:
    """The command line counts from 1, and the reader from 0."""
    columns: list[str | int] = []
    for word in _split(words):
        if span := re.fullmatch(r"(\d{1,5})(?:-(\d{1,5}))?", word):
            first, last = int(span[1]), int(span[2] or span[1])
            if not 0 < first <= last:
                raise InputError(f"On the command line, columns count up from 1: not {word}.")
            columns += range(first - 1, last)
        else:
            columns.append(word)
    return columns or None


def _vector(name: str, words: Words, objectives: int) -> Floats:
    try:
        values = np.array(_split(words), dtype=float)
    except ValueError:
        values = np.array([np.nan])
    if len(values) not in (1, objectives) or not np.isfinite(values).all():
        raise InputError(
            f"--{name} takes one number, or one for each of the {objectives} objectives, "
            f"not {' '.join(words or [])!r}."
        )
    return values * np.ones(objectives)


def _shortened(names: list[str]) -> str:
    return ", ".join(names if len(names) <= 8 else [*names[:3], "...", *names[-3:]])


def _tell(sentence: str) -> None:
    sys.stdout.flush()
    print(sentence, file=sys.stderr)
