"""Rewrites the docs' generated parts, between `<!-- name -->` and `<!-- /name -->`, and pictures.

Run it from the repository's root after recording. A test fails while the text is out of date.
"""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

import pandas as pd
from matplotlib import style

import manyfront as mf
from manyfront.algorithms.registry import find_algorithm
from manyfront.analysis import claims, published
from manyfront.analysis.results import Results
from manyfront.analysis.scores import Case
from manyfront.commands.list import spelled
from manyfront.engine.arguments import defaults_of
from manyfront.engine.launch import variation_settings
from manyfront.limits import LIMITS
from manyfront.papers.ddfc import weight_floor_table
from manyfront.papers.league import picks
from manyfront.papers.one_by_one import guard_table
from manyfront.report.figure import STYLE
from manyfront.report.score_plots import agreement_plot, critical_difference_diagram
from manyfront.report.table import Table, entries, share
from manyfront.report.verdict_tables import agreement_table
from manyfront.study.study_file import load_study

PAPERS = {"1by1ea-ii": "1by1EA-II", "1by1ea": "1by1EA", "ddfc": "MaOEA-DDFC", "paea": "PAEA"}
PAGES = [Path("README.md"), *sorted(Path("docs").glob("*.md"))]
BLOCK = re.compile(r"(<!-- (.+?) -->\n).*?(<!-- /\2 -->)", re.DOTALL)


