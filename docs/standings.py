"""The manual's tables of who leads in the league and in the MaF study, as rows under a head."""

import pandas as pd

from manyfront.analysis.competition import comparable_means, entrants, points, ranks_among_entrants
from manyfront.analysis.results import Results
from manyfront.analysis.scores import Scores

AUTO = "1by1EA-auto"
RENAMED = ["MaF7", "MaF10", "MaF11", "MaF12"]  # DTLZ7, WFG1, WFG2 and WFG9
ENTERED = ["KnEA", "RVEA", "MaOEA-CS"]
TITLES = {"igd": "IGD", "igd+": "IGD+", "hv": "hypervolume"}
Sheet = tuple[list[str], list[list[str]]]


def _place(scores: Scores) -> str:
    ranks = scores.average_ranks()
    others, own = ranks.drop(AUTO), ranks[AUTO]
    return f"**{1 + (others < own).sum()}** ({own:.1f}; {others.idxmin()} {others.min():.1f})"


def auto_places(results: Results, kinds: dict[str, list[str]]) -> Sheet:
    """On each kind of problem: its place, its average rank, and the best other's."""
    indicators = results.indicators()
    rows = [
        [kind, *(_place(results.scores(each).only(problems=names)) for each in indicators)]
        for kind, names in {"all": results.scores().problems, **kinds}.items()
    ]
    return ["Problems", *(f"By {TITLES[each]}" for each in indicators)], rows


def maf_kinds(maf: Results) -> dict[str, list[str]]:
    others = [name for name in maf.scores().problems if name not in RENAMED]
    return {"MaF7 and MaF10 to MaF12": RENAMED, "the other eleven": others}


def auto_among_entrants(maf: Results) -> Sheet:
    ranks = ranks_among_entrants(AUTO, comparable_means(maf, AUTO))
    problems, counts = (ranks.index.get_level_values(level) for level in (1, 2))
    parts = {"all": ranks}
    parts |= {kind: ranks[problems.isin(names)] for kind, names in maf_kinds(maf).items()}
    parts |= {f"M = {count}": ranks[counts == count] for count in counts.unique()}
    parts |= {f"by {TITLES[each]} alone": ranks.loc[each] for each in ("igd", "hv")}
    scores = pd.DataFrame({kind: points(part) for kind, part in parts.items()})
    scores = scores.sort_values("all", ascending=False)
    rows = [
        [kind, *(f"**{x:.1f}**" if x == column.max() else f"{x:.1f}" for x in column)]
        for kind, column in scores.items()
    ]
    return ["Instances", *scores.index.str.removesuffix(" (2017)")], rows


def average_ranks(results: Results) -> Sheet:
    indicators = results.indicators()
    ranks = pd.DataFrame({each: results.scores(each).average_ranks() for each in indicators})
    rows = [
        [name, *(f"{rank:.1f}" for rank in row)]
        for name, row in ranks.sort_values("igd+").iterrows()
    ]
    return ["Average rank", *(f"By {TITLES[each]}" for each in indicators)], rows


def against_entries(maf: Results) -> Sheet:
    """Our mean IGD over that of the same algorithm's entry to the competition."""
    rows = []
    for name in ENTERED:
        theirs = entrants()[name]
        ours = pd.Series(comparable_means(maf, name)).rename_axis(theirs.index.names)
        ratios = (ours / theirs).loc["igd"]
        off = ratios[(ratios - 1).abs() > 0.15].sort_index(key=_by_number)
        listed = ", ".join(f"{problem}/{M} {ratio:.2g}" for (problem, M), ratio in off.items())
        near = f"{len(ratios) - len(off)} of {len(ratios)}"
        rows.append([name, near, f"{ratios.median():.2f}", listed])
    return ["Algorithm", "Within 15%", "Median", "The others (problem/M)"], rows


def _by_number(level: pd.Index) -> pd.Index:
    return level.astype(str).str.removeprefix("MaF").astype(int)
