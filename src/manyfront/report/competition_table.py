"""The table that places a study's first algorithm among the CEC 2017 competition's entrants."""

from collections.abc import Iterator

from manyfront.analysis.competition import comparable_means, points, ranks_among_entrants
from manyfront.analysis.results import Results
from manyfront.analysis.scores import rank_rows
from manyfront.report.table import Entry, Line, Table, simple
from manyfront.study.grid import MAIN

_INDICATORS = {"igd": "IGD", "hv": "Hypervolume"}


def competition_tables(results: Results) -> Iterator[Table]:
    """One table, or none if nothing was run and scored under the competition's protocol."""
    label = results.scores().algorithms[0]
    means = comparable_means(results, label)
    if not means:
        return
    ranks = ranks_among_entrants(label, means)
    parts = {text: ranks.loc[name] for name, text in _INDICATORS.items() if name in ranks.index}
    totals = points(ranks).to_numpy().round(9)  # so that the order of a sum breaks no tie
    columns = [*(points(part).to_numpy() for part in parts.values()), totals]
    places = rank_rows(-totals, "min")

    def line(i: int) -> Line:
        texts = [f"{places[i]:.0f}", ranks.columns[i], *(f"{each[i]:.2f}" for each in columns)]
        return [Entry(text, bold=i == 0) for text in texts]

    instances = len({contest[1:] for contest in means})
    caption = (
        f"{label} among the entrants of the CEC 2017 competition on many-objective optimisation, "
        f"on {instances} of its 45 instances. A score is the sum over instances of one over the "
        "rank of the mean. The entrants' fronts were published by the organisers (Cheng, Li, Tian, "
        "Zhang, Yang, Jin and Yao), and are scored here with this study's reference sets. AGE-II "
        "comes last on the five instances for which it has none."
    )
    grid = results.study.grids[MAIN]
    if grid.cells(grid.instances[0])[0].imported:
        caption += f" The fronts of {label} were read from files, so their budget is unchecked."
    lines = [line(i) for i in places.argsort(kind="stable")]
    title = "Among the entrants of CEC 2017"
    head = ["Place", "Algorithm", *parts, "Score"]
    yield simple("cec2017", caption, "rl" + "r" * len(columns), head, lines, title=title)
