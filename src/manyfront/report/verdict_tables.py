"""Tables that say which published values, tallies and claims come out again."""

import math
from collections.abc import Iterator, Mapping

import pandas as pd

from manyfront.analysis import causes, claims, published
from manyfront.analysis.results import Results
from manyfront.analysis.scores import Case
from manyfront.report import captions
from manyfront.report.score_tables import by_problem
from manyfront.report.table import Entry, Line, Shown, Table, share, simple

RULE = (
    "A mean agrees when it is within 10% of the published one, or within three standard errors "
    "of the difference and a factor of 1.5. It is inconclusive when within three standard errors "
    "but further off, and otherwise better or worse."
)
_MARKS = {"agrees": "", "inconclusive": "?", "better": "b", "worse": "w"}


def verdict_tables(results: Results) -> Iterator[Table]:
    comparison = published.compare_values(results)
    values = published.distinct(comparison)
    if len(values):
        parts = {str(name): part for name, part in values.groupby("algorithm", sort=False)}
        yield agreement_table("agreement", parts, values)
        if results.study.causes and (values.verdict != "agrees").any():
            yield causes_table(values, results)
    if results.study.claims:
        yield _claims_table(results)
    if results.study.yardsticks:
        yield _yardsticks_table(results)
    counts = published.compare_tallies(results)
    if (counts.verdict != published.NOT_RUN).any():
        yield _tallies_table(counts[counts.verdict != published.NOT_RUN])
    run = comparison[comparison.verdict != published.NOT_RUN]
    for table, part in run.groupby("table", sort=False):
        yield _ratio_table(str(table), part, comparison.source.nunique() > 1)


def headline(results: Results) -> dict[str, str]:
    """The study's verdicts as shares, under their titles. What it cannot judge is left out."""
    values = published.distinct(published.compare_values(results))
    verdicts = published.compare_tallies(results).verdict
    tallies = verdicts[verdicts != published.NOT_RUN]
    found = [claims.findings(results, claim)[0].verdict for claim in results.study.claims]
    counts = {
        "Values that agree": (int((values.verdict == "agrees").sum()), len(values)),
        "Agree, or have a shown cause": (
            causes.explained(values, results.study.causes),
            len(values) if results.study.causes else 0,
        ),
        "Tallies that agree": (int((tallies == "agrees").sum()), len(tallies)),
        "Claims that hold": (found.count(claims.HOLDS), len(found)),
    }
    return {title: share(part, whole) for title, (part, whole) in counts.items() if whole}


def causes_table(values: pd.DataFrame, results: Results) -> Table:
    blocks: list[list[Line]] = [
        [[cause.name, cause.status, str(count), cause.evidence]]
        for cause, count in causes.counted(values, results.study.causes)
    ]
    explained = share(causes.explained(values, results.study.causes), len(values))
    caption = (
        f"Why values do not agree: {explained} agree or have a cause that is shown. A cause is "
        "shown by an experiment or a calculation that can be repeated, likely where the evidence "
        "only points to it, and otherwise untraced. comparison.csv names each value's."
    )
    return simple("causes", caption, "plrp", ["Cause", "Status", "Values", "Evidence"], *blocks)


def agreement_table(
    name: str,
    parts: Mapping[str, pd.DataFrame],
    total: pd.DataFrame | None = None,
    head: str = "Algorithm",
) -> Table:
    def line(label: str, part: pd.DataFrame) -> Line:
        agrees, *others = (int((part.verdict == verdict).sum()) for verdict in published.VERDICTS)
        return [label, share(agrees, len(part)), *map(str, others), f"{part.ratio.median():.2f}"]

    titles = [head, "Agree", "Inconclusive", "Better", "Worse", "Median ratio"]
    caption = f"Our means against the published ones. {RULE} A value printed twice counts once."
    rows = [line(label, part) for label, part in parts.items()]
    return simple(
        name, caption, "lrrrrr", titles, rows, [] if total is None else [line("All", total)]
    )


def readings_table(
    name: str, results: Results, algorithm: str, grids: Mapping[str, str], about: str
) -> Table:
    """One algorithm's agreement under several readings of its paper, each run in a grid.

    Only the values that every reading has are counted.
    """
    parts = {}
    for label, grid in grids.items():
        values = published.compare_values(results, grid)
        parts[label] = published.distinct(values[values.algorithm == algorithm])
    common = sorted(set.intersection(*(set(part.index) for part in parts.values())))
    table = agreement_table(
        name, {label: part.loc[common] for label, part in parts.items()}, head=algorithm
    )
    table.caption = f"{about} {table.caption}"
    table.title = f"{algorithm} under {len(grids)} readings"
    return table


