"""The tables and figures that any study gets."""

import re
from collections.abc import Iterator

from manyfront.analysis import published
from manyfront.analysis.results import Results
from manyfront.analysis.scores import Case, Scores
from manyfront.report import captions, score_plots
from manyfront.report.box_plots import box_plots
from manyfront.report.competition_table import competition_tables
from manyfront.report.figure import Figure
from manyfront.report.front_plots import axis_names, fronts_a_page, plot_fronts, true_front
from manyfront.report.rank_plots import budget_plot, critical_difference_diagram
from manyfront.report.score_tables import Style, means_table
from manyfront.report.setting_tables import times_table
from manyfront.report.statistics_tables import statistics_table
from manyfront.report.table import Table
from manyfront.report.verdict_tables import RULE
from manyfront.study.grid import MAIN

FRONTS_SHOWN, SIDE_FRONTS_SHOWN = 4, 2


def _name(kind: str, grid: str, *rest: object) -> str:
    """boxes-igd for the main grid, and boxes-sweep-igd for a side grid."""
    return "-".join([kind, *[grid] * (grid != MAIN), *map(str, rest)])


def means_of(results: Results, indicator: str, grid: str) -> Table:
    name = indicator if grid == MAIN else f"{grid}-{indicator}"
    table = means_table(name, results.scores(indicator, grid), Style(holm=results.study.holm))
    if grid != MAIN:
        table.caption = f"{results.study.grids[grid].title.rstrip('.')}. {table.caption}"
    return table


def tables(results: Results) -> Iterator[Table]:
    """For a study that is no paper's: every indicator on every grid, and the side grids' tests."""
    for grid in results.grids:
        yield from (means_of(results, each, grid) for each in results.indicators(grid))
        if grid != MAIN:
            yield from statistics_tables(results, grid)
    yield from competition_tables(results)


def figures(results: Results) -> Iterator[Figure]:
    """For a study that is no paper's: sweeps, fronts, curves, and the other box plots."""
    for grid in results.grids:
        yield from _sweeps(results, grid)
        yield from _typical_fronts(results, grid)
        if results.sheet("curves", grid):
            yield from score_plots.convergence_curves(_name("curves", grid), results, grid)
            if results.scores(None, grid).rivals:
                yield budget_plot(_name("budget", grid), results, results.scores(None, grid))
        if grid != MAIN:
            yield from statistics_figures(results, grid)
        for each in results.indicators(grid)[1:]:
            yield from box_plots(_name("boxes", grid, each), results.scores(each, grid))


def times_tables(results: Results) -> Iterator[Table]:
    for grid in results.grids:
        if results.sheet("times", grid):
            yield times_table(_name("times", grid), results, grid)


def _sweeps(results: Results, grid: str) -> Iterator[Figure]:
    sweeps = results.study.grids[grid].sweeps
    for number, (family, members) in enumerate(sweeps.items(), 1):
        for parameter in next(iter(members.values())):
            words = [*[number] * (len(sweeps) > 1), re.sub(r"\W", "_", parameter)]
            name, scores = _name("sweep", grid, *words), results.scores(None, grid)
            if len({repr(each[parameter]) for each in members.values()}) > 1:
                yield from score_plots.sensitivity_plots(name, scores, family, members, parameter)


def varied_cases(cases: list[Case], most: int) -> list[Case]:
    """Some that are spread over the problems and the objective counts, the largest included."""
    counts = sorted({case.objectives for case in cases}, reverse=True)
    problems = list(dict.fromkeys(case.problem for case in cases))
    chosen: list[Case] = []
    for turn in range(min(most, len(cases))):
        count = counts[
            turn * (len(counts) - 1) // (most - 1) if len(counts) > most else turn % len(counts)
        ]
        aim = turn * len(problems) / most
        taken = [case.problem for case in chosen]
        chosen.append(
            min(
                (case for case in cases if case not in chosen),
                key=lambda c: (
                    c.objectives != count,
                    taken.count(c.problem),
                    abs(problems.index(c.problem) - aim),
                ),
            )
        )
    return sorted(chosen, key=cases.index)


def _typical_fronts(results: Results, grid: str) -> Iterator[Figure]:
    scores, wanted = results.scores(None, grid), results.study.figures.fronts
    names = scores.algorithms
    listed = {(each.label, each.objectives) for each in results.study.grids[grid].instances}
    kept = [c for c in scores.cases if any(results.has_typical(scores, c, x) for x in names)]
    kept = [case for case in kept if case in listed]
    cases = varied_cases(kept, FRONTS_SHOWN if grid == MAIN else SIDE_FRONTS_SHOWN)
    if wanted is not None:
        cases = [Case(*each) for each in wanted if each in scores.samples]
    for number, case in enumerate(cases, 1):
        yield from _fronts_on(_name("fronts", grid, number), results, scores, case)


def _fronts_on(name: str, results: Results, scores: Scores, case: Case) -> Iterator[Figure]:
    """A record may lack some runs, and at its scale none is repeated."""
    labels = [each for each in scores.algorithms if results.has_typical(scores, case, each)]
    problem = results.instance(scores.grid, case).with_front
    names, truth = axis_names(problem.objective_names, problem.signs), true_front(problem)
    caption = (
        f"Final {'feasible ' * problem.constrained}solutions on {case}, {captions.typical(scores)}."
    )
    caption += " The true front is in grey." * (truth is not None)
    caption += " Each axis has its own scale." * (case.objectives > 3)
    size = fronts_a_page(case.objectives, names)
    for start in range(0, len(labels), size):
        fronts = {
            each: results.typical(scores, case, each) for each in labels[start : start + size]
        }
        truths = {} if truth is None else dict.fromkeys(fronts, truth)
        page = name + f"-{start // size + 1}" * bool(start)
        drawing = plot_fronts(fronts, truths, 3 if len(labels) in (1, 2, 3, 5, 6) else 4, names)
        yield Figure(page, caption, drawing, scores.grid, f"Solutions on {case}", cases=[case])


def statistics_tables(results: Results, grid: str = MAIN) -> Iterator[Table]:
    if results.scores(None, grid).rivals:
        all_scores = [results.scores(each, grid) for each in results.indicators(grid)]
        yield statistics_table(_name("statistics", grid), all_scores)


def statistics_figures(results: Results, grid: str = MAIN) -> Iterator[Figure]:
    first = results.scores(None, grid)
    if first.rivals and len(first) > 1:
        for each in results.indicators(grid):
            yield critical_difference_diagram(
                _name("ranks", grid, each), results.scores(each, grid)
            )
    yield from box_plots(_name("boxes", grid, first.indicator), first)


def verdict_figures(results: Results) -> Iterator[Figure]:
    values = published.distinct(published.compare_values(results))
    if len(values):
        parts = {str(name): part for name, part in values.groupby("algorithm", sort=False)}
        drawing = score_plots.agreement_plot(parts, columns=3 if len(parts) <= 6 else 4)
        yield Figure("agreement", f"Published against reproduced means. {RULE}", drawing)
