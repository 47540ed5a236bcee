"""How a study wants its tables and figures. None of it changes a run or a score."""

from dataclasses import dataclass

from manyfront.formats.yaml_lines import Block, PlacedError
from manyfront.study.grid import Grid
from manyfront.study.overrides import Names


@dataclass(frozen=True)
class Figures:
    fronts: list[tuple[str, int]] | None  # problems and objective counts; None leaves the choice
    width: str  # "page", "column" or "lncs", for tables too


def figures_of(study: Block, grid: Grid, names: Names) -> Figures:
    block = study.get("figures", Block(study.place))
    chosen = [case for each in block.values_of("fronts") for case in _instances(each, grid, names)]
    fronts = list(dict.fromkeys(chosen)) if "fronts" in block else None
    return Figures(fronts, block.get("width", "page"))


def _instances(choice: Block, grid: Grid, names: Names) -> list[tuple[str, int]]:
    problems, counts = names.problems_in(choice, "problem"), choice.values_of("objectives")
    named = [each for each in grid.instances if not problems or each.label in problems]
    found = [(each.label, each.objectives) for each in named]
    for count in set(counts) - {objectives for _, objectives in found}:
        raise PlacedError(
            f"{choice.place}: the study has no such instance with {count} objectives."
        )
    if not found:
        raise PlacedError(f"{choice.place}: the main grid has no such problem.")
    return [case for case in found if not counts or case[1] in counts]
