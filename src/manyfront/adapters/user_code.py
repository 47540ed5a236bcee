"""The Python files that a study names: `source: file.py:name`."""

import ast
import sys
import traceback
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

from manyfront.errors import InputError, suggestion
from manyfront.fingerprint import PACKAGE, digest, source_fingerprint
from manyfront.formats.files import read_text
from manyfront.formats.yaml_lines import Block


class UserCode(NamedTuple):
    name: str
    value: Any
    texts: tuple[str, ...]  # a fingerprint of its file, and of each helper
    words: frozenset[str]  # the names and strings in them


def load_source(entry: Block) -> UserCode:
    file, _, name = entry["source"].rpartition(":")
    if not file.endswith(".py") or not name.isidentifier():
        raise InputError(f"`source` must look like mine.py:function, not {entry['source']!r}.")
    return load_name(entry.path("source", file), name)


def load_name(path: Path, name: str) -> UserCode:
    module, files = _load_module(path.resolve())
    if not hasattr(module, name):
        defined = [known for known in vars(module) if not known.startswith("_")]
        raise InputError(f"{path} does not define {name!r}. {suggestion(name, defined)}")
    texts = tuple(sorted(map(source_fingerprint, files)))
    return UserCode(name, getattr(module, name), texts, frozenset().union(*map(_words, files)))


def _words(source: str) -> set[str]:
    fields = (value for node in ast.walk(ast.parse(source)) for _, value in ast.iter_fields(node))
    return {value for value in fields if isinstance(value, str)}


@cache
def _load_module(path: Path) -> tuple[ModuleType, list[str]]:
    # Compiled from the text, since a .pyc misses an edit made within the same second.
    source = read_text(path)
    module = ModuleType(f"manyfront_user_{digest(str(path))}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module
    sys.path.append(str(path.parent))
    try:
        exec(compile(source, path, "exec"), vars(module))
        return module, _sources(path)
    except Exception as error:
        raise InputError(f"{path} could not be loaded.\n{users_traceback(error)}") from None


def _sources(path: Path) -> list[str]:
    """The text of the file, and of the files beside it that it imports."""
    found, waiting = {path}, [path]
    while waiting:
        new = _imported_neighbours(waiting.pop(), path.parent) - found
        found |= new
        waiting += new
    for file in found - {path}:
        _claim_name(file.relative_to(path.parent).parts[0].removesuffix(".py"), path.parent)
    return [read_text(file) for file in found]


_FOLDER_OF: dict[str, Path] = {}


def _claim_name(module: str, folder: Path) -> None:
    """Python imports a name once, so a second folder's helper would run as the first one's."""
    if _FOLDER_OF.setdefault(module, folder) != folder:
        raise InputError(
            f"{_FOLDER_OF[module]} and {folder} each have a module {module!r}. Rename one."
        )


def _imported_neighbours(file: Path, folder: Path) -> set[Path]:
    names = []
    for node in ast.walk(ast.parse(read_text(file))):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module:
            names.append(node.module)
    tops = {name.split(".")[0] for name in names}
    modules = {folder / f"{top}.py" for top in tops}
    modules |= {inside for top in tops for inside in (folder / top).rglob("*.py")}
    return {module for module in modules if module.is_file() and PACKAGE not in module.parents}


def users_traceback(error: BaseException) -> str:
    """The traceback without this package's own frames, unless the fault may lie in them."""
    report = traceback.TracebackException.from_exception(error)
    theirs = [frame for frame in report.stack if PACKAGE not in Path(frame.filename).parents]
    if theirs or isinstance(error, InputError | SyntaxError):
        report.stack[:] = theirs
    return "".join(report.format()).rstrip()
