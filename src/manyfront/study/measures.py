"""A measure: one column of scores on one instance, with all that defines it."""

import inspect
import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from numbers import Real
from typing import Any

from manyfront.adapters.user_code import UserCode, load_source
from manyfront.arrays import Floats
from manyfront.engine.arguments import checked, defaults_of
from manyfront.errors import InputError, match_name, suggestion
from manyfront.fingerprint import digest
from manyfront.formats.yaml_lines import Block
from manyfront.limits import check_count
from manyfront.problems.base import Problem
from manyfront.problems.builtin import BuiltIn
from manyfront.study import identity
from manyfront.study.instances import Instance
from manyfront.study.overrides import numbers_for, plain, the_one_key
from manyfront.study.protocols import KINDS, Score, Truth, indicator_name, own_protocol
from manyfront.study.watching import with_watched

OWN = "own"  # the name of every indicator that a user wrote


@dataclass(frozen=True, eq=False)
class Measure:
    label: str
    name: str
    options: dict[str, Any]
    problem: Problem
    box: dict[str, list[float]] = field(default_factory=dict)  # a given `ideal` and `nadir`
    source: UserCode | None = None

    @cached_property
    def front(self) -> str:
        """The word "true" or "pooled", or the digest of a front that the user gave."""
        if self.problem.given_front is not None:
            return digest(self.problem.given_front.tobytes())
        return "pooled" if self.problem.ideal is None else "true"

    @cached_property
    def definition(self) -> dict[str, Any]:
        true_front = self.problem.name if self.front == "true" else None
        settings = identity.of_measure(self.source or self.name, self.options, true_front)
        if isinstance(self.problem, BuiltIn) and self.problem.given_front is not None:
            settings["given"] = True  # release 0.1.0 recorded such scores, but ignored the front
        return {"name": self.name, "front": self.front, **settings, **self.box}

    @property
    def needs_rivals(self) -> bool:
        return self.front == "pooled" or self.options.get("against") == "rivals"

    @property
    def point(self) -> Floats:
        """A hypervolume's reference point. Unscaled, it was given in the user's signs."""
        signs = self.problem.signs
        return self.options["point"] * (abs(signs) if self.options["normalise"] else signs)

    def prepare(self, truth: Truth) -> Score:
        """The truth, and the fronts that the score is given, are minimised."""
        if self.source is None:
            point = {"point": self.point} if self.name.startswith("hv") else {}
            return KINDS[self.name](truth, **self.options | point)
        function, options = self.source.value, self.options
        arguments = own_protocol(truth, **{key: options[key] for key in defaults_of(own_protocol)})

        def score(F: Floats, _: list[Floats]) -> float:
            value = function(*arguments(F), **options["parameters"])
            if not isinstance(value, Real) or not math.isfinite(value):
                raise InputError(f"{self.label} must return one finite number, not {value!r}.")
            return float(value)

        return score


def measure_in_study(entry: Block, instance: Instance) -> Measure:
    label, options = entry["label"], plain(entry.without("label", "name", "source"))
    if the_one_key(entry, ("name", "source"), "indicator") == "name":
        measure = measure_of(label, entry["name"], options, instance.with_front)
    else:
        options.pop("watch", None)
        source = with_watched(load_source(entry), entry)
        measure = _own(label, source, options, instance.with_front)
    return replace(measure, box=instance.box)


def measure_of(label: str, name: str, options: dict[str, Any], problem: Problem) -> Measure:
    name = indicator_name(name)
    options = _checked(label, KINDS[name], options)
    if name.startswith("hv"):
        point = options["point"]
        numbers = numbers_for(problem.objectives, "point", point)
        options["point"] = numbers if isinstance(point, list) else numbers[0]
    if name == "pd" and not options["normalise"] and (problem.signs < 0).any():
        raise InputError(f"With a maximised objective, {label} needs `normalise: true`.")
    return Measure(label, name, options, problem)


def _own(label: str, source: UserCode, given: dict[str, Any], problem: Problem) -> Measure:
    if "better" not in given:
        raise InputError(
            f"Say which values of {label} are better: `better: less` or `better: more`."
        )
    better = match_name(given.pop("better"), ("less", "more"), "value of `better`")
    ours = {key: given.pop(key) for key in defaults_of(own_protocol) if key in given}
    try:
        inspect.signature(source.value).bind("F", "reference", **given)
    except TypeError as error:
        raise InputError(
            f"{label} is called as {source.name}(F, reference), but: {error}."
        ) from None
    options = _checked(label, own_protocol, ours) | {"better": better, "parameters": given}
    return Measure(label, OWN, options, problem, source=source)


def _checked(label: str, protocol: Callable[..., Any], given: dict[str, Any]) -> dict[str, Any]:
    defaults = defaults_of(protocol)
    for option in given.keys() - defaults.keys():
        raise InputError(f"{label} has no setting {option!r}. {suggestion(option, defaults)}")
    options = defaults | checked(protocol, given)
    check_count("lattice size", options.get("points", 1))
    return options
