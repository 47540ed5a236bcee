"""Each algorithm at ten times the population: the growth of a generation's time, and peak memory.

Prints Markdown. Each algorithm runs in a forked process, so this needs Linux or macOS.
"""

import argparse
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np
from tables import print_machine, print_table, verdict
from timing import Case, Ours, algorithm_name, cpu_seconds

import manyfront as mf
from manyfront.algorithms.registry import find_algorithm
from manyfront.engine.arguments import defaults_of
from manyfront.engine.launch import variation_settings
from manyfront.kernels.weights import weight_vectors

FACTOR = 10
LINEAR = ("MOEA/D",)  # in the population. A generation of any other is quadratic.
MOST_MEGABYTES = 1000


class TimedRun(mf.Run):
    """A run that notes when its set-up ends."""

    started: tuple[float, int] | None = None

    def continues(self, population: mf.Population, cost: int | None = None) -> bool:
        self.started = self.started or (time.process_time(), self.evaluations)
        return super().continues(population, cost)


def generation_seconds(name: str, case: Case, generations: int) -> float:
    """The CPU time of N evaluations, after the set-up and the first population."""
    settings, size = Ours(name).settings(), case.population
    shared = {key: settings.pop(key) for key in defaults_of(variation_settings)}
    variation = variation_settings(case.problem, **shared)
    run = TimedRun(case.problem, size, (generations + 1) * size, 1, variation)
    find_algorithm(name).function(run, **settings)
    assert run.started is not None
    start, spent = run.started
    return (time.process_time() - start) * size / (run.evaluations - spent)


def stated_growth(name: str) -> int:
    return FACTOR if name in LINEAR else FACTOR**2


def measure(name: str, small: Case, generations: int) -> tuple[float, float, float]:
    """A generation's time at both sizes, and the process's peak memory in MB."""
    Ours(name).warm_up(small)
    before = [generation_seconds(name, small, generations) for _ in range(4)]
    large = generation_seconds(name, Case(small.problem, FACTOR * small.population), generations)
    after = [generation_seconds(name, small, generations) for _ in range(4)]
    unit = 1 if sys.platform == "darwin" else 1024
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6
    return float(np.median(before + after)), large, peak


def row(name: str, small: Case, generations: int) -> list[str]:
    with ProcessPoolExecutor(1, get_context("fork")) as pool:
        short, long, peak = pool.submit(measure, name, small, generations).result()
    growth, stated = long / short, stated_growth(name)
    times = f"{1e3 * short:.2f}", f"{1e3 * long:.0f}", f"{growth:.0f}"
    memory = f"{peak:.0f}", verdict(peak < MOST_MEGABYTES)
    return [name, *times, f"{stated}: {verdict(growth <= stated)}", *memory]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--algorithms", nargs="+", type=algorithm_name, default=mf.algorithm_names()
    )
    parser.add_argument("--objectives", type=int, default=10)
    parser.add_argument("--population", type=int, default=275, help="the smaller of the two")
    parser.add_argument("--generations", type=int, default=4)
    options = parser.parse_args()
    if options.generations < 2:
        parser.error(
            "Some algorithms spend two generations' evaluations at once, so give 2 or more."
        )
    small = Case(mf.problem("DTLZ2", options.objectives), options.population)
    sizes = small.population, FACTOR * small.population
    print_machine()
    Ours("NSGA-III").warm_up(small)  # so that each fork finds Numba loaded, and these weights made
    seconds, _ = cpu_seconds(lambda: weight_vectors(options.objectives, sizes[1]))
    print(f"Making {sizes[1]} weight vectors takes {seconds:.1f} s, once a process.")
    times = [f"ms at N={size}" for size in sizes]
    header = ["", *times, "growth", "stated", "peak MB", "under 1 GB"]
    rows = [row(name, small, options.generations) for name in options.algorithms]
    print_table(f"A generation on {small}", header, rows)


if __name__ == "__main__":
    main()
