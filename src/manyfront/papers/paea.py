"""The PAEA paper's Tables I-IV and Figs. 3 and 4, and what its text says the supplement holds."""

from collections.abc import Iterator

import numpy as np
from matplotlib.lines import Line2D

from manyfront.algorithms.paea.paea import g1, g2
from manyfront.analysis.results import Results
from manyfront.report.figure import Figure, legend_below, line_styles, panels
from manyfront.report.front_plots import plot_fronts
from manyfront.report.score_tables import Style, means_table, tally_table, top_two_table
from manyfront.report.setting_tables import budget_table, population_table, times_table
from manyfront.report.table import Table

ASSUMED = "We lack the paper's supplement, so the choice of instances and settings is assumed."
THETAS = (0.5, 1, 2, 10)


def tables(results: Results) -> Iterator[Table]:
    yield population_table("table-I", results)
    yield budget_table("table-II", results)
    for number, group in (("III", "DTLZ"), ("IV", "WFG")):
        yield tally_table(
            f"table-{number}", [(results.group(group, each), "PAEA") for each in ("igd", "pd")]
        )
    suites = {
        f"{group}, {each.upper()}": results.group(group, each)
        for group in ("DTLZ", "WFG")
        for each in ("igd", "pd")
    }
    yield top_two_table("best-or-second", suites)
    for indicator in ("igd", "pd", "gd"):
        for group in ("DTLZ", "WFG"):
            yield means_table(f"{indicator}-{group}", results.group(group, indicator), Style())
    for grid in ("theta", "alpha", "directions", "complex-fronts"):
        table = means_table(grid, results.scores(None, grid), Style())
        table.caption = f"{results.study.grids[grid].title}. {ASSUMED} {table.caption}"
        yield table
    yield times_table("times", results)


def figures(results: Results) -> Iterator[Figure]:
    yield _contours("figure-3", "g1", [(0.8, 0.2), (0.2, 0.8)], 0, "ideal")
    yield _contours("figure-4", "g2", [(0.7, 0.9), (0.9, 0.7)], 1, "nadir")
    typical = f"in the run whose IGD is nearest the mean. {ASSUMED}"
    scores = results.scores()
    for name in ("DTLZ2", "Minus-DTLZ2", "WFG4"):
        case = scores.only([name], [5, 8, 10]).cases[-1]
        drawing = plot_fronts(
            {each: results.typical(scores, case, each) for each in scores.algorithms}
        )
        yield Figure(f"solutions-{name}", f"Final solutions on {case}, {typical}", drawing)
    scores = results.scores(None, "complex-fronts")
    fronts = {
        f"{each} on {case.problem}": results.typical(scores, case, each)
        for case in scores.only(objectives=[2]).cases[:4]
        for each in ("PAEA", "MOEA/D-TPN")
    }
    yield Figure("solutions-F", f"Final solutions, {typical}", plot_fronts(fronts), scores.grid)


def _contours(
    name: str, fitness: str, parents: list[tuple[float, float]], corner: int, point: str
) -> Figure:
    Y = np.dstack(np.meshgrid(*[np.linspace(0, 1.001, 121)] * 2))
    drawing, axes = panels(len(parents), 3, 1.05)
    styles = line_styles(len(THETAS))
    for panel, parent in zip(axes, parents):
        for theta, style in zip(THETAS, styles):
            values = {"g1": g1, "g2": g2}[fitness](Y, parent, theta)
            panel.contour(
                *Y.transpose(2, 0, 1),
                values,
                [0],
                colors=style["color"],
                linestyles=style["linestyle"],
            )
        panel.plot(
            *zip(parent, (corner, corner)), "o:", color="black", linewidth=0.7, clip_on=False
        )
        panel.set(title=f"F(x) = {parent}", xlabel="f1", ylabel="f2", aspect=1)
    handles = [Line2D([], [], color=s["color"], linestyle=s["linestyle"]) for s in styles]
    legend_below(drawing, handles, [f"θ = {theta:g}" for theta in THETAS])
    caption = (
        f"Where {fitness} is zero, so that a child is as fit as its parent x. The dotted line "
        f"joins x to the {point} point. The values of θ are assumed."
    )
    return Figure(name, caption, drawing)
