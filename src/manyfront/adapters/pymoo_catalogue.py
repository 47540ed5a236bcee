"""Finding pymoo's classes by name, and what their constructors take."""

import importlib
import inspect
import re
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from manyfront.errors import InputError, suggestion

_SET_BY_THE_STUDY = {"self", "pop_size", "ref_dirs", "seed", "termination", "output"}
_ON_PYPI = {"sklearn": "scikit-learn"}
_REFUSED = {"PINSGA2": "it stops to ask a person at the keyboard to rank solutions"}


def pymoo(module: str = "") -> ModuleType:
    try:
        importlib.import_module("pymoo.config").Config.warnings["not_compiled"] = False
    except ImportError:
        raise InputError("This study names pymoo. Install it: pip install pymoo") from None
    return importlib.import_module(f"pymoo{module}")


def _spelling(name: str) -> str:
    """AGE-MOEA-II is pymoo's AGEMOEA2."""
    return re.sub(r"[\W_]", "", name.upper().replace("-III", "3").replace("-II", "2"))


@cache
def algorithm_homes() -> dict[str, str]:
    """Each algorithm's module. These are read and not imported, as some need other packages."""
    folder = Path(pymoo(".algorithms.moo").__path__[0])
    classes = {
        name: (".".join(file.relative_to(folder).with_suffix("").parts), re.findall(r"\w+", bases))
        for file in sorted(folder.rglob("*.py"))
        for name, bases in re.findall(r"^class (\w+)\((.*)\)", file.read_text("utf-8"), re.M)
    }

    def is_algorithm(name: str) -> bool:
        bases = classes[name][1] if name in classes else []
        return name.endswith("Algorithm") or any(map(is_algorithm, set(bases) - {name}))

    return {name: module for name, (module, _) in classes.items() if is_algorithm(name)}


def algorithm_class(name: str) -> Any:
    homes = algorithm_homes()
    found = next((each for each in homes if _spelling(each) == _spelling(name)), None)
    if found is None:
        raise InputError(f"pymoo has no algorithm {name!r}. {suggestion(name, homes)}")
    if found in _REFUSED:
        raise InputError(f"pymoo's {found} cannot be run in a study: {_REFUSED[found]}.")
    try:
        return getattr(pymoo(f".algorithms.moo.{homes[found]}"), found)
    except ModuleNotFoundError as error:
        package = str(error.name).partition(".")[0]
        package = _ON_PYPI.get(package, package)
        raise InputError(
            f"pymoo's {found} needs the package {package}. Install it: pip install {package}"
        ) from None


def keywords_of(kind: type) -> list[str]:
    """What a study may set. pymoo itself would ignore a mistyped keyword."""
    constructors = [
        vars(parent)["__init__"] for parent in kind.__mro__[:-1] if "__init__" in vars(parent)
    ]
    parameters = [p for each in constructors for p in inspect.signature(each).parameters.values()]
    named = {p.name for p in parameters if p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)}
    return sorted(named - _SET_BY_THE_STUDY)


def with_arrays(keywords: dict[str, Any]) -> dict[str, Any]:
    """A study file has lists where pymoo wants arrays."""
    converted = dict(keywords)
    for name, value in keywords.items():
        if isinstance(value, list):
            try:
                converted[name] = np.array(value, dtype=float)
            except (TypeError, ValueError):
                raise InputError(f"{name} must hold numbers, in rows of one length.") from None
    return converted
