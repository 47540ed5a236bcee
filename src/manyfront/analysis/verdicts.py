"""The sheets of tests and verdicts that are made from a study's scores."""

from collections.abc import Iterator
from typing import Any

from manyfront.analysis import published
from manyfront.analysis.claims import findings
from manyfront.analysis.ranking import rank_intervals
from manyfront.analysis.results import Results
from manyfront.analysis.significance import contests
from manyfront.formats.files import writing
from manyfront.formats.sheets import sheet_name, write_sheet

_TESTS = (
    "indicator",
    "problem",
    "objectives",
    "subject",
    "rival",
    "p",
    "p_holm",
    "effect",
    "outcome",
)
_RANKS = ("indicator", "algorithm", "rank", "lower", "upper")
_CLAIMS = ("claim", "indicator", "correction", "as_published", "as_reproduced", "verdict")
_OUTCOMES = {"+": "better", "-": "worse", "=": "same"}


def write_verdicts(results: Results) -> None:
    folder = results.study.folder
    values, counts = published.compare_values(results), published.compare_tallies(results)
    write_sheet(folder / "comparison.csv", published.COMPARISON, values.to_dict("records"))
    write_sheet(folder / "tallies.csv", published.TALLIES, counts.to_dict("records"))
    for stale in [*folder.glob("tests-*.csv"), *folder.glob("ranks-*.csv")]:
        with writing(stale):
            stale.unlink()
    for grid in results.grids:
        write_sheet(folder / sheet_name("tests", grid), _TESTS, _tests(results, grid))
        write_sheet(folder / sheet_name("ranks", grid), _RANKS, _ranks(results, grid))
    write_sheet(folder / "claims.csv", _CLAIMS, _claims(results))


def _ranks(results: Results, grid: str) -> Iterator[dict[str, Any]]:
    for indicator in results.indicators(grid):
        for row in rank_intervals(results.scores(indicator, grid)).itertuples():
            yield dict(zip(_RANKS, (indicator, *row)))


def _tests(results: Results, grid: str) -> Iterator[dict[str, Any]]:
    for indicator in results.indicators(grid):
        scores = results.scores(indicator, grid)
        subject = scores.subject
        for case, row in contests(scores, subject).items():
            for rival, contest in row.items():
                outcome = _OUTCOMES[contest.outcome(results.study.holm)]
                yield dict(zip(_TESTS, (indicator, *case, subject, rival, *contest, outcome)))


def _claims(results: Results) -> Iterator[dict[str, Any]]:
    for claim in results.study.claims:
        for found in findings(results, claim):
            test = (found.indicator, "holm" if found.holm else "none")
            yield dict(
                zip(_CLAIMS, (claim.says, *test, claim.published, found.evidence, found.verdict))
            )
