"""The measurements of docs/1by1ea-auto.md that no record holds.

python benchmarks/auto.py ablation | real | time
"""

import argparse
import time
from collections.abc import Callable
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any

import pandas as pd
import yaml
from scipy.stats import ranksums

import manyfront as mf
from manyfront.algorithms.one_by_one.auto.auto import Design, evolve
from manyfront.algorithms.one_by_one.auto.breeding import Moves
from manyfront.study.protocols import KINDS, Truth

AUTO = "1by1EA-auto"
ROOT = Path(__file__).parents[1]
LEAGUE = yaml.safe_load((ROOT / "config/studies/league.yaml").read_text("utf-8"))
INSTANCES = [(name, M) for name in LEAGUE["problems"] for M in LEAGUE["objectives"]]
SEEDS = range(1001, 1011)
SMALL = {"population": 20, "evaluations": 5_000}
WITHOUT = {
    "nothing": Design(),
    "the sum (the widest gap goes next)": Design(niche=1.0),
    "corners": Design(corners=0.0),
    "the archive and the exchange": Design(archive=0),
    "neighbours (any mate)": Design(moves=Moves(draws=1)),
    "sliding": Design(moves=Moves(cross=0.65, slide=0.0)),
    "hopping": Design(moves=Moves(cross=0.75, hop=0.0)),
    "the memory": Design(moves=Moves(remembered=0.0)),
    "redrawing": Design(moves=Moves(cross=0.6)),
}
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


def on_the_league(design: Design, small: bool = False) -> pd.DataFrame:
    """A row for each instance and development seed."""
    scores = {}
    for (name, M), seed in product(INSTANCES, SEEDS):
        problem, measures = instance(name, M)
        usual = {"population": LEAGUE["population"][M], "evaluations": LEAGUE["evaluations"]}
        given = {"seed": seed, "variation": "platemo", **(SMALL if small else usual)}
        run = mf.minimize(problem, lambda run: evolve(run, design), **given)
        scores[name, M, seed] = mean_scores(measures, [run.F])
    return pd.DataFrame(scores).T


def recorded() -> pd.DataFrame:
    scores = pd.read_csv(ROOT / "paper/recorded/league/scores.csv")
    others = scores[scores["algorithm"] != AUTO]
    return others.groupby(["problem", "objectives", "algorithm"])[["igd+", "hv"]].mean()


def worse_and_better(costs: pd.Series, whole: pd.Series) -> str:
    """Counts of instances, by the rank-sum test at 0.05."""
    test = ranksums(costs.unstack(), whole.unstack(), axis=1)
    return " / ".join(str(sum((test.pvalue < 0.05) & (s * test.statistic > 0))) for s in (1, -1))


def ablation() -> None:
    """Ranks among the league's record, and each instance's scores against the whole algorithm's."""
    known, whole, small = recorded(), on_the_league(Design()), on_the_league(Design(), small=True)
    for part, design in WITHOUT.items():
        scores = whole if design == Design() else on_the_league(design)
        means = scores.groupby(level=[0, 1]).mean().assign(label=AUTO)
        ranks = ranked(pd.concat([known, means.set_index("label", append=True)])).xs(AUTO, level=2)
        cells = [
            part,
            "{:.1f} / {:.1f}".format(*ranks.mean()),
            worse_and_better(scores["igd+"], whole["igd+"]),
            worse_and_better(-scores["hv"], -whole["hv"]),
            worse_and_better(on_the_league(design, small=True)["igd+"], small["igd+"]),
        ]
        print("|", " | ".join(cells), "|", flush=True)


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
    tables = {"ablation": ablation, "real": real, "time": cpu_time}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="+", choices=tables)
    for table in parser.parse_args().tables:
        tables[table]()
