"""The words of a report's first page: what was compared and what was found, from the data."""

from collections.abc import Iterator

import pandas as pd

from manyfront.analysis import claims, competition, published
from manyfront.analysis.ranking import rank_intervals
from manyfront.analysis.results import Results
from manyfront.analysis.scores import Scores
from manyfront.analysis.significance import LEVEL, Tally, friedman, tallies
from manyfront.report import captions
from manyfront.report.captions import counted, joined
from manyfront.report.printed import Printed
from manyfront.report.table import percent
from manyfront.study.grid import MAIN

_MOST_NAMED = 30
_INDICATORS_TOLD = 3
_FATES = {
    claims.HOLDS: "holds",
    claims.FAILS: "fails",
    claims.UNDECIDED: "cannot be decided on these runs",
}


def heading(results: Results) -> str:
    """The study's title; and one made from its grid, if it has only its file's name."""
    study, scores = results.study, results.scores()
    if study.title != study.file.stem.strip():
        return study.title
    rivals = joined(scores.rivals) if scores.rivals else ""
    rivals = rivals if len(rivals) <= 40 else counted(len(scores.rivals), "other algorithm")
    return f"{scores.subject}{f' against {rivals}' * bool(rivals)} on {captions.problems(scores)}"


def what_was_compared(results: Results) -> dict[str, str]:
    study, scores = results.study, results.scores()
    counts = sorted({case.objectives for case in scores.cases})
    problems = (
        captions.listing(scores.problems)
        if len(scores.problems) <= 60
        else captions.problems(scores)
    )
    algorithms = scores.algorithms[:_MOST_NAMED]
    if rest := len(scores.algorithms) - len(algorithms):
        algorithms.append(f"{rest} more")
    sides = [study.grids[grid].title.rstrip(".") for grid in results.grids if grid != MAIN]
    test = captions.test(scores, study.holm)
    facts = {
        "Study": study.name * (heading(results) != study.title),
        "Paper" if study.paper else "Citation": study.citation,
        "Algorithms": f"{joined(algorithms)}."
        + f" The others are tested against {scores.subject}, {test}." * bool(scores.rivals),
        "Problems": f"{problems}, with {joined(map(str, counts))} objectives: "
        f"{counted(len(scores), 'instance')}.",
        "Runs": f"{captions.runs(scores)} of each algorithm on each instance{_budget(results)}.",
        "Indicators": "; ".join(_indicator(results.scores(each)) for each in results.indicators())
        + ".",
        "Experiments": "; ".join(sides) + "." * bool(sides),
    }
    return {name: text for name, text in facts.items() if text}


def _budget(results: Results) -> str:
    rows = (row for cells in results.sheet("settings").values() for (row,) in cells.values())
    budgets = sorted({int(row["evaluations"]) for row in rows})
    ends = " to ".join(f"{each:,}" for each in dict.fromkeys(budgets[:1] + budgets[-1:]))
    return f", with a budget of {ends} evaluations" * bool(budgets)


def _indicator(scores: Scores) -> str:
    assert scores.definitions is not None
    name = scores.definitions[scores.cases[0]]["name"]
    is_renamed = name in captions.INDICATORS and name != scores.indicator
    kind = f"a form of {captions.INDICATORS[name][0]}; " if is_renamed else ""
    direction = "larger" if scores.larger_is_better else "smaller"
    return f"{captions.title(scores)} ({kind}{direction} is better)"


def findings(results: Results, printed: Printed) -> list[str]:
    """A short paragraph each."""
    told = [results.scores(each) for each in results.indicators()[:_INDICATORS_TOLD]]
    paragraphs = [
        _values(published.distinct(printed.comparison), results),
        _tallies(printed.tallies),
        _claims(results),
        *(_standing(scores, results.study.holm, scores is told[0]) for scores in told),
        _competition(results),
        _feasibility(told[0]),
        *map(_sweeps, (results,) * len(results.grids), results.grids),
    ]
    return list(filter(None, (" ".join(sentences) for sentences in paragraphs)))


def _of(part: int, whole: int) -> str:
    return f"{part:,} of {whole:,}"


def _values(values: pd.DataFrame, results: Results) -> Iterator[str]:
    if not len(values):
        return
    agree, unsure, better, worse = (int((values.verdict == v).sum()) for v in published.VERDICTS)
    share = percent(agree / len(values))
    yield f"{_of(agree, len(values))} printed values come out again ({share})."
    if agree == len(values):
        return
    yield (
        f"Ours is better in {better} and worse in {worse}"
        + f", and in {unsure} the runs vary too much to tell" * bool(unsure)
        + "."
    )
    shares = (values.verdict == "agrees").groupby(values.algorithm, sort=False).mean()
    if shares.min() < shares.max():
        most, least = (joined(shares.index[shares == end]) for end in (shares.max(), shares.min()))
        yield (
            f"Agreement is highest for {most} ({percent(shares.max())}) and lowest for {least} "
            f"({percent(shares.min())})."
        )
    if results.study.causes and "cause" in values:
        statuses = values.cause.map({cause.name: cause.status for cause in results.study.causes})
        shown, likely = (
            int((statuses[values.verdict != "agrees"] == s).sum()) for s in ("shown", "likely")
        )
        yield f"Of the disagreements, the cause is shown for {shown} and is likely for {likely}."


