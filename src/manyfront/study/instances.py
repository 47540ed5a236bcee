"""An instance: one of a study's problems at one objective count."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

from manyfront.adapters import pymoo_bridge
from manyfront.adapters.user_code import load_source
from manyfront.errors import InputError, match_name, suggestion
from manyfront.formats.front_files import read_front
from manyfront.formats.yaml_lines import Block, at
from manyfront.problems import catalogue
from manyfront.problems.base import Problem
from manyfront.study import identity
from manyfront.study.overrides import Override, for_objectives, laid_over, plain, the_one_key

KINDS = ("name", "source", "pymoo")
_FUNCTION_KEYS = ("lower", "upper", "objectives", "vectorized")


@dataclass(frozen=True, eq=False)
class Instance:
    label: str
    problem: Problem
    identity: dict[str, Any]  # what its runs depend on, code aside
    identify: Callable[[], str]  # its code; asking may run probes
    box: dict[str, list[float]] = field(default_factory=dict)  # a given `ideal` and `nadir`

    @property
    def objectives(self) -> int:
        return self.problem.objectives

    @cached_property
    def code(self) -> str:
        return self.identify()

    def __str__(self) -> str:
        return f"{self.label} with {self.objectives} objectives"


def options_of(entry: Block) -> list[str]:
    """The settings that an override may give this problem."""
    return catalogue.problem_options(entry["name"]) if "name" in entry else []


PROBLEM_OPTIONS = {
    key for name in catalogue.problem_names() for key in catalogue.problem_options(name)
}


def instances_of(entry: Block, counts: list[int], overrides: list[Override]) -> list[Instance]:
    """One for each objective count, or just one for a problem that has a count of its own."""
    with at(entry.place):
        kind = the_one_key(entry, KINDS, "problem")
        make = {"name": _built_in, "source": _users, "pymoo": _from_pymoo}[kind]
        own = entry.values_of("objectives")
        if kind == "name" and not own:
            name = match_name(entry["name"], catalogue.problem_names(), "problem")
            own = list(filter(None, [catalogue.fixed_objectives(name)]))
            if not own and not counts:
                raise InputError(f"{name} needs a number of objectives, such as `objectives: [3]`.")
        made = {}
        for count in own or counts or [0]:
            layers = [
                override.settings.only(*options_of(entry))
                for override in overrides
                if override.covers(entry["label"], count) and not override.algorithms
            ]
            instance = make(for_objectives(laid_over(entry, *layers), count), count)
            made[instance.objectives] = instance
        return list(made.values())


def _built_in(entry: Block, objectives: int) -> Instance:
    options = plain(entry.without("name", "label", "objectives", "front"))
    problem: Any = catalogue.problem(entry["name"], objectives, **options)
    if "front" in entry and problem.ideal is not None:
        raise InputError(f"{problem.name} has its own true front, and takes no `front`.")
    settings = {problem.name: identity.problem_options(problem)}
    identify = partial(identity.of_problem, problem)
    return Instance(entry["label"], _with_front(problem, entry), settings, identify)


def _users(entry: Block, objectives: int) -> Instance:
    code = load_source(entry)
    problem, label = code.value, entry["label"]
    allowed = ["source", "label", "front"]
    if pymoo_bridge.is_pymoo_problem(problem):
        problem = pymoo_bridge.from_pymoo(problem, label)
    elif not isinstance(problem, Problem):
        allowed += _FUNCTION_KEYS
        if not all(key in entry for key in _FUNCTION_KEYS[:3]):
            raise InputError(
                f"{code.name} is not an mf.Problem, so give its `lower`, `upper` and `objectives`."
            )
        problem = Problem(problem, name=label, **plain(entry.only(*_FUNCTION_KEYS)))
    for key in entry.without(*allowed):
        raise InputError(f"{label} takes no {key!r}. {suggestion(key, allowed)}")
    settings = {code.name: plain(entry.only(*_FUNCTION_KEYS))}
    return Instance(
        label, _with_front(problem, entry), settings, partial(identity.of_users_code, code)
    )


def _from_pymoo(entry: Block, objectives: int) -> Instance:
    options = plain(entry.without("pymoo", "label", "objectives", "front"))
    theirs = pymoo_bridge.named_problem(entry["pymoo"], objectives, options)
    problem = _with_front(pymoo_bridge.from_pymoo(theirs, entry["label"]), entry)
    settings = {f"pymoo:{entry['pymoo'].lower()}": options}
    return Instance(entry["label"], problem, settings, identity.of_pymoo_problem)


def _with_front(problem: Problem, entry: Block) -> Problem:
    if "front" in entry:
        problem.given_front = read_front(entry.path("front"), problem.objectives)
    return problem
