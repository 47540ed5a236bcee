"""The files of a user's own that a Python file draws on, wherever they lie."""

import ast
import importlib.util
import os
import sys
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.machinery import PathFinder, SourceFileLoader
from pathlib import Path
from traceback import walk_stack
from types import CodeType, FunctionType, ModuleType
from typing import Any

from manyfront.errors import InputError
from manyfront.fingerprint import PACKAGE
from manyfront.formats.files import read_text
from manyfront.ownership import is_users

_IMPORTS_BY_NAME = {"import_module", "__import__"}
_RUNS_BY_PATH = {"spec_from_file_location", "SourceFileLoader", "run_path", "exec"}
_LOADED_BY: dict[Path, set[Path]] = defaultdict(set)
_FOLDER_OF: dict[str, Path] = {}


@contextmanager
def watching_imports() -> Iterator[None]:
    """Note which of the user's files loads which, and compile them from their text.

    A .pyc file would miss an edit made within the second.
    """
    original = SourceFileLoader.get_code

    def get_code(loader: SourceFileLoader, name: str) -> CodeType | None:
        if not is_users(loader.path):
            return original(loader, name)
        callers = (frame.f_code.co_filename for frame, _ in walk_stack(sys._getframe()))  # noqa: SLF001
        if caller := next(filter(is_users, callers), None):
            _LOADED_BY[Path(caller).resolve()].add(Path(loader.path).resolve())
        return loader.source_to_code(loader.get_data(loader.path), loader.path)

    SourceFileLoader.get_code = get_code  # type: ignore[method-assign,assignment]
    try:
        yield
    finally:
        SourceFileLoader.get_code = original  # type: ignore[method-assign]


def words_of(source: str) -> set[str]:
    """The names and strings in it. An attribute is there with its dot too."""
    nodes = list(ast.walk(ast.parse(source)))
    fields = (value for node in nodes for _, value in ast.iter_fields(node))
    attributes = {f".{node.attr}" for node in nodes if isinstance(node, ast.Attribute)}
    return {value for value in fields if isinstance(value, str)} | attributes


def files_of(module: ModuleType, added_folders: list[Path]) -> set[Path]:
    """Its own and its helpers'. `added_folders` are those that it has put on `sys.path`."""
    path = Path(str(module.__file__))
    found, waiting = {path} | _held_by(module), [path, *_held_by(module)]
    while waiting:
        new = _drawn_on(waiting.pop(), [path.parent, *added_folders]) - found
        found |= new
        waiting += new
    return found


def loaded_by(file: Path) -> set[Path]:
    """It, and the files that were seen to load while it ran."""
    found, waiting = {file}, [file]
    while waiting:
        new = _LOADED_BY[waiting.pop()] - found
        found |= new
        waiting += new
    return found


def forget(files: set[Path]) -> None:
    """So that the next import reads them again."""
    for name, module in list(sys.modules.items()):
        if file_of(module) in files and name != "__main__":
            del sys.modules[name]
            package, _, attribute = name.rpartition(".")
            if getattr(sys.modules.get(package), attribute, None) is module:
                delattr(sys.modules[package], attribute)
    for file in files:
        _LOADED_BY.pop(file, None)
    importlib.invalidate_caches()


def _drawn_on(file: Path, folders: list[Path]) -> set[Path]:
    """Also what is imported only inside a function, which may not have run yet."""
    source = read_text(file)
    nodes, words = list(ast.walk(ast.parse(source))), words_of(source)
    strings = {n.value for n in nodes if isinstance(n, ast.Constant) and isinstance(n.value, str)}
    names, found = set(), set(_LOADED_BY[file])
    for node in nodes:
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            members = [f"{node.module or ''}.{alias.name}".strip(".") for alias in node.names]
            if node.level:
                package = [file.parents[min(node.level, len(file.parents)) - 1]]
                found |= {each for name in members for each in _along(name, package)}
                found |= _beside(node.module or "", folders[0])
            else:
                names.update(members)
    if words & _IMPORTS_BY_NAME:
        names |= {text for text in strings if text.replace(".", "_").isidentifier()}
    if words & _RUNS_BY_PATH:
        found |= {
            path for path in _paths_in(strings | _joined(nodes), file) if path.suffix == ".py"
        }
    if {"sys", "path"} <= words:
        folders = [*folders, *filter(Path.is_dir, _paths_in(strings | _joined(nodes), file))]
        folders += [file.parent.parent] * bool(words & {"parent", "parents", "dirname"})
    for name in sorted(names):
        found |= _beside(name, folders[0]) or _elsewhere(name, folders[1:])
    return {each for each in found if each.is_file()}


