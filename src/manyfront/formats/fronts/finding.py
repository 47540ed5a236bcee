"""Finding the files that hold one instance's runs, and no others."""

import glob
import re
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from manyfront.errors import InputError
from manyfront.problems.catalogue import problem_names

_CLUTTER = re.compile(
    r"(?i)[.#].*|~\$.*|.*(~|\.(bak|orig|old|swp|tmp|part|asv|md|png|pdf|eps|svg|fig|py|m))"
    r"|thumbs\.db|desktop\.ini|readme.*"
)
_JMETAL_RUN = re.compile(r"FUN[._-]?\d+(\.\w+)*")
_JMETAL_OTHER = re.compile(r"VAR.*|(BEST|MEDIAN)_.*_(FUN|VAR)(\.\w+)*")
_PLATEMO_RUN = re.compile(r".+_M(\d+)_(D\d+_)?\d+\.mat")


def find_fronts(
    pattern: Path, problem: str, objectives: int, others: Iterable[str] = ()
) -> list[Path]:
    """In the order of the numbers in their names. `others` are the study's other problems."""
    text = str(pattern)
    if "{problem}" not in text and (pattern / problem).is_dir():
        text += "/{problem}" + "/{objectives}" * (pattern / problem / str(objectives)).is_dir()
    pieces = text.replace("{problem}", problem).replace("{objectives}", str(objectives)).split("*")
    found = [Path(match) for match in glob.glob("*".join(map(glob.escape, pieces)))]
    is_folder = "*" not in text and found and found[0].is_dir()
    if "*" not in text and found and not is_folder:
        return found
    found = _runs_among(found[0].iterdir() if is_folder else found)
    found = _of_this_instance(found, text, problem, objectives, {*problem_names(), *others})
    if not found:
        raise InputError(f"No fronts for {problem} with {objectives} objectives in {pattern}.")
    files = sorted(found, key=lambda file: natural_order(str(file)))
    _check_one_series(files, pattern)
    return files


def natural_order(name: str) -> str:
    return re.sub(r"\d+", lambda number: number[0].zfill(20), name)


def _runs_among(paths: Iterable[Path]) -> list[Path]:
    files = [path for path in paths if path.is_file() and not _CLUTTER.fullmatch(path.name)]
    # Beside its FUN files, jMetal keeps variables, indicators, and copies of the best runs.
    return [file for file in files if _JMETAL_RUN.fullmatch(file.name)] or [
        file for file in files if not _JMETAL_OTHER.fullmatch(file.name)
    ]


def _of_this_instance(
    files: list[Path], pattern: str, problem: str, objectives: int, known: set[str]
) -> list[Path]:
    """A * must not let Minus-DTLZ2's files pass for DTLZ2's, nor Beam2's for Beam's."""
    own = _spelling(problem)
    longer = {name for name in map(_spelling, known) if own in name != own}
    longer = {name for name in longer if name not in _spelling(pattern)}
    files = [file for file in files if not any(name in _spelling(file) for name in longer)]
    if "{problem}" not in pattern:
        files = _without_other_problems(files, pattern, problem, known)
    if files and all(_PLATEMO_RUN.fullmatch(file.name) for file in files):
        # PlatEMO keeps all of an algorithm's problems in one folder.
        files = [file for file in files if f"_M{objectives}_" in file.name]
        if "{problem}" not in pattern and problem not in pattern:
            instance = re.compile(rf"_{re.escape(own)}_(n\d+_)?m{objectives}_")
            files = [file for file in files if instance.search(_spelling(file.name))]
    for key, word in [("{problem}", problem), ("{objectives}", str(objectives))]:
        if f"*{key}" in pattern or f"{key}*" in pattern:
            files = _with_whole_word(files, pattern, key, word)
    return files


def _without_other_problems(
    files: list[Path], pattern: str, problem: str, known: set[str]
) -> list[Path]:
    """ZDT1.dat is no run of ZDT2. It may be one of a user's problem, if no file names that."""

    def names(text: object, name: str) -> bool:
        return bool(re.search(rf"(?<![^\W_]){re.escape(_spelling(name))}(?!\d)", _spelling(text)))

    rest = [file for file in files if not names(file, problem)]
    if rest == files and problem not in problem_names():
        return files
    # F1 and its like are problems, but also what people call a run's objectives.
    others = [name for name in known if len(name) > 3 and not names(pattern, name)]
    foreign = {file for file in rest if any(names(file, name) for name in others)}
    return [file for file in files if file not in foreign]


def _spelling(name: object) -> str:
    return str(name).casefold().replace("-", "_")


def _with_whole_word(files: list[Path], pattern: str, key: str, word: str) -> list[Path]:
    """Those in which no * continues the word. Failing those, Beam1 and Beam2 are runs of Beam."""

    def matching(continuation: str) -> list[Path]:
        form = re.escape(pattern).replace(r"\*", ".*")
        own = re.escape(key)
        form = form.replace(f".*{own}", f".*(?<!{continuation}){own}")
        form = form.replace(f"{own}.*", f"{own}(?!{continuation}).*")
        form = re.sub(r"\\{(problem|objectives)\\}", ".+", form.replace(own, re.escape(word)))
        return [file for file in files if re.fullmatch(form, str(file))]

    return matching(r"[^\W_]") or (matching(r"\d") if word[-1].isdigit() else files)


def _check_one_series(files: list[Path], pattern: Path) -> None:
    """The names of one series differ in one number. Anything else among them may be no run."""
    forms = [re.sub(r"[\da-f-]{6,}|\d+", "#", str(file)) for file in files]
    usual, count = Counter(forms).most_common(1)[0]
    numbers = [tuple(re.findall(r"\d+", str(file))) for file in files]
    odd = []
    if count > 1 or any(re.search(r"\d", file.name) for file in files):
        is_series = count > 1 or len(set(numbers)) < len(numbers)
        odd = [file for file, form in zip(files, forms) if is_series and form != usual]
    if not odd and len(set(map(len, numbers))) == 1:
        fields = [values for values in zip(*numbers) if len(set(values)) > 1]
        # Fields of a date may repeat too, but never all of them at once.
        if len(fields) == 2 and all(len(set(values)) < len(files) for values in fields):
            odd = [file for file, value in zip(files, fields[0]) if value != fields[0][0]]
    if odd:
        example = next(file for file in files if file not in odd)
        raise InputError(
            f"{pattern} takes {example} and also {', '.join(map(str, odd[:3]))}, which do not look "
            "like runs of one series. Narrow the pattern, as in FUN*.csv, or move those files."
        )
