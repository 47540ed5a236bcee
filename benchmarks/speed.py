"""The figures of docs/speed.md: the peers, every algorithm, and what the four studies cost.

Prints Markdown. The whole takes about two CPU minutes once the kernels are compiled.
"""

import argparse
from pathlib import Path

from matplotlib.figure import Figure
from peers import PEERS, pygmo_nsga3, race
from projection import print_projection, project
from tables import print_machine, print_table
from timing import Case, Ours, Timing, dtlz2_cases

import manyfront as mf

PARTS = ("peers", "algorithms", "studies")
YARDSTICK = "pygmo's NSGA-III"
PEER_EVALUATIONS, GENERATIONS = 30_000, 100


def print_peers(cases: list[Case], rounds: int) -> None:
    rows = []
    for name, peer in PEERS:
        races = [race(name, peer, case, PEER_EVALUATIONS, rounds) for case in cases]
        ratios = [f"{theirs.microseconds / ours.microseconds:.1f}" for ours, theirs in races]
        igds = [" / ".join(igd(case, side) for side in pair) for case, pair in zip(cases, races)]
        is_cut_short = PEERS[name, peer][1] is not None
        rows.append([name, peer, *ratios, *([""] * len(cases) if is_cut_short else igds)])
    header = ["", "peer", *cases, *(f"IGD, ours / theirs: {case}" for case in cases)]
    print_table("How many times as long the peers take", header, rows)


def igd(case: Case, timing: Timing) -> str:
    return f"{mf.indicators.igd(timing.F, case.problem.front()):.3f}"


def time_every_algorithm(case: Case, rounds: int) -> dict[str, float]:
    """The least microseconds an evaluation, of rounds in which each algorithm runs once."""
    timers = {YARDSTICK: pygmo_nsga3} | {name: Ours(name).time for name in mf.algorithm_names()}
    for name in mf.algorithm_names():
        Ours(name).warm_up(case)
    times = [
        {name: timer(case, GENERATIONS).microseconds for name, timer in timers.items()}
        for _ in range(rounds)
    ]
    return {name: min(each[name] for each in times) for name in timers}


def draw(times: dict[Case, dict[str, float]], file: Path) -> None:
    figure = Figure(figsize=(7.5, 6.5), layout="constrained")
    last = list(times.values())[-1]
    names = sorted(mf.algorithm_names(), key=last.__getitem__)
    axes = figure.subplots()
    for (case, each), colour, marker in zip(times.items(), ("#0072B2", "#D55E00"), "os"):
        label = f"{case.problem.objectives} objectives, population {case.population}"
        axes.plot([each[name] for name in names], names, marker, color=colour, label=label)
        axes.axvline(each[YARDSTICK], color=colour, linestyle="--", linewidth=1)
    axes.plot([], [], "--", color="grey", linewidth=1, label=YARDSTICK)
    axes.set(xscale="log", xlabel="CPU microseconds an evaluation, on DTLZ2", ylim=(len(names), -1))
    axes.xaxis.set_major_formatter("{x:g}")
    axes.set_xticks([1, 2, 5, 10, 20, 50])
    axes.tick_params(axis="x", which="minor", labelbottom=False)
    axes.grid(color="0.92")
    figure.legend(loc="outside upper center", ncols=3, frameon=False, fontsize=9)
    figure.savefig(file, dpi=110)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--parts", nargs="+", choices=PARTS, default=PARTS)
    add("--rounds", type=int, default=3, help="how many runs each least time is taken from")
    add("--draws", type=int, default=60, help="about how many cells the projection times")
    add("--figure", type=Path, help="where to draw every algorithm's time")
    options = parser.parse_args()
    if options.rounds < 1:
        parser.error("It takes at least 1 round.")
    cases = dtlz2_cases()
    print_machine("pygmo", "pymoo")
    if "peers" in options.parts:
        print_peers(cases, options.rounds)
    if "algorithms" in options.parts:
        times = {case: time_every_algorithm(case, options.rounds) for case in cases}
        rows = [
            [name, *(f"{each[name]:.1f}" for each in times.values())] for name in times[cases[0]]
        ]
        print_table("Microseconds an evaluation", ["", *cases], rows)
        if options.figure:
            draw(times, options.figure)
    if "studies" in options.parts:
        print_projection(project(options.draws, GENERATIONS))


if __name__ == "__main__":
    main()
