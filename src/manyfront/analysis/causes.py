"""Which of a study's causes accounts for each published value that does not agree."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from manyfront.study.causes import Cause, Cover

UNLISTED = Cause("untraced", "untraced", "No cause in the study file covers these.", [])


def cause_of_value(value: Mapping[str, Any], causes: Sequence[Cause]) -> Cause:
    """The first that covers this row of the comparison."""
    covering = (cause for cause in causes if any(_covers(each, value) for each in cause.covers))
    return next(covering, UNLISTED)


def _covers(cover: Cover, value: Mapping[str, Any]) -> bool:
    choices = (
        (cover.problems, value["problem"]),
        (cover.objectives, int(value["objectives"])),
        (cover.algorithms, value["algorithm"]),
        (cover.tables, value["table"]),
        (cover.verdicts, value["verdict"]),
    )
    return all(not allowed or found in allowed for allowed, found in choices)


def counted(values: pd.DataFrame, causes: Sequence[Cause]) -> list[tuple[Cause, int]]:
    """The causes that account for any of these values, each with their number."""
    counts = values.cause.value_counts()
    listed = {cause.name: cause for cause in [UNLISTED, *causes]}
    order = dict.fromkeys(cause.name for cause in [*causes, UNLISTED])
    return [(listed[name], int(counts[name])) for name in order if name in counts]


def explained(values: pd.DataFrame, causes: Sequence[Cause]) -> int:
    """How many of these values agree, or have a cause that is shown."""
    shown = sum(count for cause, count in counted(values, causes) if cause.status == "shown")
    return int((values.verdict == "agrees").sum()) + shown
