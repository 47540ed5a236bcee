"""The Python files that a study names: `source: file.py:name`."""

import linecache
import os
import sys
from collections.abc import Iterator
from itertools import dropwhile
from pathlib import Path
from tempfile import TemporaryDirectory
from traceback import StackSummary, TracebackException
from types import ModuleType
from typing import Any, NamedTuple

import numba

from manyfront.adapters import helpers
from manyfront.engine.workers import WORKERS_FRAMES
from manyfront.errors import EvaluationError, InputError, suggestion
from manyfront.fingerprint import PACKAGE, digest, source_fingerprint
from manyfront.formats.files import read_text
from manyfront.formats.yaml_lines import Block
from manyfront.ownership import is_users


class UserCode(NamedTuple):
    name: str
    value: Any
    texts: tuple[str, ...]  # a fingerprint of its file, and of each helper
    words: frozenset[str]  # the names and strings in them


class _Loaded(NamedTuple):
    module: ModuleType
    sources: dict[Path, str]
    texts: tuple[str, ...]
    words: frozenset[str]


_LOADED: dict[Path, _Loaded] = {}
_NUMBA_CACHES: list[TemporaryDirectory[str]] = []  # kept until the process ends


def load_source(entry: Block) -> UserCode:
    file, _, name = entry["source"].rpartition(":")
    if not file.endswith(".py") or not name.isidentifier():
        raise InputError(f"`source` must look like mine.py:function, not {entry['source']!r}.")
    return load_name(entry.path("source", file), name)


def load_name(path: Path, name: str) -> UserCode:
    _forget_what_was_edited()
    file = path.resolve()
    if file not in _LOADED:
        _LOADED[file] = _load(file)
    module, _, texts, words = _LOADED[file]
    if not hasattr(module, name):
        defined = [known for known in vars(module) if not known.startswith("_")]
        raise InputError(f"{path} does not define {name!r}. {suggestion(name, defined)}")
    return UserCode(name, getattr(module, name), texts, words)


def source_files() -> set[Path]:
    """Those that are loaded, and their known helpers."""
    return {file for loaded in _LOADED.values() for file in loaded.sources}


def _forget_what_was_edited() -> None:
    """A notebook's process outlives many edits."""
    for path, loaded in list(_LOADED.items()):
        if any(not f.is_file() or read_text(f) != text for f, text in loaded.sources.items()):
            helpers.forget(set(_LOADED.pop(path).sources))
            linecache.clearcache()


def _load(path: Path) -> _Loaded:
    source = read_text(path)
    module = ModuleType(f"manyfront_user_{digest(str(path))}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module
    sys.path.append(str(path.parent))
    search_path, usual_cache = set(sys.path), os.environ.get("NUMBA_CACHE_DIR")
    # Numba's cache misses an edit to a helper or to data, so a user's starts empty in each process.
    _NUMBA_CACHES.append(TemporaryDirectory(prefix="manyfront-", ignore_cleanup_errors=True))
    _set_numba_cache(_NUMBA_CACHES[-1].name)
    try:
        with helpers.watching_imports():
            exec(compile(source, path, "exec"), vars(module))
        added = [Path(each).resolve() for each in sys.path if each not in search_path]
        sources = {file: read_text(file) for file in helpers.files_of(module, added)}
    except Exception as error:
        helpers.forget(helpers.loaded_by(path))
        raise InputError(f"{path} could not be loaded.\n{users_traceback(error)}") from None
    words = frozenset().union(*map(helpers.words_of, sources.values()))
    if "cache" not in words:  # otherwise it stays, for later imports and for workers
        _set_numba_cache(usual_cache)
    return _Loaded(module, sources, tuple(sorted(map(source_fingerprint, sources.values()))), words)


def _set_numba_cache(folder: str | None) -> None:
    os.environ.pop("NUMBA_CACHE_DIR", None)
    os.environ.update({"NUMBA_CACHE_DIR": folder} if folder else {})
    numba.core.config.reload_config()


def users_traceback(error: BaseException) -> str:
    """The traceback from the user's first line on, without this package's frames.

    Where none of the user's code is in it, the fault may be this package's, and all is shown.
    """
    whole = TracebackException.from_exception(error)
    if frames := vars(error).get(WORKERS_FRAMES):
        whole.stack, whole.__cause__, whole.__context__ = StackSummary.from_list(frames), None, None
    reports = list(_with_causes(whole))
    has_users = any(is_users(frame.filename) for each in reports for frame in each.stack)
    if has_users or isinstance(error, InputError | EvaluationError | SyntaxError):
        for report in reports:
            frames = dropwhile(lambda frame: not is_users(frame.filename), report.stack)
            report.stack[:] = [
                frame
                for frame in frames
                if PACKAGE not in Path(frame.filename).parents
                and not frame.filename.startswith("<frozen")
            ]
    return "".join(whole.format()).rstrip()


def _with_causes(report: TracebackException) -> Iterator[TracebackException]:
    yield report
    for other in filter(None, [report.__cause__, report.__context__, *(report.exceptions or [])]):
        yield from _with_causes(other)
