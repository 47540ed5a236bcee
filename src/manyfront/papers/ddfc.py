"""The MaOEA-DDFC paper's Tables I-VI and Figs. 3-7."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from manyfront.analysis import published
from manyfront.analysis.results import Results
from manyfront.analysis.scores import Case
from manyfront.report import captions
from manyfront.report.figure import Figure, legend_below, line_styles, panels
from manyfront.report.front_plots import plot_fronts
from manyfront.report.score_plots import convergence_curves, grouped_bars
from manyfront.report.score_tables import Style, means_table, rank_frequencies
from manyfront.report.setting_tables import problem_table, reference_table
from manyfront.report.table import Table
from manyfront.report.verdict_tables import agreement_table, readings_table

EARLY_GENERATIONS = 25


def tables(results: Results) -> Iterator[Table]:
    yield problem_table("table-I", results)
    yield reference_table("table-II", results)
    yield means_table("table-III", results.group("DTLZ"), Style())
    yield means_table("table-IV", results.group("WFG"), Style())
    yield rank_frequencies("table-V", results.scores())
    yield means_table("table-VI", results.scores(None, "variants"), Style())
    yield means_table("hypervolume", results.scores("hv"), Style())
    yield means_table("sweep", results.scores(None, "sweep"), Style(deviations=False))
    yield weight_floor_table(results)
    yield from _causes(results)


def _causes(results: Results) -> Iterator[Table]:
    """The side experiments on what does not come out again."""
    yield chebyshev_table(results)
    table = means_table("chebyshev-means", results.scores(None, "chebyshev"), Style())
    table.caption = f"Table VI with the Chebyshev distance in FC's place. {table.caption}"
    yield table
    table = means_table("survival", results.scores(None, "survival"), Style())
    table.caption = (
        "MaOEA-DDFC with FC, with the true distance to the front in its place, and then with ten "
        f"times the budget. {table.caption}"
    )
    yield table
    yield far_point_table(results)


def chebyshev_table(results: Results) -> Table:
    parts = {}
    for label, grid in (("Eq. (2) as printed", "variants"), ("Chebyshev distance", "chebyshev")):
        values = published.compare_values(results, grid)
        values = published.distinct(values[values.table == "VI"])
        for problems in ("DTLZ1", "DTLZ3"), ("DTLZ5", "DTLZ6"), ("DTLZ2", "DTLZ4", "DTLZ7"):
            if len(part := values[values.problem.isin(problems)]):
                parts[f"{', '.join(problems)}: {label}"] = part
    table = agreement_table("chebyshev", dict(sorted(parts.items())), head="Table VI")
    table.title = "Agreement with Table VI, by FC and by the Chebyshev distance"
    table.caption = (
        "The three algorithms of Table VI with FC, and with the plain Chebyshev distance from the "
        f"ideal point, which contradicts eq. (2). {table.caption}"
    )
    return table


def far_point_table(results: Results) -> Table:
    grids = {"PlatEMO's reference point": "main", "22 in every objective": "far-point"}
    return readings_table("far-point", results, "HypE", grids, "HypE with two reference points.")


def weight_floor_table(results: Results) -> Table:
    grids = {"Zero weights kept": "main", "Zero weights raised": "weight-floor"}
    about = (
        "MOEA/D with its zero weights kept, as in the other tables, and raised to a millionth. "
        "The paper does not say which it did."
    )
    return readings_table("weight-floor", results, "MOEA/D", grids, about)


def figures(results: Results) -> Iterator[Figure]:
    yield from convergence_curves("figure-3", results, "trajectories")
    case = Case("DTLZ1", 10)
    fronts = {
        name: results.array("main", case, name, seed=1) for name in results.scores().algorithms
    }
    caption = (
        f"Final solutions on {case}, with seed 1. All start from the same initial population, or "
        "from its first members where theirs is smaller. The true front ends at 0.5."
    )
    yield Figure("figure-4", caption, plot_fronts(fronts))
    yield _average_ranks(results)
    yield from _tournaments(results)


def _average_ranks(results: Results) -> Figure:
    all_scores = [results.scores(indicator) for indicator in ("igd", "hv-sampled", "hv")]
    drawing, (panel,) = panels(1, 1, 0.65)
    drawing.set_figwidth(6.5)
    grouped_bars(panel, {captions.title(scores): scores.average_ranks() for scores in all_scores})
    panel.set_ylabel("Average rank")
    legend_below(drawing, *panel.get_legend_handles_labels())
    caption = (
        f"Average ranks by the means of {all_scores[0].runs} runs on {len(all_scores[0])} "
        "instances; lower is better. An accurate hypervolume stands beside the paper's two. "
    )
    return Figure("figure-5", caption + " ".join(map(captions.convention, all_scores)), drawing)


def _tournaments(results: Results) -> Iterator[Figure]:
    scores = results.scores().only(["DTLZ2"])
    shares = {}  # by generation: dominance, FC, chance
    for case in scores.cases:
        seeds = range(1, scores.runs + 1)
        counts = sum(
            results.array("main", case, "MaOEA-DDFC", seed, "tournaments") for seed in seeds
        )
        shares[case.objectives] = counts / np.sum(counts, axis=1, keepdims=True)
    drawing, (panel,) = panels(1, 1, 0.65)
    for (count, share), style in zip(shares.items(), line_styles(len(shares))):
        panel.plot(
            range(1, EARLY_GENERATIONS + 1),
            share[:EARLY_GENERATIONS, 1],
            label=f"M={count}",
            **style,
        )
    panel.set(xlabel="Generation", ylabel="Share decided by FC")
    panel.legend()
    runs = f"MaOEA-DDFC's mating tournaments on DTLZ2, over {scores.runs} runs"
    title = "How often FC decides"
    yield Figure("figure-6", f"{title} {runs}.", drawing, title=title)

    drawing, (panel,) = panels(1, 1, 0.65)
    whole = pd.DataFrame({count: share.mean(axis=0) for count, share in shares.items()})
    grouped_bars(panel, {"dominance": whole.loc[0], "chance": whole.loc[2]})
    for bars in panel.containers:
        panel.bar_label(bars, fmt="%.4f", fontsize=7, rotation=90, padding=2)
    panel.margins(y=0.2)
    panel.set(xlabel="Objectives", ylabel="Share of all tournaments")
    legend_below(drawing, *panel.get_legend_handles_labels())
    title = "How often dominance and chance decide"
    yield Figure("figure-7", f"{title} {runs}.", drawing, title=title)
