"""The CPU time of the ten recent rivals, over that of our NSGA-III and under that of pymoo's.

    python benchmarks/rivals.py

pymoo has three of them. It keeps its own problem code and defaults, except that it does not look
for duplicates, which ours do not either. Its set-up and first population are left out of its time.
"""

import argparse
from collections.abc import Callable, Sequence
from typing import Any

from peers import pymoo_timing
from pymoo.algorithms.moo.age2 import AGEMOEA2
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.rvea import RVEA
from tables import print_machine, print_table
from timing import Case, Ours

import manyfront as mf
from manyfront.kernels.weights import layered_lattice

RIVALS = [
    *("NSGA-II", "IBEA", "RVEA", "RVEA*", "theta-DEA"),
    *("VaEA", "Two_Arch2", "AR-MOEA", "AGE-MOEA-II", "MaOEA-CS"),
]
POPULATIONS = {3: 91, 5: 210, 10: 275}
PYMOO: dict[str, Callable[[int, int], Any]] = {
    "NSGA-II": lambda M, N: NSGA2(N, eliminate_duplicates=False),
    "RVEA": lambda M, N: RVEA(layered_lattice(M, N), eliminate_duplicates=False),
    "AGE-MOEA-II": lambda M, N: AGEMOEA2(N, eliminate_duplicates=False),
}
REPEATS = 3


def ours(names: Sequence[str], case: Case, generations: int) -> dict[str, float]:
    """Microseconds an evaluation, in the quickest of a few runs. The algorithms take turns, so that
    a busy spell slows them all."""
    for name in names:
        Ours(name).warm_up(case)
    rounds = [
        {name: Ours(name).time(case, generations).microseconds for name in names}
        for _ in range(REPEATS)
    ]
    return {name: min(times[name] for times in rounds) for name in names}


def pymoos_over_ours(name: str, case: Case, generations: int) -> float:
    shape = case.problem.objectives, case.population
    pymoo_timing(case, PYMOO[name](*shape), 3, seed=1)  # it compiles parts of AGE-MOEA-II
    theirs = pymoo_timing(case, PYMOO[name](*shape), generations, seed=1)
    return theirs.microseconds / ours([name], case, generations)[name]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--generations", type=int, default=200)
    parser.add_argument("--pymoo-generations", type=int, default=20)
    options = parser.parse_args()
    cases = [Case(mf.problem("DTLZ2", M), N) for M, N in POPULATIONS.items()]
    header = ["Algorithm", *(f"{case}, N={case.population}" for case in cases)]
    print_machine("pymoo")
    times = [ours(["NSGA-III", *RIVALS], case, options.generations) for case in cases]
    rows = ([n, *(f"{t[n]:.1f} ({t[n] / t['NSGA-III']:.1f})" for t in times)] for n in times[0])
    print_table("Microseconds an evaluation (and over NSGA-III's)", header, rows)
    short = options.pymoo_generations
    rows = ([n, *(f"{pymoos_over_ours(n, case, short):.0f}" for case in cases)] for n in PYMOO)
    print_table(f"pymoo's time over ours, both for {short} generations", header, rows)


if __name__ == "__main__":
    main()
