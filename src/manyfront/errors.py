"""The errors that manyfront raises on purpose. Each message names its cause."""

import difflib
from collections.abc import Iterable


class InputError(ValueError):
    """A name, setting or file that cannot be used as given."""


class EvaluationError(ValueError):
    """A user's problem returned something other than finite objectives."""


class StorageError(OSError):
    """A file that cannot be written or read, through no fault of its content."""


def suggestion(name: object, known: Iterable[str]) -> str:
    """A sentence that offers the nearest right name, or all of them when none is near."""
    spellings = {option.casefold(): option for option in known}
    nearest = difflib.get_close_matches(str(name).casefold(), spellings, n=1)
    if nearest:
        return f"Did you mean {spellings[nearest[0]]!r}?"
    return f"Choose from: {', '.join(spellings.values())}." if spellings else "There are none."


def match_name(name: object, known: Iterable[str], kind: str) -> str:
    """The known spelling of `name`, without regard to case."""
    spellings = {option.casefold(): option for option in known}
    if (key := str(name).strip().casefold()) not in spellings:
        raise InputError(f"Unknown {kind} {name!r}. {suggestion(name, spellings.values())}")
    return spellings[key]
