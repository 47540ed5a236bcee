"""What identifies the code and the settings behind a run or a score.

Built-in code counts by its revision, and a user's by its text. At revision 1, and with no later
parameter in use, every digest here is the one that release 0.1.0 gave.
"""

from collections.abc import Mapping
from functools import cache
from typing import Any

from manyfront import operators
from manyfront.adapters import pymoo_bridge
from manyfront.adapters.user_code import UserCode
from manyfront.algorithms.registry import Algorithm, algorithm_names
from manyfront.engine.arguments import defaults_of
from manyfront.fingerprint import digest
from manyfront.problems import catalogue
from manyfront.problems.builtin import BuiltIn
from manyfront.revisions.behaviour import identity, later_identity, without_additions
from manyfront.revisions.released import OPERATORS
from manyfront.study.probes.algorithms import algorithm_part, neutral_values
from manyfront.study.probes.indicators import indicator_part
from manyfront.study.probes.options import probes_of
from manyfront.study.probes.problems import front_part, problem_part
from manyfront.study.probes.pymoo import pymoo_part
from manyfront.study.probes.users import engine_part, operator_part
from manyfront.study.protocols import KINDS, OTHER_NAMES

_neutral_values = cache(neutral_values)


def of_algorithm(name: str, parameters: Mapping[str, Any]) -> str:
    return identity(algorithm_part(name), probes_of(parameters))


def of_problem(problem: BuiltIn) -> str:
    return identity(problem_part(problem.name), probes_of(problem_options(problem)))


def of_users_algorithm(code: UserCode) -> str:
    return digest(of_users_code(code) + identity(engine_part()))


def of_users_code(code: UserCode) -> str:
    """Its text, and the revisions of the built-in parts that the text names."""
    words = {word.casefold() for word in code.words}
    words |= {OTHER_NAMES[word] for word in words & OTHER_NAMES.keys()}
    kinds = (
        (operator_part, operators.__all__),
        (indicator_part, KINDS),
        (problem_part, catalogue.problem_names()),
        (algorithm_part, algorithm_names()),
    )
    parts = [part(name) for part, names in kinds for name in names if name.casefold() in words]
    revised = sorted(filter(None, map(later_identity, parts)))
    return digest(" ".join([*code.texts, OPERATORS, *revised]))


def of_pymoo_problem() -> str:
    return digest(pymoo_bridge.version() + identity(pymoo_part("problems")))


def of_pymoo_algorithm() -> str:
    bridge = digest(pymoo_bridge.version() + identity(pymoo_part("algorithms")))
    return digest(bridge + identity(engine_part()))


def algorithm_parameters(
    algorithm: Algorithm, parameters: Mapping[str, Any], built_in: bool
) -> dict[str, Any]:
    """Those that identify a run. A user's own parameters always do."""
    if built_in:
        part, neutral = algorithm_part(algorithm.name), _neutral_values(algorithm)
    else:
        own = defaults_of(algorithm.function)
        part = engine_part()
        neutral = {k: value for k, value in _neutral_values(algorithm).items() if k not in own}
    return without_additions(part, parameters, neutral)


def problem_options(problem: BuiltIn) -> dict[str, Any]:
    usual = catalogue.problem(problem.name, problem.objectives).options
    return without_additions(problem_part(problem.name), problem.options, usual)


def of_measure(
    indicator: str | UserCode, options: Mapping[str, Any], true_front: str | None
) -> dict[str, Any]:
    """The options that identify a score, and a digest of any code but that of revision 1."""
    if isinstance(indicator, str):
        part = indicator_part(indicator)
        settings = without_additions(part, options, defaults_of(KINDS[indicator]))
        code = later_identity(part, probes_of(settings))
    else:
        settings, code = {**options, "function": indicator.name}, of_users_code(indicator)
    if true_front is not None:
        code += later_identity(front_part(true_front), probes_of(settings))
    return settings | ({"revision": digest(code)} if code else {})