def markdown(head: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [head, ["---"] * len(head), *rows]
    return "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)


def from_table(table: Table) -> str:
    [panel] = table.panels
    lines = [*panel.head, *(line for block in panel.blocks for line in block)]
    head, *rows = ([entry.text for entry in entries(line)] for line in lines)
    return markdown(head, rows)


def recorded(name: str) -> Results:
    return Results(load_study(name, "recorded"))


def values_of(results: Results) -> pd.DataFrame:
    return published.distinct(published.compare_values(results))


def runs_of(results: Results) -> str:
    grid, scores = results.study.full_grids["main"], results.scores()
    runs = len(scores) * len(scores.algorithms) * scores.runs
    whole = f"all {grid.seeds} seeds"
    part = f"**{scores.runs} of {grid.seeds} seeds**"
    return f"{runs:,} ({part if results.shortfall() else whole})"


def headline(title: str, results: Results) -> list[str]:
    def among(verdicts: Iterable[str], wanted: str) -> str:
        found = [verdict for verdict in verdicts if verdict != published.NOT_RUN]
        return share(found.count(wanted), len(found)) if found else "none printed"

    holding = (claims.findings(results, claim)[0].verdict for claim in results.study.claims)
    return [
        title,
        runs_of(results),
        among(values_of(results).verdict, "agrees"),
        among(published.compare_tallies(results).verdict, "agrees"),
        among(holding, claims.HOLDS),
    ]


def claims_of(results: Results) -> str:
    rows = []
    for claim in results.study.claims:
        own, *others = claims.findings(results, claim)
        yardsticks = [each.verdict for each in others] or ["", ""]
        rows.append([claim.says, claim.published, own.evidence, f"**{own.verdict}**", *yardsticks])
    head = ["Claim", "As published", "As reproduced", "Verdict", "By IGD+, area", "By HV"]
    return markdown(head, rows)


def by_problem(values: pd.DataFrame) -> str:
    table = agreement_table("", dict(list(values.groupby("problem"))))
    return from_table(table).replace("Algorithm", "Problem", 1)


def misses(values: pd.DataFrame) -> str:
    rows = []
    for algorithm, part in values[values.verdict != "agrees"].groupby("algorithm", sort=False):
        cells = (f"{r.problem} M={r.objectives} ({r.ratio:.2f})" for r in part.itertuples())
        rows.append([algorithm, ", ".join(cells)])
    return markdown(["Algorithm", "Values that do not agree (ours over published)"], rows)


def between_reference_sets(results: Results) -> str:
    """The 1by1EA paper's values on spheres from M=6, against two kinds of reference set."""
    values, area = values_of(results), results.scores("igd+area").samples
    spheres = ["DTLZ2", "DTLZ4", *(f"WFG{number}" for number in range(4, 10))]
    part = values[values.problem.isin(spheres) & (values.objectives.astype(int) >= 6)]
    part = part[(part.indicator == "igd+") & (part.algorithm != "1by1EA-Ed")]
    means = [
        area[Case(r.problem, int(r.objectives))][r.algorithm].mean() for r in part.itertuples()
    ]
    ratios = part.assign(area=means / part["mean"].astype(float)).groupby("algorithm", sort=False)
    rows = [[name, f"{r.ratio.median():.2f}", f"{r.area.median():.2f}"] for name, r in ratios]
    return markdown(["Median of ours over published", "Lattice points", "Uniform by area"], rows)


def paea_ahead(results: Results) -> str:
    """On how many instances PAEA has the better mean."""
    columns = {
        "IGD": results.scores("igd"),
        "PD": results.scores("pd"),
        "IGD+ by area": results.scores("igd+area"),
        "HV": results.scores("hv"),
    }
    columns |= {
        f"{name}, M=5 and 8": columns[name].only(objectives=[5, 8]) for name in list(columns)[:3]
    }
    ranks = [scores.ranks() for scores in columns.values()]
    rows = [
        [rival, *(f"{each.PAEA.lt(each[rival]).sum()}/{len(each)}" for each in ranks)]
        for rival in results.scores().algorithms[1:]
    ]
    return markdown(["PAEA's mean beats", *columns], rows)


def blocks() -> dict[str, str]:
    papers, league = {name: recorded(name) for name in PAPERS}, recorded("league")
    head = ["Paper", "Runs recorded", "Values that agree", "Tallies that agree", "Claims that hold"]
    made = {
        "headline": markdown(head, [headline(PAPERS[name], papers[name]) for name in PAPERS]),
        "picks": markdown(["Front", "By IGD+", "By hypervolume"], picks(league)),
        "1by1ea-ii misses": misses(values_of(papers["1by1ea-ii"])),
        "1by1ea guard": from_table(guard_table(papers["1by1ea"])),
        "1by1ea spheres": between_reference_sets(papers["1by1ea"]),
        "ddfc weight floor": from_table(weight_floor_table(papers["ddfc"])),
        "paea means": paea_ahead(papers["paea"]),
        "league runs": f"Runs recorded: {runs_of(league)}.\n",
        "limits": markdown(["Limit on", "Is"], [(k, f"{v:,}") for k, v in LIMITS.items()]),
        "variation": f"`{spelled(defaults_of(variation_settings))}`\n",
    }
    for name, results in papers.items():
        made[f"{name} claims"] = claims_of(results)
        if len(values := values_of(results)):
            parts = dict(list(values.groupby("algorithm", sort=False)))
            made[f"{name} values"] = from_table(agreement_table("", parts, values))
            made[f"{name} problems"] = by_problem(values)
    for algorithm in map(find_algorithm, mf.algorithm_names()):
        defaults = spelled({**defaults_of(algorithm.function), **algorithm.variation})
        made[algorithm.name] = f"{algorithm.citation}\n" + f"\n`{defaults}`\n" * bool(defaults)
    return made


def regenerated() -> dict[Path, str]:
    made = blocks()
    return {
        page: BLOCK.sub(lambda block: block[1] + made[block[2]] + block[3], page.read_text("utf-8"))
        for page in PAGES
    }


def draw_pictures() -> None:
    with style.context(["default", STYLE]):
        parts = {title: values_of(recorded(name)) for name, title in PAPERS.items()}
        drawing = agreement_plot({title: part for title, part in parts.items() if len(part)}, 3)
        drawing.savefig("docs/agreement.png", dpi=150)
        diagram = critical_difference_diagram("", recorded("league").scores())
        diagram.drawing.savefig("docs/league.png", dpi=150)


if __name__ == "__main__":
    for page, text in regenerated().items():
        page.write_text(text, "utf-8")
    draw_pictures()