def _ratio_table(table: str, part: pd.DataFrame, cites: bool) -> Table:
    several = part.indicator.nunique() > 1
    part = part.assign(column=part.algorithm + (", " + part.indicator if several else ""))
    columns, lines = list(part.column.unique()), []
    for (problem, objectives), rows in part.groupby(["problem", "objectives"], sort=False):
        case = Case(str(problem), int(str(objectives)))
        entries = {
            row.column: Entry(
                "none" if math.isnan(row.ratio) else f"{row.ratio:.2f}",
                _MARKS[row.verdict],
                shade=0.6 * (row.verdict != "agrees"),
                about=Shown(row.grid, row.indicator, case, row.algorithm),
            )
            for row in rows.itertuples()
        }
        lines.append((problem, [problem, objectives, *(entries.get(each, "") for each in columns)]))
    where = f"the paper's Table {table}."
    if cites:  # the table's name then begins with its source's
        where = f"Table {table.rpartition('-')[2]} of {part.source.iloc[0]}"
    caption = (
        f"Our {part.statistic.iloc[0]} over the published one, for {where} Grey cells do not "
        "agree: ours is better (b) or worse (w), or the runs vary too much to tell (?)."
    )
    head = ["Problem", "M", *columns]
    kinds, title = "lr" + "c" * len(columns), f"Ours over published, Table {table}"
    return simple(f"ratios-{table}", caption, kinds, head, *by_problem(lines), title=title)


def _tallies_table(counts: pd.DataFrame) -> Table:
    blocks: list[list[Line]] = [
        [
            [
                *(row.table, row.indicator, row.group, row.subject, row.rival),
                f"{row.better}/{row.worse}/{row.same}",
                f"{row.ours_better}/{row.ours_worse}/{row.ours_same}",
                Entry(row.verdict, shade=0.6 * (row.verdict != "agrees")),
            ]
            for row in part.itertuples()
        ]
        for _, part in counts.groupby(["table", "indicator", "group"], sort=False)
    ]
    caption = (
        "On how many instances the subject is significantly better than, worse than or not "
        "different from a rival, as published and as reproduced. A tally agrees when it names the "
        "same winner, or when both margins are within a tenth of the instances: "
        f"{share(int((counts.verdict == 'agrees').sum()), len(counts))} do."
    )
    head = ["Table", "Indicator", "Problems", "Subject", "Rival", "Published", "Ours", "Verdict"]
    return simple("tallies", caption, "lllllccl", head, *blocks, title="Tallies, printed and ours")


def _verdict(finding: claims.Finding, text: str) -> Entry:
    return Entry(text, shade=0.6 * (finding.verdict == claims.FAILS))


def _claims_table(results: Results) -> Table:
    found = [claims.findings(results, claim)[0] for claim in results.study.claims]
    blocks: list[list[Line]] = [
        [[each.claim.says, each.claim.published, each.evidence, _verdict(each, each.verdict)]]
        for each in found
    ]
    holding = sum(each.verdict == claims.HOLDS for each in found)
    caption = (
        f"The claims, checked on our scores: {share(holding, len(found))} hold. "
        "Counts are significant wins/losses/ties of the claim's subject."
    )
    return simple(
        "claims", caption, "pppl", ["Claim", "As published", "As reproduced", "Verdict"], *blocks
    )


def _yardsticks_table(results: Results) -> Table:
    yardsticks, blocks, changed = results.study.yardsticks, [], 0
    for claim in results.study.claims:
        own, *others = claims.findings(results, claim)
        if len(others) == len(yardsticks):
            changed += any(
                {own.verdict, each.verdict} == {claims.HOLDS, claims.FAILS} for each in others
            )
            cells = (_verdict(each, f"{each.verdict}: {each.evidence}") for each in others)
            line: Line = [claim.says, _verdict(own, own.verdict), *cells]
            blocks.append([line])
    scores = [results.scores(each) for each in yardsticks]
    caption = (
        f"The same claims and runs by other yardsticks, under Holm's correction: {changed} of "
        f"{len(blocks)} verdicts change by at least one. "
    ) + " ".join(map(captions.convention, scores))
    head = ["Claim", "Own", *map(captions.title, scores)]
    return simple("yardsticks", caption, "pl" + "p" * len(scores), head, *blocks)
