"""Plots for a notebook or a script. Each gives a Matplotlib `Figure`, to show, change or save.

`width` is "page", "column" or "lncs", as in a study file.
"""

import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike

from manyfront.analysis.results import Results
from manyfront.analysis.scores import Scores
from manyfront.arrays import Floats
from manyfront.engine.result import Result
from manyfront.errors import InputError, match_name
from manyfront.problems.base import Problem
from manyfront.problems.naming import numbered
from manyfront.report.box_plots import plot_boxes
from manyfront.report.figure import AMBER, BLUE, ROOM, legend_below, styled
from manyfront.report.fonts import fonts_for
from manyfront.report.front_plots import axis_names, plot_fronts, true_front
from manyfront.report.rank_plots import budget_plot, critical_difference_diagram
from manyfront.report.score_plots import plot_curves
from manyfront.study.grid import MAIN

__all__ = ["boxes", "curves", "front", "ranks"]
Solutions = Result | ArrayLike


def front(
    result: Solutions | Mapping[str, Solutions],
    reference: Problem | ArrayLike | None = None,
    *,
    title: str = "",
    width: str = "page",
) -> Figure:
    """A run's solutions, or an array with a row of objectives for each.

    Two or three objectives are drawn as points. More are drawn as parallel coordinates, each axis
    in its objective's own units. Infeasible solutions are amber. A dict of results gives a panel
    for each, titled by its key. `reference` is a front to draw under them in grey, or a problem,
    which gives its objectives' names and, with up to three of them, its true front.

    >>> figure = front([[0.0, 1.0], [0.5, 0.6], [1.0, 0.0]], title="Three solutions")
    >>> figure.axes[0].get_title(), figure.axes[0].get_xlabel()
    ('Three solutions', 'f1')
    """
    given = result if isinstance(result, Mapping) else {title: result}
    sets = {str(label): _solutions(each) for label, each in given.items()}
    counts = {F.shape[1] for F, _, _ in sets.values()}
    named = [names for _, _, names in sets.values() if names]
    if isinstance(reference, Problem):
        counts.add(reference.objectives)
        named.append(axis_names(reference.objective_names, reference.signs))
        reference = true_front(reference)
    truths = {} if reference is None else dict.fromkeys(sets, _objectives(reference, "reference"))
    counts |= {F.shape[1] for F in truths.values()}
    if len(counts) != 1:
        raise InputError(f"Give fronts of one number of objectives, not of {sorted(counts)}.")
    names = named[0] if named else list(numbered("f", counts.pop()))

    def draw() -> Figure:
        feasible = {label: F[fine] for label, (F, fine, _) in sets.items()}
        others = {label: F[~fine] for label, (F, fine, _) in sets.items() if not fine.all()}
        drawing = plot_fronts(feasible, truths, 2 if len(sets) <= 2 else 3, names, others)
        if others:
            handles = [Line2D([], [], color=colour, linewidth=2) for colour in (BLUE, AMBER)]
            legend_below(drawing, handles, ["feasible", "infeasible"])
        return drawing

    return _drawn(draw, width, [*sets, *names])


def curves(
    study: Any,
    *,
    problem: str | None = None,
    objectives: int | None = None,
    experiment: str = MAIN,
    width: str = "page",
) -> Figure:
    """How a study's first indicator changes as the runs go on, in a panel for each instance.

    The study needs the key `curves`. `problem` and `objectives` choose among the instances.

    >>> import manyfront as mf
    >>> paper = mf.load_study("ddfc", scale="recorded")
    >>> figure = curves(paper, problem="DTLZ4", experiment="trajectories")
    >>> [panel.get_title() for panel in figure.axes]
    ['DTLZ4, M=10']
    """
    results, scores = _chosen(study, None, experiment, problem, objectives)
    _check_curves(results, scores)
    return _drawn(lambda: plot_curves(results, scores, scores.cases), width, _labels(scores))


