"""A cell: one algorithm with all its settings on one instance. With a seed, it is a run."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache, partial
from pathlib import Path
from typing import Any, get_args

from manyfront.adapters import pymoo_bridge
from manyfront.adapters.user_code import load_source
from manyfront.algorithms.registry import Algorithm, find_algorithm
from manyfront.engine.arguments import defaults_of, hints_of
from manyfront.engine.launch import check_budget
from manyfront.errors import InputError, suggestion
from manyfront.fingerprint import digest, digest_of
from manyfront.formats.yaml_lines import Block, at
from manyfront.problems.builtin import BuiltIn
from manyfront.study import identity
from manyfront.study.controls import CONTROL_KEYS, Controls, controls_of
from manyfront.study.imported import READING_KEYS, Imported, read_imported
from manyfront.study.instances import Instance
from manyfront.study.overrides import BUDGET_KEYS, plain, the_one_key
from manyfront.study.sweeps import is_ours
from manyfront.study.watching import with_watched

KINDS = ("name", "source", "pymoo", "fronts")
Code = Callable[[Mapping[str, Any]], str]  # from its parameters; asking may run probes


@dataclass(frozen=True)
class Contender:
    """What one entry under `algorithms` names."""

    label: str
    entry: Block
    algorithm: Algorithm | None  # None for results from another tool
    code: Code
    parameters: list[str]
    takes_any: bool = False
    words: frozenset[str] = frozenset()  # in a user's code

    def takes(self, parameter: str) -> bool:
        if "pymoo" in self.entry and parameter in CONTROL_KEYS:
            return False
        return self.takes_any or parameter in self.parameters


def contender_of(entry: Block) -> Contender:
    label = entry["label"]
    with at(entry.place):
        kind = the_one_key(entry, KINDS, "algorithm")
        if "watch" in entry and kind != "source":
            raise InputError("`watch` is for files that your own code reads, under `source`.")
        if kind == "fronts":
            return Contender(label, entry, None, lambda _: "", [])
        if kind == "pymoo":
            algorithm = pymoo_bridge.pymoo_algorithm(entry[kind])
            parameters = pymoo_bridge.pymoo_parameters(entry[kind])
            return Contender(
                label, entry, algorithm, lambda _: identity.of_pymoo_algorithm(), parameters
            )
        algorithm, code = _built_in(entry) if kind == "name" else _users(entry)
        takes_any = inspect.getfullargspec(algorithm.function).varkw is not None
        words = load_source(entry).words if kind == "source" else frozenset()
        parameters = list(algorithm.defaults())
        return Contender(label, entry, algorithm, code, parameters, takes_any, words)


def _built_in(entry: Block) -> tuple[Algorithm, Code]:
    algorithm = find_algorithm(entry["name"])
    return algorithm, partial(identity.of_algorithm, algorithm.name)


def _users(entry: Block) -> tuple[Algorithm, Code]:
    source = load_source(entry)
    if is_ours(entry, "watch"):
        source = with_watched(source, entry)
    name, function = source.name, source.value
    if not inspect.isfunction(function) or not inspect.signature(function).parameters:
        raise InputError(f"{name} must be a function that takes a run: def {name}(run): ...")
    return Algorithm(name, function), lambda _: identity.of_users_algorithm(source)


@dataclass(frozen=True, eq=False)
class Cell:
    instance: Instance
    contender: Contender
    parameters: dict[str, Any]
    population: int = 0
    evaluations: int = 0
    snapshots: int = 0
    imported: Imported | None = None
    controls: Controls = field(default_factory=Controls)

    @property
    def label(self) -> str:
        return self.contender.label

    @property
    def files(self) -> tuple[Path, ...]:
        """Those that hold another tool's results."""
        return self.imported.files if self.imported else ()

    @property
    def built_in(self) -> bool:
        """Whether both the algorithm and the problem are this package's own."""
        return "name" in self.contender.entry and isinstance(self.instance.problem, BuiltIn)

    @property
    def reads_the_front(self) -> bool:
        """That which the study gives. A user's algorithm may; of ours, only `true_nadir` does."""
        asks = not self.contender.words.isdisjoint({".front", ".ideal", ".nadir"})
        return "front" in self.instance.entry and (asks or bool(self.parameters.get("true_nadir")))

    @cached_property
    def identity(self) -> dict[str, Any]:
        algorithm, parameters = self.contender.algorithm, self.parameters
        if algorithm is not None:
            is_ours = "name" in self.contender.entry
            parameters = identity.algorithm_parameters(algorithm, parameters, is_ours)
        return {
            "problem": self.instance.identity,
            "objectives": self.instance.objectives,
            "algorithm": algorithm.name if algorithm else "imported",
            "parameters": parameters,
            "population": self.population,
            "evaluations": self.evaluations,
            "snapshots": self.snapshots,
            **self.controls.identity,
            **self._front_identity,
        }

    @property
    def _front_identity(self) -> dict[str, Any]:
        if not self.reads_the_front:
            return {}
        return {"front": digest(self.instance.with_front.front().tobytes())}

    @cached_property
    def settings(self) -> str:
        return digest_of(self.identity)

    @cached_property
    def code(self) -> str:
        if self.imported:
            return self.imported.code
        return digest(self.contender.code(self.identity["parameters"]) + self.instance.code)

    @property
    def seconds(self) -> float:
        """A rough guess at one run's time, for bundling runs into jobs."""
        problem = self.instance.problem
        microseconds = 0.5 + problem.variables / 40 + self.population * problem.objectives / 1500
        return 1e-6 * self.evaluations * (microseconds + 50 * (not self.built_in))

    def __str__(self) -> str:
        return f"{self.label} on {self.instance}"


