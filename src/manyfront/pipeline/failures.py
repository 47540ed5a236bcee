"""What went wrong in the jobs: each leaves a note, and the summary says each kind once."""

import json
import re
import traceback
from collections import defaultdict
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from manyfront.adapters.user_code import users_traceback
from manyfront.errors import EvaluationError, InputError, StorageError
from manyfront.fingerprint import digest_of
from manyfront.formats.files import write
from manyfront.study.study_file import Study

KINDS_SHOWN = 3


class Failure(NamedTuple):
    text: str
    kind: str  # alike for the failures that have one cause
    cell: str = ""  # of a run


class RunsFailedError(InputError):
    def __init__(self, failures: list[Failure]) -> None:
        super().__init__(f"{len(failures)} run(s) failed. The others are stored.")
        self.failures = failures


def explain(error: BaseException) -> Failure:
    """An error's kind is the line that raised it; for one of ours, its words without numbers."""
    is_ours = isinstance(error, InputError | EvaluationError | StorageError)
    text = users_traceback(error)
    if is_ours and "Traceback" not in text:
        text = str(error)
    lines = [f"{each.filename}:{each.lineno}" for each in traceback.extract_tb(error.__traceback__)]
    words = re.sub(r"\[.*\]|\S*\d\S*", "", str(error)) * is_ours
    return Failure(text, f"{type(error).__name__} {lines[-1:]} {words}")


def leave_note(study: Study, job: list[str], failures: list[Failure]) -> None:
    write(study.work / f"{digest_of(job)}.failed", json.dumps(failures))


def _notes(study: Study) -> list[Path]:
    return sorted(study.work.glob("*.failed"))


def clear_notes(study: Study) -> None:
    for note in _notes(study):
        with suppress(OSError):
            note.unlink()


def failure_summary(study: Study) -> str:
    kinds = defaultdict(list)
    for note in _notes(study):
        with suppress(ValueError):  # the first release's notes were plain text
            for failure in (Failure(*each) for each in json.loads(note.read_bytes())):
                kinds[failure.kind].append(failure)
    parts = [_once(alike) for alike in list(kinds.values())[:KINDS_SHOWN]]
    if len(kinds) > KINDS_SHOWN:
        parts.append(f"{len(kinds) - KINDS_SHOWN} other kinds of failure are in {study.logs}.")
    if runs := sum(bool(each.cell) for alike in kinds.values() for each in alike):
        opening = f"{study.name}: {runs} run(s) failed, so no table is made."
        parts.insert(0, f"{opening} All other runs are stored, and will not be redone.")
    return "\n\n".join(parts)


def _once(alike: list[Failure]) -> str:
    first, *others = sorted(alike, key=lambda failure: failure.cell)
    if not first.cell:
        return f"manyfront: {first.text}"
    if not others:
        return first.text
    cells = list(dict.fromkeys(failure.cell for failure in others))
    where = "; ".join(cells[:2]) + f"; and {len(cells) - 2} more" * (len(cells) > 2)
    return f"{first.text}\n{len(others)} more failed in the same way: {where}."
