"""The targets for speed, each as a ratio in one run: beside release 0.1.0, and beside the peers.

Prints Markdown, and takes about five CPU minutes, most of it for compiling the release. The two
sides take turns, and each side's least CPU time counts. `make` is not timed here.
"""

import argparse
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory

from checkouts import Checkout, Task
from peers import PEERS, race
from scaling import FACTOR, generation_seconds, stated_growth
from tables import print_machine, print_table, verdict
from timing import POPULATIONS, Case, Ours, dtlz2_cases

EVALUATIONS = 30_000
FIRST_USED = ("NSGA-III", "1by1EA-II", "MOEA/D")
COSTLIEST = ("1by1EA", "MOEA/D-AWA", "MOEA/DD", "SPEA2+SDE")
ONCE_OVER_BOUNDS = ("MOMBI-II", "MSOPS", "PICEA-g", "MOEA/D")
AGAINST = {"geatpy-rs": 5, "pygmo": 6}
HYPE_GENERATIONS = {3: 40, 10: 6}
Row = list[str]


def at_least(measure: str, ratio: float, target: float) -> Row:
    return [measure, f"{target}", f"{ratio:.2f}", verdict(ratio >= target)]


def gain(timers: list[Callable[[Task], float]], task: Task, rounds: int) -> float:
    """How many times as long the first takes as the second."""
    old, new = map(min, zip(*([timer(task) for timer in timers] for _ in range(rounds))))
    return old / new


def starts(folders: list[Path], room: Path, rounds: int) -> Iterator[Row]:
    """It leaves its last caches as room/0 and room/1."""
    for name in reversed(FIRST_USED):
        caches = room if name == FIRST_USED[0] else room / name.replace("/", "")
        timers = [Checkout(at, caches / str(i)).whole_process for i, at in enumerate(folders)]
        task = name, 3, POPULATIONS[3], EVALUATIONS
        yield at_least(f"first use of {name}, with an empty cache", gain(timers, task, 1), 2)
    yield at_least("import and one run, with a warm cache", gain(timers, task, rounds), 1.3)


def runs(folders: list[Path], room: Path, rounds: int) -> Iterator[Row]:
    old, new = (Checkout(at, room / str(i)).runner() for i, at in enumerate(folders))
    with old as first, new as second:
        timers, gains = [first, second], []
        for name in COSTLIEST:
            for M, size in POPULATIONS.items():
                gains.append(gain(timers, (name, M, size, EVALUATIONS), 1 + rounds))
                yield [f"{name}, M={M}", "", f"{gains[-1]:.2f}", ""]
        yield at_least("their geometric mean", geometric_mean(gains), 1.4)
        for M, size in POPULATIONS.items():
            task = "HypE", M, size, HYPE_GENERATIONS[M] * size
            yield at_least(f"HypE, M={M}", gain(timers, task, 1 + rounds), 3)


def peers(rounds: int) -> Iterator[Row]:
    if ("NSGA-III", "geatpy-rs") not in PEERS:
        yield ["NSGA-III against geatpy-rs", "", "", "not installed"]
    for name, peer in PEERS:
        for case in dtlz2_cases() if peer in AGAINST else []:
            ours, theirs = race(name, peer, case, EVALUATIONS, rounds)
            ratio = theirs.microseconds / ours.microseconds
            yield at_least(f"{name} against {peer}, {case}", ratio, AGAINST[peer])


def growths(rounds: int) -> Iterator[Row]:
    small = dtlz2_cases()[-1]
    cases = small, Case(small.problem, FACTOR * small.population)
    for name in ONCE_OVER_BOUNDS:
        Ours(name).warm_up(small)
        times = ([generation_seconds(name, case, 4) for case in cases] for _ in range(rounds))
        short, long = map(min, zip(*times))
        growth, bound = long / short, stated_growth(name)
        measure = f"{name}'s time at ten times the population"
        yield [measure, f"at most {bound}", f"{growth:.1f}", verdict(growth <= bound)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("release", type=Path, help="a checkout of release 0.1.0")
    parser.add_argument("--rounds", type=int, default=5, help="each least time is of so many runs")
    options = parser.parse_args()
    if not (options.release / "src" / "manyfront").is_dir():
        parser.error(f"{options.release} is not a checkout: it has no src/manyfront.")
    if options.rounds < 1:
        parser.error("It takes at least 1 round.")
    folders, rounds = [options.release.resolve(), Path(__file__).parents[1]], options.rounds
    print_machine("pygmo")
    header = ["measure", "target", "measured", ""]
    with TemporaryDirectory() as room:
        print_table("Starting, beside the release", header, starts(folders, Path(room), rounds))
        print_table("Running, beside the release", header, runs(folders, Path(room), rounds))
    print_table("Beside the peers", header, peers(rounds))
    print_table("Growth", header, growths(rounds))


if __name__ == "__main__":
    main()
