"""`manyfront verify`: do recorded runs come out again on this machine, with this code?"""

import random
import secrets
from collections import Counter

from manyfront.analysis.verification import DIFFERENT, VERDICTS, verify
from manyfront.errors import InputError
from manyfront.limits import check_count
from manyfront.results.records import recorded_folder
from manyfront.study.inheritance import shipped_studies
from manyfront.study.study_file import load_study


def main(studies: list[str], runs: int, seed: int | None) -> int:
    names = studies or [name for name in shipped_studies() if recorded_folder(name)]
    if not names:
        raise InputError("No study has scores in paper/recorded.")
    seed = secrets.randbelow(10**6) if seed is None else seed
    print(f"Sampling with --seed {seed}")
    counts = Counter[str]()
    for name in names:
        study = load_study(name, reuse=False)
        for check in verify(study, check_count("runs", runs), random.Random(seed)):
            counts[check.verdict] += 1
            print(
                f"{check.verdict:<11}{study.name}: {check.run}. {check.detail}".strip(), flush=True
            )
    print(", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS))
    return int(counts[DIFFERENT] > 0)
