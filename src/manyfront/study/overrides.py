"""Which settings reach which runs: entries, overrides, and values by objective count."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from manyfront.errors import InputError, match_name
from manyfront.formats.yaml_lines import Block, PlacedError, at

BUDGET_KEYS = ("population", "evaluations", "generations")


@dataclass(frozen=True)
class Override:
    """Settings for the runs that match. An empty set matches all."""

    problems: frozenset[str]
    objectives: frozenset[int]
    algorithms: frozenset[str]
    indicators: frozenset[str]
    settings: Block

    def covers(self, problem: str, objectives: int) -> bool:
        return (not self.problems or problem in self.problems) and (
            not self.objectives or objectives in self.objectives
        )


@dataclass(frozen=True)
class Names:
    """All the labels of a study, which `where`, `groups`, `quick` and claims refer to."""

    problems: list[str]
    algorithms: list[str]
    indicators: list[str]
    groups: Mapping[str, list[str]]

    def problems_in(self, block: Block, key: str) -> list[str]:
        """The problems named under a key, with groups spelled out."""
        named = matched(block, key, [*self.groups, *self.problems], "problem or group")
        return [problem for name in named for problem in self.groups.get(name, [name])]

    def override(self, block: Block) -> Override:
        where = block.get("where", Block(block.place))
        if "algorithm" in where and "indicator" in where:
            raise PlacedError(f"{where.place}: an indicator is the same for every algorithm.")
        return Override(
            frozenset(self.problems_in(where, "problem")),
            frozenset(where.values_of("objectives")),
            frozenset(matched(where, "algorithm", self.algorithms, "algorithm")),
            frozenset(matched(where, "indicator", self.indicators, "indicator")),
            block.without("where"),
        )


def matched(block: Block, key: str, known: Iterable[str], kind: str) -> list[str]:
    """The names under a key, each in its known spelling."""
    names = []
    for name, place in block.listed(key):
        with at(place):
            names.append(match_name(name, known, kind))
    return names


def laid_over(*layers: Block) -> Block:
    """Later settings win, but never inherited ones over a study's own.

    A budget replaces an earlier one in either unit.
    """
    base = Block(layers[0].place)
    for layer in sorted(layers, key=lambda layer: layer.level):
        if "evaluations" in layer and "generations" in layer:
            raise PlacedError(
                f"{layer.places['generations']}: give evaluations or generations, not both."
            )
        if "evaluations" in layer or "generations" in layer:
            base = base.without("evaluations", "generations")
        base = base.overlaid(layer)
    return base


def for_objectives(block: Block, objectives: int) -> Block:
    """The settings with each {3: a, 5: b} replaced by its value for this objective count."""
    chosen = block.overlaid()
    for key, value in block.items():
        if isinstance(value, dict) and value and all(count.isdecimal() for count in value):
            if str(objectives) not in value:
                raise PlacedError(
                    f"{block.places[key]}: `{key}` has no value for {objectives} objectives."
                )
            chosen[key] = value[str(objectives)]
    return chosen


def the_one_key(entry: Block, keys: tuple[str, ...], kind: str) -> str:
    """Which of the keys that say what an entry is, this one has."""
    present = [key for key in keys if key in entry]
    if len(present) != 1:
        raise InputError(f"Each {kind} needs exactly one of: {', '.join(keys)}.")
    return present[0]


def numbers_for(objectives: int, key: str, value: Any) -> list[float]:
    """One number for all the objectives, or one for each."""
    values = value if isinstance(value, list) else [value] * objectives
    if len(values) != objectives or not all(
        type(each) in (int, float) and math.isfinite(each) for each in values
    ):
        raise InputError(
            f"{key} must be a number, or one for each of {objectives} objectives, not {value!r}."
        )
    return list(map(float, values))


def plain(value: Any) -> Any:
    """Ordinary lists and dictionaries, for users' code."""
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    return [plain(item) for item in value] if isinstance(value, list) else value