def imported_cell(
    instance: Instance, contender: Contender, settings: Block, seeds: int, others: list[str]
) -> Cell:
    """`others` are the labels of the study's problems, whose files are not this one's."""
    for key in settings.without(*KINDS, "label", *BUDGET_KEYS, *CONTROL_KEYS, *READING_KEYS):
        with at(settings.places[key]):
            advice = suggestion(key, ["label", *READING_KEYS])
            advice = "Set it on the problem." if key == "maximize" else advice
            raise InputError(f"{contender.label} has no setting {key!r}. {advice}")
    with at(contender.entry.place):
        imported = read_imported(settings, instance.label, instance.problem, seeds, others)
    return Cell(instance, contender, {}, imported=imported)


def cell_of(instance: Instance, contender: Contender, settings: Block, curves: int) -> Cell:
    """`settings` holds the budget and the parameters, with every override applied."""
    assert contender.algorithm is not None
    ours = [key for key in (*CONTROL_KEYS, "watch") if not contender.takes(key)]
    given = settings.without(*KINDS, "label", *BUDGET_KEYS, *ours)
    for key in given:
        if _takes_text(contender.algorithm.function, key):
            given[key] = given.written(key)
        with at(given.places[key]):
            _check_parameter(contender, key, plain(given[key]))
    with at(contender.entry.place):
        parameters = contender.algorithm.settings(plain(given))
    with at(settings.places.get("population", settings.place)):
        population, _ = check_budget(settings.get("population", 100), 10**6)
    budget_key = "generations" if "generations" in settings else "evaluations"
    with at(settings.places.get(budget_key, settings.place)):
        budget = settings.get(budget_key, 30_000) * (
            population if budget_key == "generations" else 1
        )
        sizes = check_budget(population, budget)
    if "pymoo" in contender.entry:
        with at(contender.entry.place):
            name = contender.entry["pymoo"]
            pymoo_bridge.check_algorithm(name, plain(given), instance.problem, population)
    asked = instance.entry.overlaid(settings.only(*ours)).only(*CONTROL_KEYS)
    controls = controls_of(asked, instance.problem, population)
    return Cell(instance, contender, parameters, *sizes, curves, controls=controls)


def _check_parameter(contender: Contender, name: str, value: Any) -> None:
    if not contender.takes(name):
        known = [*contender.parameters, "label", *BUDGET_KEYS, *CONTROL_KEYS]
        raise InputError(f"{contender.label} has no setting {name!r}. {suggestion(name, known)}")
    if contender.algorithm is not None:
        contender.algorithm.checked({name: value})


@lru_cache(maxsize=1024)
def _takes_text(function: Callable[..., Any], name: str) -> bool:
    """To such a parameter, YAML's `no` is a word."""
    hint = hints_of(function).get(name) or type(defaults_of(function).get(name))
    kinds = [hint, *(each if isinstance(each, type) else type(each) for each in get_args(hint))]
    return str in kinds and bool not in kinds
