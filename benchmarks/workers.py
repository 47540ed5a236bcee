"""How many times as fast four workers are as one, on a function that sleeps 30 ms.

Prints Markdown. Times are by the wall clock, and include starting and ending the workers.
"""

import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from tables import print_machine, print_table, verdict

import manyfront as mf

WORKERS, TARGET = 4, 3
POPULATION, EVALUATIONS = 40, 800


def sleepy(x: np.ndarray) -> tuple[float, float]:
    time.sleep(0.03)
    return x[0], 1 - x[0] + x[1]


def timed(workers: object, evaluations: int = EVALUATIONS) -> tuple[float, np.ndarray]:
    problem, started = mf.Problem(sleepy, [0, 0], [1, 1], 2), time.perf_counter()
    budget = {"population": POPULATION, "evaluations": evaluations}
    result = mf.minimize(problem, "NSGA-III", **budget, workers=workers, progress=False)
    return time.perf_counter() - started, result.X


def main() -> None:
    print_machine("joblib")
    timed(WORKERS, 2 * POPULATION)  # loads the compiled code
    alone, expected = timed(1)
    rows = [("one", f"{alone:.1f}", "", "", "")]
    with ThreadPoolExecutor(WORKERS) as threads:
        for name, workers in {"four processes": WORKERS, "four threads": threads}.items():
            seconds, X = timed(workers)
            ratio, same = alone / seconds, np.array_equal(X, expected)
            rows.append(
                (name, f"{seconds:.1f}", f"{ratio:.1f}", verdict(ratio >= TARGET), verdict(same))
            )
    header = ["workers", "seconds", "times as fast", f"at least {TARGET}", "the same result"]
    print_table(f"NSGA-III, {EVALUATIONS} evaluations of 30 ms", header, rows)


if __name__ == "__main__":
    main()
