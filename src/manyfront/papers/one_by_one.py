"""The 1by1EA paper's Tables I-VI and Figs. 2 and 5; its supplement's Tables I-III and Figs. 1-5."""

from collections.abc import Iterator
from typing import get_args

import numpy as np
import pandas as pd

from manyfront.algorithms.one_by_one.indicators import Convergence, convergence_indicator
from manyfront.analysis import published
from manyfront.analysis.results import Results
from manyfront.analysis.scores import Case
from manyfront.problems.catalogue import problem
from manyfront.problems.pareto_box import VERTICES
from manyfront.report import captions
from manyfront.report.figure import BLUE, RED, Figure, legend_below, literal, panels
from manyfront.report.front_plots import plot_fronts
from manyfront.report.score_plots import convergence_curves, grouped_bars
from manyfront.report.score_tables import Style, means_table, rank_table, tally_table
from manyfront.report.setting_tables import parameter_table, population_table
from manyfront.report.table import Table, share
from manyfront.report.verdict_tables import agreement_table, readings_table

STYLE = Style(deviations=False, grey_scale=True, daggers=2)
TYPICAL = "in the run whose IGD+ is nearest the mean"


def tables(results: Results) -> Iterator[Table]:
    yield population_table("table-I", results)
    yield parameter_table("table-II", results, {"KnEA": "rate", "GrEA": "divisions"})
    for group, ranks, counts in (("DTLZ1-6", "III", "IV"), ("DTLZ7+WFG", "V", "VI")):
        scores = results.group(group)
        yield rank_table(f"table-{ranks}", scores, STYLE)
        yield tally_table(f"table-{counts}", [(scores, "1by1EA"), (scores, "1by1EA-norm")])
    for indicator in ("igd+", "epsilon+", "sp"):
        scores = results.scores(indicator, "distribution")
        yield means_table(f"table-S-I-{indicator}", scores, Style(deviations=False, daggers=1))
    yield means_table("table-S-II", results.group("DTLZ1-6"), STYLE)
    yield means_table("table-S-III", results.group("DTLZ7+WFG"), STYLE)
    yield guard_table(results)
    yield reference_set_table(results)


def cautions(results: Results) -> Iterator[str]:
    lattice = _against_lattice(results)
    yield (
        "The reference points on spherical fronts are inferred from the printed values. With a "
        f"lattice, {share(int((lattice.verdict == 'agrees').sum()), len(lattice))} agree."
    )


def _against_lattice(results: Results) -> pd.DataFrame:
    return published.distinct(published.compare_values(results, labels={"igd+": "igd+lattice"}))


def reference_set_table(results: Results) -> Table:
    inferred = published.distinct(published.compare_values(results))
    lattice = _against_lattice(results)
    parts = {}
    for label, values in (("scattered points (inferred)", inferred), ("lattice points", lattice)):
        parts[f"All values, {label}"] = values
        parts[f"Spherical fronts, {label}"] = values[
            values.problem.isin(results.study.groups["spherical"])
        ]
    table = agreement_table("reference-sets", dict(sorted(parts.items())), head="Values")
    table.title = "Agreement with each reference set"
    table.caption = (
        "The paper calls its reference points uniform. On spherical fronts the other tables take "
        "them along rays scattered uniformly on the simplex, which is inferred from the printed "
        f"values. Here the same runs are also scored against a lattice. {table.caption}"
    )
    return table


def guard_table(results: Results) -> Table:
    grids = {"With the guard": "main", "Eqs. (16)-(17) as printed": "no-guard"}
    about = (
        "1by1EA-norm with and without a guard against a degenerate corner, which the paper does "
        f"not give; without it, over {results.scores(None, 'no-guard').runs} runs."
    )
    return readings_table("guard", results, "1by1EA-norm", grids, about)