def _beside(name: str, folder: Path) -> set[Path]:
    """A module in the folder of the file that the study names, or all of a package there."""
    top = name.partition(".")[0]
    files = {folder / f"{top}.py", *(folder / top).rglob("*.py")} if top else set()
    files = {file for file in files if file.is_file() and PACKAGE not in file.parents}
    if files:
        _claim_name(top, folder)
    return {file.resolve() for file in files}


def _elsewhere(name: str, added_folders: list[Path]) -> set[Path]:
    top, dot, rest = name.partition(".")
    for folder in added_folders:
        if _along(top, [folder]):
            _claim_name(top, folder)
            return _along(name, [folder])
    with suppress(ImportError, ValueError):
        if top and (spec := importlib.util.find_spec(top)):
            return _own(spec.origin) | _along(
                rest or dot, list(spec.submodule_search_locations or [])
            )
    return {file for folder in added_folders if top for file in _along(name, [folder])}


def _along(name: str, folders: list[Any]) -> set[Path]:
    """The files that importing a dotted name runs. `models.` stands for any module of models."""
    found: set[Path] = set()
    for part in name.split("."):
        if not part and name:
            return found.union(*(_own(f) for each in folders for f in Path(each).rglob("*.py")))
        spec = PathFinder.find_spec(part, list(map(str, folders))) if part and folders else None
        if spec is None:
            break
        found |= _own(spec.origin)
        is_namespace = spec.origin is None
        folders = [Path(f, part) for f in folders] if is_namespace else []
        folders = folders or list(spec.submodule_search_locations or [])
    return found


def _joined(nodes: list[ast.AST]) -> set[str]:
    """The paths that `os.path.join(here, "a", "b")` and `here / "a" / "b"` may spell."""
    joins = (node for node in nodes if isinstance(node, ast.Call | ast.BinOp))
    return {"/".join(_strings_in(node)) for node in joins}


def _strings_in(node: ast.AST) -> Iterator[str]:
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    for child in ast.iter_child_nodes(node):
        yield from _strings_in(child)


def _paths_in(strings: set[str], file: Path) -> list[Path]:
    """What these strings may name, from the file's folder, the one above, or the working one."""
    short = [text for text in strings if 0 < len(text) < 200 and text.isprintable()]
    short += [text.lstrip("/") for text in short]  # as in here + "/lib"
    paths = [base / text for text in sorted(short) for base in (*file.parents[:2], Path.cwd())]
    return list(dict.fromkeys(path.resolve() for path in paths if os.path.exists(path)))


def _held_by(module: ModuleType) -> set[Path]:
    """The homes of its globals, for a computed name that something else had already imported."""
    values = list(vars(module).values())
    homes = [value for value in values if isinstance(value, ModuleType)]
    functions = (value for value in values if isinstance(value, FunctionType | type))
    homes += filter(None, (sys.modules.get(each.__module__) for each in functions))
    return set(filter(None, map(file_of, homes)))


def file_of(module: object) -> Path | None:
    """If it is a user's."""
    file = vars(module).get("__file__") if isinstance(module, ModuleType) else None
    return next(iter(_own(file)), None)


def _own(file: object) -> set[Path]:
    return {Path(str(file)).resolve()} if file and is_users(str(file)) else set()


def _claim_name(module: str, folder: Path) -> None:
    """Python imports a name once, so a second folder's helper would run as the first one's."""
    if _FOLDER_OF.setdefault(module, folder) != folder:
        raise InputError(
            f"{_FOLDER_OF[module]} and {folder} each have a module {module!r}. Rename one."
        )
