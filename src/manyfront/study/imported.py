"""Fronts that a study reads from files: another tool's runs, and a reference set."""

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from manyfront.arrays import Floats
from manyfront.errors import InputError, suggestion
from manyfront.fingerprint import digest, digest_of
from manyfront.formats import front_files
from manyfront.formats.front_files import FrontFile
from manyfront.formats.yaml_lines import Block, at
from manyfront.problems.base import Problem
from manyfront.study.overrides import plain

# Which objectives are maximised is the problem's to say.
READING_KEYS = [key for key in front_files.OPTIONS if key != "maximize"]


@dataclass(frozen=True, eq=False)
class Imported:
    """Another tool's runs on one instance, one a seed."""

    files: tuple[Path, ...]
    runs: list[Floats]  # in the user's signs
    remarks: list[str]

    @cached_property
    def code(self) -> str:
        """Of the numbers as they were read, so that it follows the files and the options alike."""
        return digest_of([digest(F.tobytes()) for F in self.runs])


def read_imported(
    entry: Block, label: str, problem: Problem, seeds: int, other_labels: list[str]
) -> Imported:
    files = front_files.find_fronts(entry.path("fronts"), label, problem.objectives, other_labels)
    names, options = problem.objective_names, _options(entry, problem)
    runs, warnings = front_files.read_runs(files, seeds, names, **options)
    if len(runs) < seeds:
        raise InputError(
            f"{entry['label']} has {len(runs)} front(s) for {label} with {problem.objectives} "
            f"objectives in {files[0] if len(files) == 1 else files[0].parent}, "
            f"but the study has {seeds} seeds."
        )
    first = front_files.read_file(files[0], names, **options)
    remarks = _choice(f"the files of {entry['label']}", first) + _one_of_each_kind(warnings)
    return Imported(tuple(files[:seeds]), [F * problem.signs for F in runs], remarks)


def read_given_front(entry: Block, problem: Problem) -> tuple[Floats, list[str]]:
    """`front` is a path, or settings with a `file`. The points are in the user's signs."""
    given = entry["front"]
    is_path = isinstance(given, str)
    with at(entry.places["front"]):
        for key in [] if is_path else given.without("file", *READING_KEYS):
            raise InputError(f"`front` takes no {key!r}. {suggestion(key, READING_KEYS)}")
        path = entry.path("front") if is_path else given.path("file")
        options = _options(Block(entry.place) if is_path else given, problem)
        file = front_files.read_reference(path, problem.objective_names, **options)
    return file.pooled * problem.signs, _choice(path.name, file) + file.warnings


def _options(block: Block, problem: Problem) -> dict[str, Any]:
    maximize = np.flatnonzero(problem.signs < 0).tolist()
    return plain(block.only(*READING_KEYS)) | {"maximize": maximize or None}


def _one_of_each_kind(warnings: list[str]) -> list[str]:
    """Thirty files would give thirty that differ only in their names and numbers."""
    kinds = defaultdict(list)
    for warning in warnings:
        kinds[re.sub(r"\S*\d\S*", "", warning)].append(warning)
    return [first + f" ({len(rest)} more like it.)" * bool(rest) for first, *rest in kinds.values()]


def _choice(where: str, file: FrontFile) -> list[str]:
    columns = ", ".join(file.columns)
    return [f"In {where}, the objectives are the columns {columns}."] * bool(file.left_out)
