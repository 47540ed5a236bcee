"""Digests of values and of source code."""

import ast
import hashlib
import json
import re
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import Any

PACKAGE = Path(__file__).parent
_IMPORT = re.compile(rb"^from manyfront([\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)
_DOCUMENTED = (ast.Module, ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef)


def digest(content: str | bytes) -> str:
    """A short, stable name for some content."""
    data = content.encode() if isinstance(content, str) else content
    return hashlib.sha256(data).hexdigest()[:16]


def digest_of(value: Any) -> str:
    """Of plain values. Any other, such as a default in a user's signature, counts by its type."""
    return digest(json.dumps(value, sort_keys=True, default=lambda other: type(other).__name__))


def module_file(module: str) -> Path:
    """The file of one of this package's modules, which is not imported."""
    path = PACKAGE.joinpath(*module.split(".")[1:])
    return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")


def with_imports(*files: Path, skip: Callable[[Path], bool] = lambda _: False) -> list[Path]:
    """These files and every manyfront module that they import, directly or not."""
    found, waiting = set(files), list(files)
    while waiting:
        new = {file for file in _imported_by(waiting.pop()) - found if not skip(file)}
        found |= new
        waiting += new
    return sorted(found)


def text_digest(files: Iterable[Path]) -> str:
    """Of these files' bytes, wherever they are kept."""
    return digest(b"".join(map(_bytes_of, files)))


_bytes_of = cache(Path.read_bytes)


@cache
def _imported_by(file: Path) -> frozenset[Path]:
    # A pattern and not a parse, since every import of a kernel pays for this.
    modules = []
    for parent, names in _IMPORT.findall(_bytes_of(file)):
        modules += [f"manyfront{parent.decode()}"] * bool(parent)
        modules += [f"manyfront{parent.decode()}.{n}" for n in re.findall(r"\w+", names.decode())]
    return frozenset(path for path in map(module_file, modules) if path.is_file())


def source_fingerprint(source: str | bytes) -> str:
    """The same under every Python version, and blind to comments, docstrings and layout."""
    return digest(_spell(ast.parse(source)))


def _spell(node: object) -> str:
    if isinstance(node, list):
        return f"[{','.join(map(_spell, node))}]"
    if not isinstance(node, ast.AST):
        return ascii(node)
    if isinstance(node, _DOCUMENTED) and ast.get_docstring(node) is not None:
        node.body = node.body[1:]
    if isinstance(node, ast.JoinedStr):  # Python 3.12 pads f-strings with empty pieces
        node.values = [part for part in node.values if getattr(part, "value", None) != ""]
    # Newer Pythons add fields, which are empty in code that older ones can parse.
    fields = sorted((k, v) for k, v in ast.iter_fields(node) if v is not None and v != [])
    return f"{type(node).__name__}({','.join(f'{k}={_spell(v)}' for k, v in fields)})"
