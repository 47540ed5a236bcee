"""`manyfront list`"""

import json
import textwrap
from collections.abc import Iterator, Mapping
from typing import Any

from manyfront.algorithms.registry import algorithm_names, find_algorithm
from manyfront.engine.arguments import defaults_of
from manyfront.engine.launch import variation_settings
from manyfront.problems import catalogue
from manyfront.report.captions import INDICATORS
from manyfront.study.inheritance import shipped_studies
from manyfront.study.protocols import KINDS, LARGER_IS_BETTER
from manyfront.study.study_file import load_study

Lines = Iterator[tuple[str, str]]


def main(kind: str | None) -> None:
    sections = {
        "algorithms": _algorithms,
        "problems": _problems,
        "indicators": _indicators,
        "studies": _studies,
    }
    for name in [kind] if kind else sections:
        print(name.capitalize())
        for term, text in sections[name]():
            print(
                textwrap.fill(text, 100, initial_indent=f"  {term:<14}", subsequent_indent=" " * 16)
            )
        print()


def spelled(settings: Mapping[str, Any]) -> str:
    """As a study file would give them."""
    return ", ".join(f"{key}={json.dumps(value)}" for key, value in settings.items()).replace(
        '"', ""
    )


def _algorithms() -> Lines:
    for name in algorithm_names():
        algorithm = find_algorithm(name)
        yield (
            name,
            spelled({**defaults_of(algorithm.function), **algorithm.variation}) or "no parameters",
        )
        yield "", algorithm.citation
    yield "All take", spelled(defaults_of(variation_settings))


def _problems() -> Lines:
    for name in catalogue.problem_names():
        count, options = catalogue.fixed_objectives(name), catalogue.problem_options(name)
        facts = [f"{count or f'{catalogue.least_objectives(name)} or more'} objectives"]
        facts += ["constraints"] * catalogue.problem(name).constrained
        yield name, "; ".join(facts + [f"takes {', '.join(options)}"] * bool(options))


def _indicators() -> Lines:
    for name, prepare in KINDS.items():
        direction = "larger" if name in LARGER_IS_BETTER else "smaller"
        yield (name, f"{INDICATORS[name][1]}; {direction} is better")
        yield "", spelled(defaults_of(prepare))


def _studies() -> Lines:
    for name, file in shipped_studies().items():
        yield name, load_study(file).title
