"""`manyfront record`: keep a study's full-scale scores, for git and for reuse."""

from manyfront.errors import InputError
from manyfront.formats.sheets import read_sheet
from manyfront.results.study_folder import copy_scores
from manyfront.study.study_file import load_study


def main(study: str) -> None:
    source, target = (load_study(study, scale).folder for scale in ("full", "recorded"))
    if not (source / "report.html").is_file():
        raise InputError(f"{source} is not a finished study. First: manyfront study {study}")
    new, old = (
        len(read_sheet(file)) if file.is_file() else 0
        for file in (source / "scores.csv", target / "scores.csv")
    )
    if new < old:
        raise InputError(
            f"{target} holds {old:,} runs and {source} only {new:,}. "
            f"To replace it all the same, delete {target} first."
        )
    copy_scores(source, target)
    print(f"Recorded {new:,} runs in {target}.")
    print(f"To build its tables and figures: manyfront study {study} --scale recorded")
