"""`watch`: data files that a user's code reads, and that therefore identify its runs."""

import glob
import hashlib
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from manyfront.adapters.helpers import file_of
from manyfront.adapters.user_code import UserCode, source_files
from manyfront.errors import InputError
from manyfront.formats.yaml_lines import Block, at

_WATCHED: set[Path] = set()


def with_watched(code: UserCode, entry: Block) -> UserCode:
    """The code, with a digest of each file that the entry watches counted among its texts."""
    digests = []
    for name, place in entry.listed("watch"):
        with at(place):
            if not isinstance(name, str):
                raise InputError(f"`watch` takes files, folders or patterns, not {name!r}.")
            digests += _digests(entry.path("watch", name))
    return code._replace(texts=(*code.texts, *digests))


@contextmanager
def noticing_imports() -> Iterator[None]:
    """A helper behind a computed path shows only when a run imports it."""
    before = set(sys.modules)
    yield
    for name in sorted(sys.modules.keys() - before):
        if (file := file_of(sys.modules[name])) and file not in _WATCHED | source_files():
            warnings.warn(
                f"{file.name} was imported during a run, and an edit to it would go unnoticed. "
                "Name it under `watch`, or import it at the top of your file.",
                stacklevel=1,
            )


def _digests(pattern: Path) -> list[str]:
    """Of each file's name and content. In a folder, hidden files and caches do not count."""
    escaped = "*".join(map(glob.escape, str(pattern).split("*")))
    found = []
    for match in sorted(map(Path, glob.glob(escaped, recursive=True))):
        for file in sorted(match.rglob("*")) if match.is_dir() else [match]:
            name = file.relative_to(match.parent)
            is_hidden = any(part.startswith((".", "__pycache__")) for part in name.parts[1:])
            if file.is_file() and not is_hidden:
                _WATCHED.add(file.resolve())
                found.append(f"{name.as_posix()}:{_file_digest(file)}")
    if not found:
        raise InputError(f"There is no file {pattern} to watch.")
    return found


def _file_digest(file: Path) -> str:
    try:
        with file.open("rb") as content:
            return hashlib.file_digest(content, "sha256").hexdigest()
    except OSError as error:
        raise InputError(f"Cannot read {file}: {error.strerror}.") from None
