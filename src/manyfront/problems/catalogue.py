"""The built-in problems, by name."""

from collections.abc import Callable
from typing import Any, NamedTuple

from manyfront.errors import InputError, match_name, suggestion
from manyfront.limits import check_count
from manyfront.problems import (
    constrained_dtlz,
    dtlz,
    f_series,
    machine_parts,
    pareto_box,
    real_world,
    wfg,
    zdt,
)
from manyfront.problems.builtin import BuiltIn, FrontMaker, ParetoBox
from manyfront.problems.definition import Definition
from manyfront.problems.fronts.constrained_dtlz import constrained_front
from manyfront.problems.fronts.dtlz import dtlz_front
from manyfront.problems.fronts.f_series import f_series_front
from manyfront.problems.fronts.maf import maf_front
from manyfront.problems.fronts.polygons import pareto_box_front, polygon_front
from manyfront.problems.fronts.wfg import wfg_front
from manyfront.problems.fronts.zdt import zdt_front
from manyfront.problems.maf import large_scale, linked, polygons, reshaped

DEFAULT_OBJECTIVES = 3


class _Listing(NamedTuple):
    define: Callable[..., Definition]  # its keyword-only parameters are the problem's options
    front: FrontMaker | None
    objectives: int | None = None  # None: any number
    kind: type[BuiltIn] = BuiltIn
    least_objectives: int = 2


def _series(prefix: str, first: int, last: int, listing: _Listing) -> dict[str, _Listing]:
    return {f"{prefix}{number}": listing for number in range(first, last + 1)}


_CATALOGUE = {
    **_series("DTLZ", 1, 7, _Listing(dtlz.define, dtlz_front)),
    **_series("Minus-DTLZ", 1, 4, _Listing(dtlz.define, dtlz_front)),
    "ConvexDTLZ2": _Listing(dtlz.define, dtlz_front),
    **_series("ScaledDTLZ", 1, 2, _Listing(dtlz.define_scaled, dtlz_front)),
    **_series("IDTLZ", 1, 2, _Listing(reshaped.define, maf_front)),
    "C1-DTLZ1": _Listing(constrained_dtlz.define, constrained_front),
    "C1-DTLZ3": _Listing(constrained_dtlz.define_with_radius, constrained_front),
    "C2-DTLZ2": _Listing(constrained_dtlz.define_with_radius, constrained_front),
    "C3-DTLZ1": _Listing(constrained_dtlz.define, constrained_front),
    "C3-DTLZ4": _Listing(constrained_dtlz.define, constrained_front),
    "WFG1": _Listing(wfg.define_wfg1, wfg_front),
    **_series("WFG", 2, 9, _Listing(wfg.define, wfg_front)),
    "Minus-WFG1": _Listing(wfg.define_wfg1, wfg_front),
    **_series("Minus-WFG", 2, 9, _Listing(wfg.define, wfg_front)),
    **_series("MaF", 1, 7, _Listing(reshaped.define, maf_front)),
    **_series("MaF", 8, 9, _Listing(polygons.define, polygon_front, least_objectives=3)),
    **_series("MaF", 10, 12, _Listing(wfg.define_maf, wfg_front)),
    "MaF13": _Listing(linked.define, maf_front, least_objectives=3),
    **_series("MaF", 14, 15, _Listing(large_scale.define, maf_front)),
    **_series("ZDT", 1, 4, _Listing(zdt.define, zdt_front, 2)),
    "ZDT6": _Listing(zdt.define, zdt_front, 2),
    "Pareto-Box": _Listing(pareto_box.define, pareto_box_front, 10, ParetoBox),
    **_series("F", 1, 7, _Listing(f_series.define, f_series_front, 2)),
    **_series("F", 8, 9, _Listing(f_series.define, f_series_front, 3)),
    **_series("RE", 21, 25, _Listing(machine_parts.define, None, 2)),
    **_series("RE", 31, 37, _Listing(machine_parts.define, None, 3)),
    **_series("RE", 41, 42, _Listing(real_world.define, None, 4)),
    "RE61": _Listing(real_world.define, None, 6),
    "RE91": _Listing(real_world.define, None, 9),
    **_series("CRE", 21, 25, _Listing(machine_parts.define, None, 2)),
    **_series("CRE", 31, 32, _Listing(real_world.define, None, 3)),
    "CRE51": _Listing(real_world.define, None, 5),
}


def problem(name: str, objectives: int | None = None, **options: Any) -> BuiltIn:
    """A built-in problem, with 3 objectives unless it or you say otherwise.

    Most take `variables`, and WFG takes `k` and `l`. Every option has a default.

    >>> problem("MaF1", 5)
    <MaF1: 14 variables, 5 objectives>
    """
    name, listing = _look_up(name)
    if objectives is None:
        objectives = listing.objectives or DEFAULT_OBJECTIVES
    objectives = check_count("objectives", objectives, listing.least_objectives)
    if listing.objectives not in (None, objectives):
        raise InputError(f"{name} has {listing.objectives} objectives, not {objectives}.")
    known = problem_options(name)
    for option in options:
        if option not in known:
            raise InputError(f"{name} has no option {option!r}. {suggestion(option, known)}")
    return listing.kind(name, listing.define(name, objectives, **options), listing.front)


def problem_names() -> list[str]:
    """The names that `problem` takes."""
    return list(_CATALOGUE)


def fixed_objectives(name: str) -> int | None:
    """The problem's number of objectives, or None if it can have any."""
    return _look_up(name)[1].objectives


def least_objectives(name: str) -> int:
    """Of a problem that can have any number."""
    return _look_up(name)[1].least_objectives


def has_front(name: str) -> bool:
    """Whether its true front is known."""
    return _look_up(name)[1].front is not None


def problem_options(name: str) -> list[str]:
    """The names of the options that the problem takes."""
    return list(_look_up(name)[1].define.__kwdefaults__ or {})


def _look_up(name: str) -> tuple[str, _Listing]:
    name = match_name(name, _CATALOGUE, "problem")
    return name, _CATALOGUE[name]
