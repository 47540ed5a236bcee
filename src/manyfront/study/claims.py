"""A claim about an algorithm, stated in a study file as a check on the scores."""

from collections.abc import Mapping
from dataclasses import dataclass

from manyfront.formats.yaml_lines import Block, PlacedError
from manyfront.study.grid import MAIN, Grid
from manyfront.study.inheritance import labels
from manyfront.study.overrides import Names, matched


@dataclass(frozen=True)
class Claim:
    says: str
    published: str
    check: str  # "rank", "wins" or "top two"
    place: int  # the worst place by average rank at which a "rank" claim holds
    grid: str
    indicator: str
    subject: str
    rivals: list[str]
    problems: list[str]  # none means all, as for objectives
    objectives: list[int]


def claim_of(block: Block, grids: Mapping[str, Grid], names: Names) -> Claim:
    grid = grids[(matched(block, "experiment", grids, "experiment") or [MAIN])[0]]
    algorithms, indicators = labels(grid.algorithms), labels(grid.indicators)
    subject = (matched(block, "subject", algorithms, "algorithm") or [grid.control])[0]
    rivals = matched(block, "rivals", algorithms, "algorithm") or algorithms
    if set(rivals) == {subject}:
        raise PlacedError(f"{block.place}: a claim needs a rival to compare {subject} with.")
    return Claim(
        says=block["says"].strip(),
        published=block.get("published", "").strip(),
        check=block["check"],
        place=int(block.get("place", 1)),
        grid=grid.name,
        indicator=(matched(block, "indicator", indicators, "indicator") or indicators)[0],
        subject=subject,
        rivals=[rival for rival in rivals if rival != subject],
        problems=names.problems_in(block, "problems"),
        objectives=block.values_of("objectives"),
    )
