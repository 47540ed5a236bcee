"""`manyfront study`: the Snakemake workflow, from any folder."""

import os
import sys
from pathlib import Path

from manyfront.errors import InputError
from manyfront.formats.files import SHIPPED, check_writable
from manyfront.study.inheritance import find_study
from manyfront.study.study_file import RESULTS


def main(
    study: str,
    scale: str,
    seeds: int | None,
    no_reuse: bool,
    profile: str | None,
    snakemake_options: list[str],
) -> None:
    if any(word.startswith(("--config", "-C")) for word in snakemake_options):
        raise InputError("In place of --config, use --scale, --seeds and --no-reuse.")
    check_writable(RESULTS)
    config = [f"study={find_study(study).absolute()}", f"scale={scale}", f"reuse={not no_reuse}"]
    config += [f"seeds={seeds}"] * (seeds is not None)
    words = ["--snakefile", str(SHIPPED / "Snakefile"), "--config", *config]
    if not Path("profiles/default").is_dir():
        words += ["--workflow-profile", str(SHIPPED / "profiles/default")]
    if profile is None:
        words += ["--cores", "all"]  # a later --cores wins
    else:
        shipped = SHIPPED / "profiles" / profile
        words += [
            "--profile",
            str(shipped) if shipped.is_dir() and not Path(profile).exists() else profile,
        ]
    # In this process's place, so that Ctrl-C and a scheduler's signals reach Snakemake itself.
    os.execv(sys.executable, [sys.executable, "-P", "-m", "snakemake", *words, *snakemake_options])