def figures(results: Results) -> Iterator[Figure]:
    yield _contours()
    yield _three_objective_fronts(results)
    fronts = {name: problem(name, 2).front(100) for name in ("DTLZ1", "DTLZ2")}
    yield Figure(
        "figure-S-1", "The true fronts with two objectives.", plot_fronts(fronts, columns=3)
    )
    yield _convergence_indicators(results)
    yield from convergence_curves("figure-S-3", results, "distribution", generations=True)
    scores, case = results.scores(None, "distribution"), Case("DTLZ2", 15)
    drawing = plot_fronts(
        {name: results.typical(scores, case, name) for name in scores.algorithms}, columns=2
    )
    caption = f"The cosine and the Euclidean distribution indicator on {case}, {TYPICAL}."
    yield Figure("figure-S-4", caption, drawing, scores.grid)
    yield _pareto_box(results)


def _contours() -> Figure:
    f1, f2 = np.meshgrid(*[np.linspace(0, 1, 101)] * 2)
    drawing, axes = panels(4, 4, 1.0)
    for panel, name in zip(axes, get_args(Convergence)):
        values = convergence_indicator(name, np.dstack((f1, f2)), 0, 1)
        levels = convergence_indicator(name, np.linspace([0.1, 0.1], [0.9, 0.9], 7), 0, 1)
        panel.contour(f1, f2, values, np.sort(levels), colors=BLUE, linewidths=0.8, linestyles="-")
        panel.set(title=name, xlabel="f1", ylabel="f2", aspect=1)
    caption = "Contours of the convergence indicators, for ideal point (0, 0) and nadir (1, 1)."
    return Figure("figure-2", caption, drawing)


def _three_objective_fronts(results: Results) -> Figure:
    fronts, truths = {}, {}
    for grid in ("fronts", "scaled-fronts"):
        scores = results.scores(None, grid)
        for case in scores.cases:
            fronts[case.problem] = results.typical(scores, case, scores.algorithms[0])
            truths[case.problem] = problem(*case).front(1000, "area")
    caption = (
        "1by1EA on DTLZ1-6 and 1by1EA-norm on the others, with three objectives and N=100, "
        f"{TYPICAL}. The true fronts are in grey."
    )
    title = "Solutions with three objectives"
    return Figure("figure-5", caption, plot_fronts(fronts, truths), "scaled-fronts", title)


def _convergence_indicators(results: Results) -> Figure:
    scores = results.scores(None, "convergence")
    drawing, axes = panels(len(scores.problems), 2, 0.6)
    for panel, name in zip(axes, scores.problems):
        part = scores.only([name])
        means = part.means.set_axis([case.objectives for case in part.cases])
        grouped_bars(panel, {each: means[each] for each in part.algorithms})
        panel.set(title=name, xlabel="Objectives", ylabel="IGD+")
    legend_below(drawing, *axes[0].get_legend_handles_labels())
    caption = (
        f"Mean IGD+ of {scores.runs} runs of 1by1EA with each convergence indicator. "
        f"{captions.convention(scores)} The population of 120 at M=4 is assumed."
    )
    return Figure("figure-S-2", caption, drawing, scores.grid)


def _pareto_box(results: Results) -> Figure:
    scores = results.scores(None, "pareto-box")
    drawing, axes = panels(len(scores.algorithms), 5, 1.05, sharex=True, sharey=True)
    for panel, name in zip(axes, scores.algorithms):
        panel.fill(*np.transpose(VERTICES), fill=False, color=RED, linewidth=0.7)
        X = results.typical(scores, scores.cases[0], name, "X")
        panel.plot(*X.T, "o", color=BLUE, markersize=1.8, markeredgewidth=0)
        panel.set(xlim=(0, 100), ylim=(0, 100), aspect=1, xticks=[0, 50, 100], yticks=[0, 50, 100])
        panel.set_title(literal(name), fontsize=7)
    caption = (
        "Final solutions on the 10-objective Pareto-Box problem, in the plane of its variables, "
        f"{TYPICAL}. The Pareto set is the decagon. N=275 and 300 generations are assumed."
    )
    return Figure("figure-S-5", caption, drawing, scores.grid)
