"""`manyfront study`: the Snakemake workflow, from any folder."""

import json
import os
import sys
from pathlib import Path

import yaml

from manyfront.errors import InputError
from manyfront.formats.files import SHIPPED, check_writable, read_text
from manyfront.results.reruns import chosen_cells, set_aside
from manyfront.study.inheritance import find_study
from manyfront.study.study_file import RESULTS, load_study

_DRY = {"--dry-run", "--dryrun", "-n", "-np", "-nq"}
_OWN_OUTPUT = {*_DRY, "--logger", "--quiet", "-q", "--unlock", "--printshellcmds", "-p"}


def main(
    study: str,
    scale: str,
    seeds: int | None,
    no_reuse: bool,
    rerun: list[str] | None,
    profile: str | None,
    verbose: bool,
    snakemake_options: list[str],
) -> None:
    options = {word.partition("=")[0] for word in snakemake_options}
    if any(word.startswith(("--config", "-C")) for word in options):
        raise InputError("In place of --config, use --scale, --seeds and --no-reuse.")
    check_writable(RESULTS)
    file = find_study(study).absolute()
    if rerun:
        if options & _DRY or scale == "recorded":
            raise InputError("--rerun sets runs aside, so not in a dry run or at recorded scale.")
        moved = set_aside(chosen_cells(load_study(file, scale, seeds), rerun))
        print(f"{moved:,} earlier runs are kept in {RESULTS}/runs/*/earlier/.", flush=True)
    # Snakemake reads each value as YAML, in which a bare # or [ would not be a part of the path.
    config = [f"study={json.dumps([str(file)], ensure_ascii=False)}", f"scale={scale}"]
    config += [f"reuse={not no_reuse}", *[f"seeds={seeds}"] * (seeds is not None)]
    words = ["--config", *config, *_profiles(profile)]
    words += ["--logger", "manyfront"] * (not verbose and not options & _OWN_OUTPUT)
    words += ["--snakefile", str(SHIPPED / "Snakefile"), *snakemake_options]
    # In this process's place, so that Ctrl-C and a scheduler's signals reach Snakemake itself.
    os.execv(sys.executable, [sys.executable, "-P", "-m", "snakemake", *words])


def _profiles(profile: str | None) -> list[str]:
    """The default profile, under the user's. Snakemake by itself would lay it on top."""
    local = Path("profiles/default")
    default = local if local.is_dir() else SHIPPED / local
    words = ["--workflow-profile", "none"]
    words += ["--cores", "all"] * (profile is None)  # a later --cores wins
    profile = profile or os.environ.get("SNAKEMAKE_PROFILE")
    if profile is not None:
        shipped = SHIPPED / "profiles" / profile
        chosen = str(shipped) if shipped.is_dir() and not Path(profile).exists() else profile
        return [*words, "--profile", str(default), *["--profile", chosen] * (profile != "none")]
    if default is local:
        return [*words, "--profile", str(local)]
    # As options, which spares the user a line about a folder that is not theirs.
    settings = yaml.safe_load(read_text(default / "config.yaml"))
    return words + [
        f"--{k}" if value is True else f"--{k}={value}" for k, value in settings.items()
    ]
