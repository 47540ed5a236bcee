"""Every part that has a revision."""

from manyfront import operators
from manyfront.algorithms.registry import algorithm_names
from manyfront.problems import catalogue
from manyfront.revisions.parts import Part
from manyfront.study.probes.algorithms import algorithm_part
from manyfront.study.probes.indicators import indicator_part
from manyfront.study.probes.problems import front_part, problem_part
from manyfront.study.probes.pymoo import pymoo_part
from manyfront.study.probes.users import engine_part, operator_part
from manyfront.study.protocols import KINDS


def all_parts() -> list[Part]:
    problems = catalogue.problem_names()
    return [
        *map(algorithm_part, algorithm_names()),
        *map(problem_part, problems),
        *(front_part(name) for name in problems if catalogue.has_front(name)),
        *map(indicator_part, KINDS),
        *map(operator_part, operators.__all__),
        engine_part(),
        *map(pymoo_part, ("algorithms", "problems")),
    ]
