"""The options of `manyfront score`."""

import argparse
from pathlib import Path

USUAL_INDICATORS = ["igd", "igd+", "gd", "hv"]


def add_score_options(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "file", type=Path, help="text (also compressed), .xlsx, .npy, .npz or .mat"
    )

    add = command.add_argument_group("what to measure").add_argument
    add("--problem", help="measure against this problem's true front")
    add("--reference", type=Path, help="or against the front in this file")
    add(
        "--indicators",
        nargs="+",
        default=USUAL_INDICATORS,
        metavar="NAME",
        help="default: igd igd+ gd hv",
    )
    add("--unscaled", action="store_true", help="do not scale by the ideal and the nadir")
    add("--ideal", nargs="+", metavar="VALUE", help="each objective's best; default: the front's")
    add("--nadir", nargs="+", metavar="VALUE", help="each objective's worst; default: the front's")
    add(
        "--point",
        nargs="+",
        metavar="VALUE",
        help="hypervolume's reference point, as one value or one an objective: scaled "
        "(default: 1.1), or with --unscaled in the file's own units",
    )

    add = command.add_argument_group("how to read the file").add_argument
    add("--objectives", type=int, help="how many there must be")
    add("--columns", nargs="+", metavar="COLUMN", help="titles, or numbers from 1, such as 4-6")
    add("--reference-columns", nargs="+", metavar="COLUMN", help="the same, of --reference")
    add(
        "--maximize",
        "--maximise",
        nargs="+",
        metavar="OBJECTIVE",
        help="titles, numbers among the objectives from 1, all or none",
    )
    add("--runs", help="blocks, one, last, or the column that names the runs, by title or as 3rd")
    add("--table", metavar="NAME", help="the sheet, array or variable; with a *, a run each")
    add("--header", choices=["true", "false"], help="whether a first row such as 0,1 is titles")
    add("--keep-infeasible", action="store_true", help="also score rows marked as infeasible")
