"""Rewrites the docs' generated parts, between `<!-- name -->` and `<!-- /name -->`, and pictures.

Run it from the repository's root after recording. A test fails while the text is out of date.
"""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

import pandas as pd
import standings
import yaml
from matplotlib import style

import manyfront as mf
from manyfront.algorithms.registry import find_algorithm
from manyfront.analysis import claims, published
from manyfront.analysis.results import Results
from manyfront.commands.list import spelled
from manyfront.engine.arguments import defaults_of
from manyfront.engine.launch import variation_settings
from manyfront.limits import LIMITS
from manyfront.papers.baselines import knea_table, source_table
from manyfront.papers.ddfc import chebyshev_table, weight_floor_table
from manyfront.papers.league import picks
from manyfront.papers.one_by_one import guard_table, reference_set_table
from manyfront.report.figure import STYLE
from manyfront.report.score_plots import agreement_plot, critical_difference_diagram
from manyfront.report.table import Table, entries
from manyfront.report.verdict_tables import agreement_table, causes_table, headline
from manyfront.revisions.parts import history
from manyfront.study.study_file import load_study

PAPERS = {"1by1ea-ii": "1by1EA-II", "1by1ea": "1by1EA", "ddfc": "MaOEA-DDFC", "paea": "PAEA"}
OWN_TABLES = {
    **{name: [name] for name in PAPERS.values()},
    "1by1EA-norm": ["1by1EA"],
    "KnEA": ["knea-VI"],
    "MOEA/DD": ["moeadd-VI", "moeadd-XII"],
    "RVEA": ["rvea-V"],
    "Two_Arch2": ["twoarch2-III"],
}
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


def headlines(papers: dict[str, Results]) -> str:
    found = {name: headline(results) for name, results in papers.items()}
    titles = list(max(found.values(), key=len))
    rows = [
        [PAPERS[name], runs_of(papers[name]), *(shares.get(t, "none printed") for t in titles)]
        for name, shares in found.items()
    ]
    return markdown(["Paper", "Runs recorded", *titles], rows)


def claims_of(results: Results) -> str:
    rows = []
    for claim in results.study.claims:
        own, *others = claims.findings(results, claim)
        yardsticks = [each.verdict for each in others] or ["", ""]
        rows.append([claim.says, claim.published, own.evidence, f"**{own.verdict}**", *yardsticks])
    head = ["Claim", "As published", "As reproduced", "Verdict", "By IGD+, area", "By HV"]
    return markdown(head, rows)


def survival(results: Results) -> str:
    scores, values = results.scores(None, "survival"), values_of(results)
    printed = values[values.algorithm == "MaOEA-DDFC"].set_index(["problem", "objectives"])["mean"]
    rows = [
        [case, *(f"{x:.3g}" for x in [float(printed[case.problem, str(case.objectives)]), *means])]
        for case, means in zip(scores.cases, scores.means.to_numpy())
    ]
    return markdown(["Mean IGD", "printed", *scores.algorithms], rows)


def sources(studies: dict[str, Results]) -> str:
    """What each algorithm was written from, and how it fares against every printed table."""
    known = yaml.safe_load(Path("docs/sources.yaml").read_text("utf-8"))
    values = pd.concat(
        values_of(results).assign(**({"table": PAPERS[name]} if name in PAPERS else {}))
        for name, results in studies.items()
    )
    rows = []
    for name in mf.algorithm_names():
        written_from, other = known[name]
        evidence = []
        for table, part in values[values.algorithm == name].groupby("table", sort=False):
            title = f"**{table}**" if table in OWN_TABLES.get(name, []) else table
            agreeing = (part.verdict == "agrees").sum()
            evidence.append(f"{title} {part.ratio.median():.2f} ({agreeing}/{len(part)})")
        found = "; ".join(evidence) or "none"
        rows.append([name.replace("*", "\\*"), written_from, found, other or "none"])
    return markdown(["Algorithm", "Written from", "Against printed values", "Other evidence"], rows)


def citations(baselines: Results) -> str:
    tables = values_of(baselines).groupby("source", sort=False).table.unique()
    return "".join(f"- {', '.join(names)}: {source}\n" for source, names in tables.items())


def revisions() -> str:
    rows = [
        [kind, name, revision, why]
        for kind, parts in history().items()
        for name, reasons in parts.items()
        for revision, why in reasons.items()
    ]
    return markdown(["Kind", "Name", "Revision", "Why"], rows)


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
    baselines, maf = recorded("baselines"), recorded("maf")
    made = {
        "headline": headlines(papers),
        "picks": markdown(["Front", "By IGD+", "By hypervolume"], picks(league)),
        "1by1ea guard": from_table(guard_table(papers["1by1ea"])),
        "1by1ea reference sets": from_table(reference_set_table(papers["1by1ea"])),
        "ddfc chebyshev": from_table(chebyshev_table(papers["ddfc"])),
        "ddfc survival": survival(papers["ddfc"]),
        "ddfc weight floor": from_table(weight_floor_table(papers["ddfc"])),
        "baselines by source": from_table(source_table(baselines)),
        "baselines knea": from_table(knea_table(baselines)),
        "baselines citations": citations(baselines),
        "sources": sources({"baselines": baselines} | papers),
        "revisions": revisions(),
        "paea means": paea_ahead(papers["paea"]),
        "league runs": f"Runs recorded: {runs_of(league)}.\n",
        "auto league": markdown(*standings.auto_places(league, league.study.groups)),
        "auto maf": markdown(*standings.auto_places(maf, standings.maf_kinds(maf))),
        "auto entrants": markdown(*standings.auto_among_entrants(maf)),
        "maf ranks": markdown(*standings.average_ranks(maf)),
        "maf entries": markdown(*standings.against_entries(maf)),
        "limits": markdown(["Limit on", "Is"], [(k, f"{v:,}") for k, v in LIMITS.items()]),
        "variation": f"`{spelled(defaults_of(variation_settings))}`\n",
    }
    for name, results in (papers | {"baselines": baselines}).items():
        made[f"{name} claims"] = claims_of(results)
        if len(values := values_of(results)):
            parts = dict(list(values.groupby("algorithm", sort=False)))
            made[f"{name} values"] = from_table(agreement_table("", parts, values))
            made[f"{name} causes"] = from_table(causes_table(values, results))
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
