"""The tables of docs/1by1ea-auto.md.

    python benchmarks/auto.py league | ablation | maf | real | time

`league` and `ablation` use the development seeds, from 1001, and rank their means among those of
the league's record. Algorithms that the record lacks are run here, on three seeds.
"""

import argparse
import time
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

import manyfront as mf
from manyfront.algorithms.one_by_one.auto.auto import Design, evolve
from manyfront.algorithms.one_by_one.auto.breeding import Moves
from manyfront.analysis.competition import points, ranks_among_entrants
from manyfront.study.protocols import KINDS, Truth

AUTO = "1by1EA-auto"
ROOT = Path(__file__).parents[1]
LEAGUE = yaml.safe_load((ROOT / "config/studies/league.yaml").read_text("utf-8"))
INSTANCES = [(name, M) for name in LEAGUE["problems"] for M in LEAGUE["objectives"]]
SEEDS = range(1001, 1007)
WITHOUT = {
    "nothing": Design(),
    "the sum (the widest gap goes next)": Design(niche=1.0),
    "corners": Design(corners=0.0),
    "the archive and the exchange": Design(archive=0),
    "the targets' weights": Design(emphasis=0.0),
    "neighbours (any mate)": Design(moves=Moves(draws=1)),
    "sliding": Design(moves=Moves(cross=0.65, slide=0.0)),
    "hopping": Design(moves=Moves(cross=0.75, hop=0.0)),
    "the memory": Design(moves=Moves(remembered=0.0)),
    "redrawing": Design(moves=Moves(cross=0.6)),
}
RENAMED = ["MaF7", "MaF10", "MaF11", "MaF12"]  # DTLZ7, WFG1, WFG2 and WFG9
RIVALS = ["NSGA-III", "SPEA2+SDE", "IBEA", "PAEA", "AGE-MOEA-II", "MaOEA-CS"]


def scorers(truth: Truth) -> dict[str, Callable[..., float]]:
    return {"igd+": KINDS["igd+"](truth, sampling="area"), "hv": KINDS["hv"](truth)}


def mean_scores(measures: dict[str, Callable[..., float]], fronts: list[Any]) -> dict[str, float]:
    return {key: sum(score(F, []) for F in fronts) / len(fronts) for key, score in measures.items()}


def ranked(means: pd.DataFrame) -> pd.DataFrame:
    """The last level of the index is the algorithm, and the others the instance."""
    costs = means.assign(hv=-means["hv"])
    return costs.groupby(level=list(range(means.index.nlevels - 1))).rank()


@cache
def instance(name: str, M: int) -> tuple[mf.Problem, dict[str, Callable[..., float]]]:
    problem = mf.problem(name, M)
    return problem, scorers(Truth(problem, list))


def on_the_league(label: str, algorithm: Any, seeds: Iterable[int], **given: Any) -> pd.DataFrame:
    means = {}
    for name, M in INSTANCES:
        problem, measures = instance(name, M)
        given |= {"population": LEAGUE["population"][M], "evaluations": LEAGUE["evaluations"]}
        fronts = [mf.minimize(problem, algorithm, seed=seed, **given).F for seed in seeds]
        means[name, M, label] = mean_scores(measures, fronts)
    return pd.DataFrame(means).T


def recorded() -> pd.DataFrame:
    scores = pd.read_csv(ROOT / "paper/recorded/league/scores.csv")
    others = scores[scores["algorithm"] != AUTO]
    return others.groupby(["problem", "objectives", "algorithm"])[["igd+", "hv"]].mean()


def league() -> None:
    known = recorded()
    missing = set(mf.algorithm_names()) - set(known.index.unique(2)) - {AUTO}
    fresh = [on_the_league(name, name, SEEDS[:3]) for name in sorted(missing)]
    ranks = ranked(pd.concat([known, *fresh, on_the_league(AUTO, AUTO, SEEDS)]))
    for kind, names in {"all": LEAGUE["problems"], **LEAGUE["groups"]}.items():
        for indicator, average in ranks.loc[names].groupby(level=2).mean().items():
            best = average.drop(AUTO).nsmallest(1).round(2).to_dict()
            print(kind, indicator, f"place {average.rank()[AUTO]:g}, {average[AUTO]:.2f}", best)
    print(ranks.xs(AUTO, level=2).unstack().to_string())


