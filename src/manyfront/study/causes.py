"""Why published values do not come out again, as a study file states it."""

from dataclasses import dataclass

from manyfront.formats.yaml_lines import Block
from manyfront.study.overrides import Names, matched

_VERDICTS = ("inconclusive", "better", "worse")


@dataclass(frozen=True)
class Cover:
    """Some published values. An empty list matches all."""

    problems: list[str]
    objectives: list[int]
    algorithms: list[str]
    tables: list[str]
    verdicts: list[str]


@dataclass(frozen=True)
class Cause:
    name: str
    status: str  # "shown", "likely" or "untraced"
    evidence: str
    covers: list[Cover]


def cause_of(block: Block, names: Names) -> Cause:
    covers = [
        Cover(
            names.problems_in(each, "problem"),
            each.values_of("objectives"),
            matched(each, "algorithm", names.algorithms, "algorithm"),
            each.values_of("table"),
            matched(each, "verdict", _VERDICTS, "verdict"),
        )
        for each in block["covers"]
    ]
    return Cause(block["name"], block["status"], block["evidence"].strip(), covers)
