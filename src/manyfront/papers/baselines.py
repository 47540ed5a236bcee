"""The baselines against the tables of other papers, source by source."""

from collections.abc import Iterator

from manyfront.analysis import published
from manyfront.analysis.results import Results
from manyfront.report.figure import Figure
from manyfront.report.table import Table
from manyfront.report.verdict_tables import agreement_table, readings_table


def tables(results: Results) -> Iterator[Table]:
    yield source_table(results)
    yield knea_table(results)


def figures(results: Results) -> Iterator[Figure]:
    """None but those that every study gets."""
    return iter(())


def source_table(results: Results) -> Table:
    values = published.distinct(published.compare_values(results))
    parts = values.groupby(["algorithm", "table"], sort=False)
    labelled = {f"{algorithm} ({table})": part for (algorithm, table), part in parts}
    ordered = {label: labelled[label] for label in sorted(labelled, key=str.casefold)}
    table = agreement_table("sources", ordered, values)
    table.caption = f"Each algorithm against each source's table. {table.caption}"
    return table


def knea_table(results: Results) -> Table:
    grids = {
        "The paper's pseudocode, bounded crossover": "knea",
        "The authors' code, bounded crossover": "knea-bounded",
        "The authors' code, clipped crossover": "knea-clipped",
    }
    return readings_table("knea", results, "KnEA", grids, "KnEA against its own paper.")
