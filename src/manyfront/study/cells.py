"""A cell: one algorithm with all its settings on one instance. With a seed, it is a run."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from manyfront.adapters import pymoo_bridge
from manyfront.adapters.user_code import load_source
from manyfront.algorithms.registry import Algorithm, find_algorithm
from manyfront.engine.launch import check_budget
from manyfront.errors import InputError, suggestion
from manyfront.fingerprint import digest, digest_of
from manyfront.formats.files import read_bytes
from manyfront.formats.front_files import find_fronts
from manyfront.formats.yaml_lines import Block, at
from manyfront.problems.builtin import BuiltIn
from manyfront.study import identity
from manyfront.study.instances import Instance
from manyfront.study.overrides import BUDGET_KEYS, plain, the_one_key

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


def contender_of(entry: Block) -> Contender:
    label = entry["label"]
    with at(entry.place):
        kind = the_one_key(entry, KINDS, "algorithm")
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
        return Contender(label, entry, algorithm, code, list(algorithm.defaults()), takes_any)


def _built_in(entry: Block) -> tuple[Algorithm, Code]:
    algorithm = find_algorithm(entry["name"])
    return algorithm, partial(identity.of_algorithm, algorithm.name)


def _users(entry: Block) -> tuple[Algorithm, Code]:
    source = load_source(entry)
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
    files: tuple[Path, ...] = ()  # another tool's results, one a seed

    @property
    def label(self) -> str:
        return self.contender.label

    @property
    def built_in(self) -> bool:
        """Whether both the algorithm and the problem are this package's own."""
        return "name" in self.contender.entry and isinstance(self.instance.problem, BuiltIn)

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
        }

    @cached_property
    def settings(self) -> str:
        return digest_of(self.identity)

    @cached_property
    def code(self) -> str:
        if self.files:
            return digest_of([digest(read_bytes(file)) for file in self.files])
        return digest(self.contender.code(self.identity["parameters"]) + self.instance.code)

    @property
    def seconds(self) -> float:
        """A rough guess at one run's time, for bundling runs into jobs."""
        problem = self.instance.problem
        microseconds = 0.5 + problem.variables / 40 + self.population * problem.objectives / 1500
        return 1e-6 * self.evaluations * (microseconds + 50 * (not self.built_in))

    def __str__(self) -> str:
        return f"{self.label} on {self.instance}"


def cell_of(
    instance: Instance, contender: Contender, settings: Block, seeds: int, curves: int
) -> Cell:
    """`settings` holds the budget and the parameters, with every override applied."""
    given = settings.without(*KINDS, "label", *BUDGET_KEYS)
    for key, value in given.items():
        with at(given.places[key]):
            _check_parameter(contender, key, plain(value))
    with at(contender.entry.place):
        if contender.algorithm is None:
            return Cell(instance, contender, {}, files=_files(instance, contender, seeds))
        parameters = contender.algorithm.settings(plain(given))
    with at(settings.places.get("population", settings.place)):
        population, _ = check_budget(settings.get("population", 100), 10**6)
    budget_key = "generations" if "generations" in settings else "evaluations"
    with at(settings.places.get(budget_key, settings.place)):
        budget = settings.get(budget_key, 30_000) * (
            population if budget_key == "generations" else 1
        )
        return Cell(instance, contender, parameters, *check_budget(population, budget), curves)


def _check_parameter(contender: Contender, name: str, value: Any) -> None:
    if name not in contender.parameters and not contender.takes_any:
        known = [*contender.parameters, "label", *BUDGET_KEYS]
        raise InputError(f"{contender.label} has no setting {name!r}. {suggestion(name, known)}")
    if contender.algorithm is not None:
        contender.algorithm.checked({name: value})


def _files(instance: Instance, contender: Contender, seeds: int) -> tuple[Path, ...]:
    files = find_fronts(contender.entry.path("fronts"), instance.label, instance.objectives)
    if len(files) < seeds:
        raise InputError(
            f"{contender.label} has {len(files)} front(s) for {instance} in {files[0].parent}, "
            f"but the study has {seeds} seeds."
        )
    return tuple(files[:seeds])