def _tallies(counts: pd.DataFrame) -> Iterator[str]:
    verdicts = [verdict for verdict in counts.verdict if verdict != published.NOT_RUN]
    if verdicts and set(verdicts) != {"inconclusive"}:
        agree = _of(verdicts.count("agrees"), len(verdicts))
        yield f"{agree} printed tallies of wins and losses lead to the same conclusion."


def _claims(results: Results) -> Iterator[str]:
    found = [claims.findings(results, claim) for claim in results.study.claims]
    verdicts = [own.verdict for own, *_ in found]
    if not found:
        return
    holding, undecided = verdicts.count(claims.HOLDS), verdicts.count(claims.UNDECIDED)
    if len(found) == 1:
        yield f"The claim “{found[0][0].claim.says.rstrip('.')}” {_FATES[verdicts[0]]}."
        return
    yield (
        f"{holding} of {len(found)} claims {'holds' if holding == 1 else 'hold'}"
        + f", and {undecided} {_FATES[claims.UNDECIDED]}" * bool(undecided)
        + "."
    )
    for own in [own for own, *_ in found if own.verdict == claims.FAILS][:3]:
        yield f"“{own.claim.says.rstrip('.')}” fails: {own.evidence}."
    changed = sum({claims.HOLDS, claims.FAILS} <= {each.verdict for each in row} for row in found)
    if changed:
        names = " or ".join(captions.title(results.scores(y)) for y in results.study.yardsticks)
        yield f"By {names}, {counted(changed, 'verdict')} would change."


def _standing(scores: Scores, holm: bool, at_length: bool) -> Iterator[str]:
    if not scores.rivals:
        return
    yield from _leaders(scores)
    counts, subject = tallies(scores, scores.subject, holm), scores.subject
    total = Tally(*map(sum, zip(*counts.values())))
    if not total.better + total.worse:
        yield f"No difference from {subject} is significant{captions.too_few([scores], holm)}."
        return
    yield (
        f"{subject} is significantly better in {total.better:,} of "
        f"{counted(sum(total), 'comparison')} and worse in {total.worse or 'none'}."
    )
    if at_length and len(counts) > 1:
        rival = min(counts, key=lambda name: counts[name].margin)
        yield (
            f"Against its hardest rival, {rival}, it has {counted(counts[rival].better, 'win')} "
            f"and {counts[rival].worse} {'loss' if counts[rival].worse == 1 else 'losses'}."
        )
    by_problem = (
        scores.ranks()[subject].groupby([case.problem for case in scores.cases], sort=False).mean()
    )
    best, worst = (
        by_problem.index[by_problem == end] for end in (by_problem.min(), by_problem.max())
    )
    if at_length and by_problem.min() < by_problem.max() and len(best) + len(worst) <= 6:
        yield f"It ranks best on {joined(best)}, and worst on {joined(worst)}."


def _leaders(scores: Scores) -> Iterator[str]:
    ranks = rank_intervals(scores).sort_values("rank", kind="stable")
    averages, by = ranks["rank"], f"By {captions.title(scores)},"
    first, (best, lower, upper) = list(averages.index[averages == averages.min()]), ranks.iloc[0]
    if len(first) == len(ranks):
        yield f"{by} all the algorithms rank alike."
        return
    verb = "has" if len(first) == 1 else "share"
    if len(scores) == 1:
        yield f"{by} {joined(first)} {verb} the best {scores.summary}."
    else:
        interval = f"; 95% interval {lower:.2f} to {upper:.2f}" * (len(first) == 1)
        yield f"{by} {joined(first)} {verb} the best average rank ({best:.2f}{interval})."
        if friedman(scores)[1] >= LEVEL:
            yield "Friedman's test does not tell the ranks apart."
    if scores.subject not in first:
        own = averages[scores.subject]
        verb = "shares" if (averages == own).sum() > 1 else "takes"
        place = f"place {(averages < own).sum() + 1} of {len(ranks)}"
        yield f"{scores.subject} {verb} {place}{f' ({own:.2f})' * (len(scores) > 1)}."


def _competition(results: Results) -> Iterator[str]:
    label = results.scores().algorithms[0]
    if means := competition.comparable_means(results, label):
        ranks = competition.ranks_among_entrants(label, means)
        own, *others = competition.points(ranks).round(9)
        yield (
            f"Among the entrants of the CEC 2017 competition, on "
            f"{len({contest[1:] for contest in means})} of its 45 instances, {label} takes place "
            f"{1 + sum(score > own for score in others)} of {1 + len(others)}, with a score of "
            f"{own:.1f}; the best entrant has {max(others):.1f}."
        )


def _feasibility(scores: Scores) -> Iterator[str]:
    lost = scores.infeasible.mean()
    if lost.any():
        shares = (f"{percent(lost[name])} for {name}" for name in lost.index[lost > 0])
        yield f"Some runs found no feasible solution, and count as the worst: {joined(shares)}."
    elif scores.constrained:
        yield "Every run found a feasible solution."


def _sweeps(results: Results, grid: str) -> Iterator[str]:
    scores = results.scores(None, grid)
    for family, members in results.study.grids[grid].sweeps.items():
        ranks = scores.only(algorithms=list(members)).average_ranks()
        if ranks.min() < ranks.max():
            best, title = joined(ranks.index[ranks == ranks.min()]), captions.title(scores)
            where = f" in the experiment {grid}" * (grid != MAIN)
            yield f"In the sweep of {family}{where}, the best rank by {title} goes to {best}."
