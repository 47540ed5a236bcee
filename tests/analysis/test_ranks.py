import numpy as np
import pytest
from scipy import stats

from manyfront.analysis import significance
from manyfront.analysis.ranking import rank_intervals, ranks_by_budget
from manyfront.analysis.scores import Case, Curve, Scores, spread

NAN = np.nan


def scores(*rows, **options):
    samples = {
        Case(f"P{i}", 3): {name: np.array(values, float) for name, values in zip("abcde", row)}
        for i, row in enumerate(rows)
    }
    return Scores(samples, "x", **options)


@pytest.mark.parametrize("sizes", [(1, 1), (3, 3), (4, 7), (8, 8), (8, 30), (9, 9), (30, 40)])
@pytest.mark.parametrize("levels", [3, 12, 10**9])
def test_the_rank_sum_test_is_scipys(sizes, levels):
    rng = np.random.default_rng(1)
    for shift in (0, 0.2, 0.5, 2):
        a, b = (rng.integers(levels, size=size) + 0.0 for size in sizes)
        a += round(shift * levels)
        if np.ptp(np.append(a, b)):
            theirs = stats.mannwhitneyu(a, b)
            expected = theirs.pvalue, theirs.statistic / (len(a) * len(b))
            assert significance.rank_sum(a, b) == pytest.approx(expected, rel=1e-11, abs=0)


def test_friedmans_test_is_scipys_also_with_ties():
    values = np.random.default_rng(2).integers(4, size=(12, 5, 1))
    theirs = stats.friedmanchisquare(*values[..., 0].T)
    assert significance.friedman(scores(*values)) == pytest.approx(tuple(theirs))


@pytest.mark.parametrize("k", [2, 5, 22, 100])
def test_the_critical_difference_is_scipys(k):
    q = stats.studentized_range.ppf(0.95, k, np.inf)
    assert significance.critical_difference(k, 7) == pytest.approx(q * np.sqrt(k * (k + 1) / 84))


def test_the_interval_is_scipys_percentile_bootstrap():
    values = np.random.default_rng(3).random((40, 4, 1)) + np.c_[:4] / 5
    found = rank_intervals(scores(*values))
    for name, ranks in zip("abcd", stats.rankdata(values[..., 0], axis=1).T):
        theirs = stats.bootstrap([ranks], np.mean, method="percentile", random_state=1)
        expected = [ranks.mean(), *theirs.confidence_interval]
        assert list(found.loc[name]) == pytest.approx(expected, abs=0.03)
    assert rank_intervals(scores(values[0])).lower.isna().all()


def test_a_median_ranks_and_picks_the_typical_run():
    row = [[1, 2, 3, 4, 100], [5, 6, 7, 8, 9]]
    by_mean, by_median = scores(row), scores(row, summary="median")
    assert (list(by_mean.average_ranks()), list(by_median.average_ranks())) == ([2, 1], [1, 2])
    assert [each.typical_seed(Case("P0", 3), "a") for each in (by_mean, by_median)] == [4, 3]
    assert spread(np.array(row[0], float), "median") == stats.iqr(row[0])


@pytest.mark.parametrize("summary", ["mean", "median"])
@pytest.mark.parametrize("larger", [False, True])
def test_an_infeasible_run_counts_as_a_very_bad_one(summary, larger):
    rng = np.random.default_rng(4)
    values = np.where(rng.random((30, 4, 5)) < 0.35, NAN, rng.random((30, 4, 5)))
    values[0, :2] = NAN
    found, filled = (
        scores(*each, larger_is_better=larger, summary=summary)
        for each in (values, np.nan_to_num(values, nan=-1e6 if larger else 1e6))
    )
    assert significance.contests(found, "a") == significance.contests(filled, "a")
    decided = filled.ranks("min").eq(filled.ranks("max")).to_numpy()  # the share breaks ties
    assert np.array_equal(found.ranks().to_numpy()[decided], filled.ranks().to_numpy()[decided])
    assert found.ranks().a[0] == found.ranks().b[0] == 3.5
    assert found.means.c[1] == pytest.approx(np.nanmean(values[1, 2]))


def test_the_typical_run_is_feasible():
    found = scores([[NAN, 1, 2, 9], [NAN] * 4])
    assert [found.typical_seed(Case("P0", 3), name) for name in "ab"] == [3, 1]


def test_ranks_against_the_budget_compare_equal_evaluations():
    def curve(spent, mean):
        return Curve(np.array(spent, float), *[np.array(mean, float)] * 3)

    # b's middle snapshot is the better, but only since it comes later.
    row = {"a": curve([0, 50, 100], [9, 5, 4]), "b": curve([0, 80, 100], [10, 4, 1])}
    ranks = ranks_by_budget(scores([[4], [1]]), {Case("P0", 3): row})
    assert (list(ranks.index), list(ranks.a)) == ([0, 0.5, 1], [1, 1, 2])