def ranks(
    study: Any,
    indicator: str | None = None,
    *,
    problem: str | None = None,
    objectives: int | None = None,
    experiment: str = MAIN,
    by_budget: bool = False,
    width: str = "page",
) -> Figure:
    """Average ranks with their 95% bootstrap intervals, by default by the first indicator.

    Bars join the algorithms that Nemenyi's test does not tell apart. With `by_budget`, it draws the
    ranks against the evaluations instead, which needs the study's `curves`.

    >>> import manyfront as mf
    >>> figure = ranks(mf.load_study("1by1ea-ii", scale="recorded"), "hv")
    >>> len(figure.axes[0].get_yticklabels())
    6
    """
    results, scores = _chosen(study, indicator, experiment, problem, objectives)
    if by_budget:
        _check_curves(results, scores)
        return _drawn(lambda: budget_plot("", results, scores).drawing, width, _labels(scores))
    return _drawn(lambda: critical_difference_diagram("", scores).drawing, width, _labels(scores))


def boxes(
    study: Any,
    indicator: str | None = None,
    *,
    problem: str | None = None,
    objectives: int | None = None,
    experiment: str = MAIN,
    width: str = "page",
) -> Figure:
    """Each algorithm's median, quartiles and range over its runs, in a panel for each instance.

    >>> import manyfront as mf
    >>> paper = mf.load_study("1by1ea-ii", scale="recorded")
    >>> figure = boxes(paper, problem="DTLZ2", width="column")
    >>> round(float(figure.get_figwidth()), 1)
    3.5
    """
    _, scores = _chosen(study, indicator, experiment, problem, objectives)
    return _drawn(lambda: plot_boxes(scores, scores.cases), width, _labels(scores))


def _drawn(draw: Callable[[], Figure], width: str, labels: Iterable[str]) -> Figure:
    words = " ".join(labels)
    if warning := fonts_for(words).warning:
        warnings.warn(warning, stacklevel=3)
    with styled(match_name(width, ROOM, "width"), words):
        drawing = draw()
        drawing.draw_without_rendering()  # a tick takes the style in which it is first needed
    return drawing


def _solutions(given: Solutions) -> tuple[Floats, Any, list[str]]:
    """The objectives, which rows are feasible, and the objectives' names if it has any."""
    if isinstance(given, Result):
        return given.F, given.feasible, axis_names(given.objective_names, given.signs)
    F = _objectives(given, "front")
    names = [name for name in getattr(given, "columns", []) if isinstance(name, str)]
    return F, np.ones(len(F), bool), names if len(names) == F.shape[1] else []


def _objectives(given: Any, what: str) -> Floats:
    try:
        F = np.array(given, dtype=float)
    except (TypeError, ValueError):
        raise InputError(
            f"The {what} must be an mf.Result or an array of numbers, not {type(given).__name__}."
        ) from None
    if F.ndim != 2 or F.shape[1] < 2 or not len(F):
        raise InputError(
            f"The {what} needs a row a solution and two or more objectives. Its shape is {F.shape}."
        )
    if not np.isfinite(F).all():
        raise InputError(f"The {what} has values that are not finite.")
    return F


def _chosen(
    study: Any, indicator: str | None, experiment: str, problem: str | None, objectives: int | None
) -> tuple[Results, Scores]:
    results = getattr(study, "results", None)
    if not isinstance(results, Results):
        raise InputError(
            f"Give a study from mf.run_study or mf.load_study, not a {type(study).__name__}."
        )
    grid = match_name(experiment, results.grids, "experiment")
    label = indicator and match_name(indicator, results.indicators(grid), "indicator")
    scores = results.scores(label, grid)
    if problem is not None:
        scores = scores.only([match_name(problem, scores.problems, "problem")])
    counts = sorted({case.objectives for case in scores.cases})
    if objectives is not None and objectives not in counts:
        raise InputError(f"The instances have {counts} objectives, not {objectives!r}.")
    return results, scores.only(objectives=[] if objectives is None else [objectives])


def _check_curves(results: Results, scores: Scores) -> None:
    recorded = results.sheet("curves", scores.grid)
    if not recorded:
        others = [grid for grid in results.grids if results.sheet("curves", grid)]
        advice = f"Try experiment={others[0]!r}." if others else "Give the study `curves: 10`."
        raise InputError(f"These runs have no curves. {advice}")
    if not recorded.keys() & scores.samples.keys():
        raise InputError("These runs have no curves, since some found no feasible solution.")
    if scores.indicator != (first := results.indicators(scores.grid)[0]):
        raise InputError(f"Curves are kept of the first indicator only, which is {first}.")


def _labels(scores: Scores) -> list[str]:
    return [*scores.algorithms, *scores.problems]
