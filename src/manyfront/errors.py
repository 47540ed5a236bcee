"""The errors that manyfront raises on purpose. Each message names its cause."""

import difflib
import re
from collections.abc import Iterable

_LEAST_LIKENESS = 0.75  # one slip in four letters


class InputError(ValueError):
    """A name, setting or file that cannot be used as given."""


class EvaluationError(ValueError):
    """A user's problem returned something other than finite objectives."""


class StorageError(OSError):
    """A file that cannot be written or read, through no fault of its content."""


def suggestion(name: object, known: Iterable[str]) -> str:
    """A sentence that offers the nearest right name, or all of them when none is near."""
    spellings = {option.casefold(): option for option in known}
    letters = {_letters(option): option for option in spellings.values()}
    typed = _letters(str(name))
    nearest = difflib.get_close_matches(typed, letters, n=1, cutoff=_LEAST_LIKENESS)
    completed = [option for option in letters if len(typed) > 2 and option.startswith(typed)]
    if nearest or len(completed) == 1:
        return f"Did you mean {letters[(nearest or completed)[0]]!r}?"
    return f"Choose from: {', '.join(spellings.values())}." if spellings else "There are none."


def _letters(name: str) -> str:
    """NSGA-III is often typed as nsga3."""
    return re.sub(r"[-_/ ]", "", name.casefold()).replace("iii", "3").replace("ii", "2")


def match_name(name: object, known: Iterable[str], kind: str) -> str:
    """The known spelling of `name`, without regard to case."""
    spellings = {option.casefold(): option for option in known}
    if (key := str(name).strip().casefold()) not in spellings:
        raise InputError(f"Unknown {kind} {name!r}. {suggestion(name, spellings.values())}")
    return spellings[key]
