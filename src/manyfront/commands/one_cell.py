"""One cell, named on the command line."""

from pathlib import Path
from typing import Any

import yaml

from manyfront.adapters.user_code import load_source
from manyfront.algorithms.registry import algorithm_names
from manyfront.errors import InputError, match_name
from manyfront.formats.yaml_lines import Block, Place, scalar
from manyfront.problems import catalogue
from manyfront.study.cells import Cell, cell_of, contender_of
from manyfront.study.grid import Grid
from manyfront.study.instances import FUNCTION_KEYS, instances_of, options_of

_COMMAND_LINE = Place(Path("command line"), 0)


def cell_in_study(grid: Grid, algorithm: str, problem: str, objectives: int | None) -> Cell:
    problem = match_name(problem, [each.label for each in grid.instances], "problem")
    counts = {each.objectives: each for each in grid.instances if each.label == problem}
    if objectives is not None and objectives not in counts:
        raise InputError(
            f"The study has {problem} with {list(counts)} objectives, not {objectives}."
        )
    cells = {cell.label: cell for cell in grid.cells(counts[objectives or min(counts)])}
    return cells[match_name(algorithm, cells, "algorithm")]


def cell_from_words(algorithm: str, problem: str, objectives: int | None, words: list[str]) -> Cell:
    """`words` are KEY=VALUE, for the problem if it takes that key, and else for the algorithm."""
    entry = _entry(problem, catalogue.problem_names(), "problem")
    is_function = "source" in entry and callable(load_source(entry).value)
    options = FUNCTION_KEYS if is_function else options_of(entry)
    settings = Block(_COMMAND_LINE)
    for word in words + [f"objectives={objectives}"] * bool(is_function and objectives):
        key, equals, text = word.partition("=")
        if not equals:
            raise InputError(f"Write a parameter as KEY=VALUE, not {word!r}.")
        is_list = is_function and key in options and ("," in text or text.startswith("["))
        items = [_value(item.strip(" '\"")) for item in text.strip("[]").split(",")]
        settings.put(key, items if is_list else _value(text), _COMMAND_LINE._replace(word=text))
    [instance] = instances_of(entry.overlaid(settings.only(*options)), [objectives or 3], [])
    if objectives not in (None, instance.objectives):
        raise InputError(
            f"{instance.label} has {instance.objectives} objectives, not {objectives}."
        )
    contender = contender_of(_entry(algorithm, algorithm_names(), "algorithm"))
    return cell_of(instance, contender, settings.without(*options), curves=0)


def _value(text: str) -> Any:
    """As a study file would read it."""
    tag = yaml.resolver.Resolver().resolve(yaml.ScalarNode, text, (True, False))
    return scalar(yaml.ScalarNode(tag, text))


def _entry(text: str, names: list[str], kind: str) -> Block:
    entry = Block(_COMMAND_LINE)
    key, value = ("source", text) if ".py" in text else ("name", match_name(text, names, kind))
    entry.put(key, value, _COMMAND_LINE)
    entry.put("label", value.rpartition(":")[2], _COMMAND_LINE)
    return entry