def ablation() -> None:
    known = recorded()
    for part, design in WITHOUT.items():
        means = on_the_league(
            AUTO, lambda run, d=design: evolve(run, d), SEEDS, variation="platemo"
        )
        ranks = ranked(pd.concat([known, means])).xs(AUTO, level=2)
        kinds = {"all": LEAGUE["problems"], **LEAGUE["groups"]}.values()
        cells = ("{:.1f} / {:.1f}".format(*ranks.loc[names].mean()) for names in kinds)
        print("|", " | ".join([part, *cells]), "|", flush=True)


def maf() -> None:
    means = {}
    for name in (f"MaF{number}" for number in range(1, 14)):
        problem = mf.problem(name, 5)
        truth, budget = Truth(problem, list), max(100_000, 10_000 * problem.variables)
        igd = KINDS["igd"](truth, points=10_000, normalise=False)
        given = {"population": 125, "evaluations": budget}
        fronts = [mf.minimize(problem, AUTO, seed=seed, **given).F for seed in (1, 2, 3)]
        for key, mean in mean_scores({"igd": igd, "hv": KINDS["hv"](truth)}, fronts).items():
            means[key, name, 5] = mean
    ranks = ranks_among_entrants(AUTO, means)
    print(ranks.assign(mean=list(means.values())).to_string())
    renamed = ranks.index.get_level_values(1).isin(RENAMED)
    parts = {"all": ranks, "renamed": ranks[renamed], "others": ranks[~renamed]}
    parts |= {key: ranks.loc[key] for key in ("igd", "hv")}
    print(pd.DataFrame({key: points(part) for key, part in parts.items()}).round(1).to_string())


def real() -> None:
    """The reference set is the best of all the runs, since these fronts are not known."""
    means, given = {}, {"population": 100, "evaluations": 20_000}
    problems = (mf.problem(name) for name in mf.problem_names() if name.startswith(("RE", "CRE")))
    for problem in (problem for problem in problems if problem.objectives >= 3):
        fronts = {}
        for name in AUTO, *RIVALS:
            runs = (mf.minimize(problem, name, seed=seed, **given) for seed in range(1, 6))
            fronts[name] = [run.F[run.feasible] for run in runs]
        pool = [F for runs in fronts.values() for F in runs]
        measures = scorers(Truth(problem, pool.copy))
        for name, runs in fronts.items():
            means[problem.name, name] = mean_scores(measures, runs)
    ranks = ranked(pd.DataFrame(means).T)
    print(ranks.xs(AUTO, level=1).T.to_string())
    print(ranks.groupby(level=1).mean().round(2).to_string())


def cpu_time() -> None:
    """Over NSGA-III's, by the better of two runs on each of the league's instances."""

    def seconds(algorithm: str, name: str, M: int) -> float:
        given = {"population": LEAGUE["population"][M], "evaluations": LEAGUE["evaluations"]}
        problem, start = mf.problem(name, M), time.process_time()
        mf.minimize(problem, algorithm, seed=SEEDS[0], **given)
        return time.process_time() - start

    def best(*arguments: Any) -> float:
        return min(seconds(*arguments), seconds(*arguments))

    ratios = pd.Series({case: best(AUTO, *case) / best("NSGA-III", *case) for case in INSTANCES})
    print(ratios.groupby(level=1).agg(["min", "median", "max"]).round(2).to_string())


if __name__ == "__main__":
    tables = {"league": league, "ablation": ablation, "maf": maf, "real": real, "time": cpu_time}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="+", choices=tables)
    for table in parser.parse_args().tables:
        tables[table]()
