"""Calibrate e-MOEA's epsilon for the MaOEA-DDFC paper, which tunes it but prints no values.

    python -m manyfront.papers.ddfc_epsilon config/studies/ddfc/epsilon.yaml

The search sees only the size of the archive, on seeds that the study does not use.
"""

import argparse
import math
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from statistics import fmean

from manyfront.problems.catalogue import problem
from manyfront.solving import minimize

PROBLEMS = [f"DTLZ{i}" for i in range(1, 8)] + [f"WFG{i}" for i in range(1, 10)]
OBJECTIVES = (3, 5, 7, 10)
POPULATION = TARGET = 100
EVALUATIONS = 30_000
SEEDS = (1001, 1002, 1003)
NEAR_ENOUGH = 0.03
MOST_TRIALS = 14

HEADER = f"""\
# e-MOEA's epsilon on each instance of the MaOEA-DDFC paper, which tunes it for an archive of
# about {TARGET} and prints no values. It is found by bisection on the archive's size alone, over
# seeds {SEEDS[0]}-{SEEDS[-1]} at {EVALUATIONS:,} evaluations. The mean size follows each line;
# it misses where the size jumps with epsilon or varies widely by seed. To make this file again:
#   python -m manyfront.papers.ddfc_epsilon config/studies/ddfc/epsilon.yaml
overrides:
"""


def mean_archive_size(name: str, objectives: int, epsilon: float) -> float:
    """At the paper's settings (its Table I and Section IV-A)."""
    options = {"k": objectives - 1, "l": 20} if name.startswith("WFG") else {}
    instance = problem(name, objectives, **options)
    run = partial(minimize, instance, "e-MOEA", population=POPULATION, evaluations=EVALUATIONS)
    return fmean(len(run(seed=seed, epsilon=epsilon).F) for seed in SEEDS)


def calibrate(size_at: Callable[[float], float]) -> tuple[float, float]:
    """The epsilon, to three digits, that comes nearest to the target; and the size that it gives.

    Halve or double from 1 until the target is bracketed, then bisect the logarithm. Sizes are
    compared by ratio, since boxes that are slightly too large can shrink the archive to one member.
    """
    sizes: dict[float, float] = {}
    too_fine, too_coarse, epsilon = 0.0, math.inf, 1.0
    while epsilon not in sizes and len(sizes) < MOST_TRIALS:
        sizes[epsilon] = size = size_at(epsilon)
        if abs(size / TARGET - 1) <= NEAR_ENOUGH:
            break
        if size > TARGET:
            too_fine, step = epsilon, 2.0
        else:
            too_coarse, step = epsilon, 0.5
        bracketed = too_fine > 0 and too_coarse < math.inf
        epsilon = float(f"{math.sqrt(too_fine * too_coarse) if bracketed else step * epsilon:.3g}")
    return min(sizes.items(), key=lambda trial: abs(math.log(trial[1] / TARGET)))


def table(problems: Sequence[str] = PROBLEMS, objectives: Sequence[int] = OBJECTIVES) -> str:
    """The text of a study file that gives e-MOEA its epsilon on each instance."""
    text = HEADER
    for name in problems:
        for M in objectives:
            epsilon, size = calibrate(partial(mean_archive_size, name, M))
            where = f"{{algorithm: e-MOEA, problem: {name}, objectives: {M}}}"
            text += f"  - {{where: {where}, epsilon: {epsilon}}}  # {size:.0f}\n"
    return text


def main() -> None:
    parser = argparse.ArgumentParser(description="Calibrate e-MOEA for the MaOEA-DDFC study.")
    parser.add_argument("file", type=Path, help="the study file to write")
    file = parser.parse_args().file
    if file.is_dir() or not file.parent.is_dir():
        parser.error(f"{file} is not a file in a folder that exists.")
    file.write_text(table(), encoding="utf-8")


if __name__ == "__main__":
    main()
