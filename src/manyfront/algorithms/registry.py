"""The built-in algorithms, under the papers' names. A line here also brings the shared tests."""

import importlib
import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from manyfront.engine.arguments import checked, defaults_of
from manyfront.engine.launch import variation_settings
from manyfront.engine.population import Population
from manyfront.errors import InputError, match_name, suggestion

DEFAULT = "1by1EA-auto"  # first in the league: see docs/choosing.md

# name: (module:function, the variation that its paper uses where that is not the usual one)
_BUILT_IN: dict[str, tuple[str, dict[str, Any]]] = {
    "1by1EA": ("one_by_one.one_by_one:one_by_one_ea", {}),
    "1by1EA-norm": ("one_by_one.one_by_one_norm:one_by_one_ea_norm", {}),
    "1by1EA-II": ("one_by_one.one_by_one_ii:one_by_one_ea_ii", {}),
    "1by1EA-auto": ("one_by_one.auto.auto:one_by_one_ea_auto", {"variation": "platemo"}),
    "PAEA": ("paea.paea:paea", {"crossover_index": 30.0}),
    "MaOEA-DDFC": ("ddfc:maoea_ddfc", {}),
    "BiGE": ("bige:bige", {}),
    "e-MOEA": ("epsilon_moea.epsilon_moea:epsilon_moea", {}),
    "EFR-RR": ("efr_rr:efr_rr", {"crossover_index": 30.0}),
    "GrEA": ("grea:grea", {}),
    "GWASF-GA": ("gwasf_ga:gwasf_ga", {"crossover_rate": 0.9}),
    "HypE": ("hype.hype:hype", {}),
    "KnEA": ("knea:knea", {}),
    "MOEA/D": ("moead.moead:moead", {}),
    "MOEA/D-ACD": ("moead.moead_acd:moead_acd", {}),
    "MOEA/D-AWA": ("moead.moead_awa:moead_awa", {}),
    "MOEA/D-TPN": ("moead.moead_tpn:moead_tpn", {}),
    "MOEA/DD": ("moead.moeadd:moeadd", {"crossover_index": 30.0}),
    "MOMBI-II": ("mombi2:mombi2", {}),
    "MSOPS": ("msops:msops", {}),
    "NSGA-III": ("nsga3:nsga3", {"crossover_index": 30.0}),
    "PICEA-g": ("picea_g.picea_g:picea_g", {}),
    "SPEA2+SDE": ("spea2_sde:spea2_sde", {}),
    "AGE-MOEA-II": ("age_moea2.age_moea2:age_moea2", {}),
    "AR-MOEA": ("ar_moea.ar_moea:ar_moea", {}),
    "IBEA": ("ibea:ibea", {}),
    "MaOEA-CS": ("maoea_cs.maoea_cs:maoea_cs", {}),
    "NSGA-II": ("nsga2:nsga2", {"crossover_rate": 0.9}),
    "RVEA": ("rvea.rvea:rvea", {"crossover_index": 30.0}),
    "RVEA*": ("rvea.rvea_star:rvea_star", {"crossover_index": 30.0}),
    "theta-DEA": ("theta_dea:theta_dea", {"crossover_index": 30.0}),
    "Two_Arch2": (
        "two_arch2.two_arch2:two_arch2",
        {"crossover_index": 15.0, "mutation_index": 15.0},
    ),
    "VaEA": ("vaea:vaea", {"crossover_index": 30.0}),
}


@dataclass(frozen=True, eq=False)
class Algorithm:
    """A function `(run, *, parameters) -> Population`, built in or a user's."""

    name: str
    function: Callable[..., Population]
    variation: Mapping[str, Any] = field(default_factory=dict)

    @property
    def citation(self) -> str:
        """The second paragraph of the docstring that opens a built-in algorithm's file."""
        opening = inspect.getdoc(inspect.getmodule(self.function)) or ""
        return " ".join("".join(opening.split("\n\n")[1:2]).split())

    def defaults(self) -> dict[str, Any]:
        return {**defaults_of(variation_settings), **self.variation, **defaults_of(self.function)}

    def settings(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Every parameter's checked value: the given one, or its default."""
        values = self.defaults()
        takes_any = inspect.getfullargspec(self.function).varkw is not None
        for name in given:
            if name not in values and not takes_any:
                raise InputError(
                    f"{self.name} has no parameter {name!r}. {suggestion(name, values)}"
                )
        for name, value in values.items():
            if value is inspect.Parameter.empty and name not in given:
                raise InputError(f"{self.name} needs a value for its parameter {name!r}.")
        return values | self.checked(given)

    def checked(self, given: Mapping[str, Any]) -> dict[str, Any]:
        try:
            return checked(self.function, checked(variation_settings, given))
        except InputError as error:
            raise InputError(f"{self.name}: {error}") from None


def algorithm_names() -> list[str]:
    """The names of the built-in algorithms."""
    return list(_BUILT_IN)


def find_algorithm(algorithm: str | Callable[..., Population]) -> Algorithm:
    if callable(algorithm):
        return Algorithm(getattr(algorithm, "__name__", "the algorithm"), algorithm)
    name = match_name(algorithm, _BUILT_IN, "algorithm")
    source, variation = _BUILT_IN[name]
    module, function = source.split(":")
    loaded = importlib.import_module(f"manyfront.algorithms.{module}")
    return Algorithm(name, getattr(loaded, function), variation)
