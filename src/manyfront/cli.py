"""The `manyfront` command. `manyfront COMMAND --help` explains each."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

from manyfront.algorithms.registry import DEFAULT
from manyfront.commands.score_options import add_score_options
from manyfront.errors import EvaluationError, InputError, StorageError
from manyfront.study.study_file import SCALES


def parser() -> argparse.ArgumentParser:
    main = argparse.ArgumentParser(
        prog="manyfront", description="Many-objective comparisons that rerun."
    )
    main.add_argument("--version", action="version", version=f"manyfront {version('manyfront')}")
    commands = main.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, purpose: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)

    add = command("init", "Write a starter study and a starter algorithm.").add_argument
    add("folder", nargs="?", type=Path, default=Path(), help="where (default: here)")

    add = command(
        "study", "Run a study. Other options, after its name, go to Snakemake."
    ).add_argument
    add("study", help="a study file, or a name from `manyfront list studies`")
    add("--scale", choices=SCALES, default="full", help="default: full")
    add("--seeds", type=int, help="stop at this many seeds")
    add("--no-reuse", action="store_true", help="run even what has a recorded score")
    add(
        "--rerun",
        nargs="+",
        metavar="LABEL",
        help="run these algorithms, problems or counts (M=5) again, or all; old runs are kept",
    )
    add("--verbose", action="store_true", help="show every job, as Snakemake does")
    add("--profile", help="slurm, cluster, or a Snakemake profile of your own")

    add = command("list", "Show the algorithms, problems, indicators and studies.").add_argument
    add("kind", nargs="?", choices=["algorithms", "problems", "indicators", "studies"])

    run = command("run", "Do one run, and plot its solutions.")
    run.usage, add = "%(prog)s [algorithm] problem [KEY=VALUE ...] [options]", run.add_argument
    add("algorithm", help=f"a name, or file.py:function (default: {DEFAULT})")
    add("problem", nargs="?", help="a name, or file.py:name of an mf.Problem or a function")
    add("parameters", nargs="*", metavar="KEY=VALUE", help="the algorithm's, or the problem's")
    add("--objectives", type=int, help="default: 3, or the problem's own")
    add("--population", type=_whole, help="default: 100")
    add("--evaluations", type=_whole, help="default: 30000")
    add("--seed", type=int, default=1, help="default: 1")
    add("--study", help="take the labels and all settings from this study")
    add("--experiment", default="main", help="a side grid of that study")
    add("--plot", type=Path, default=Path("front.png"), help="default: front.png")
    add("--front", type=Path, help="also write the solutions to this CSV or .xlsx file")
    add("--variables", action="store_true", help="with their variables, named or not")
    add("--initial", type=Path, metavar="FILE", help="start from the designs in this file")
    add("--workers", type=int, help="evaluate in this many processes")
    add("--checkpoint", type=Path, metavar="FILE", help="log evaluations here, and resume from it")

    add_score_options(command("score", "Score a file of objectives, each run in it alone."))

    add = command("record", "Copy a study's full-scale scores to paper/recorded.").add_argument
    add("study", help="its name or file")

    add = command("verify", "Rerun a random sample of a study's recorded runs.").add_argument
    add("studies", nargs="*", metavar="study", help="default: all that ship with a record")
    add("--runs", type=int, default=10, help="how many of each study (default: 10)")
    add("--seed", type=int, help="repeat an earlier sample")
    return main


def _whole(text: str) -> int:
    number = float(text)
    if not number.is_integer():
        raise ValueError
    return int(number)


_whole.__name__ = "whole number"  # argparse prints it


def _run_words(words: list[str]) -> dict[str, object]:
    """A name that stands alone, or before a KEY=VALUE, is the problem's."""
    if len(words) == 1 or ("=" in words[1] and ".py:" not in words[1]):
        words = [DEFAULT, *words]
    return {"algorithm": words[0], "problem": words[1], "parameters": words[2:]}


def main(words: Sequence[str] | None = None) -> int:
    arguments, others = parser().parse_known_args(words)
    options = vars(arguments)
    name = options.pop("command")
    if name == "study":
        options["snakemake_options"] = others
    elif name == "run" and not any(word.startswith("-") for word in others):
        given = [options["algorithm"], options["problem"], *options["parameters"]]
        # argparse leaves the words that follow an option
        options |= _run_words([word for word in given + others if word is not None])
    elif others:
        parser().error(f"unrecognized arguments: {' '.join(others)}")
    try:
        status = import_module(f"manyfront.commands.{name}").main(**options) or 0
        sys.stdout.flush()
        return status
    except (InputError, EvaluationError, StorageError) as error:
        print(f"manyfront: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # as after `| head`; Python would flush into it again at exit
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
