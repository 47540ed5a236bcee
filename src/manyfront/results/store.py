"""The run store: results/runs/<settings>-<code>/<seed>.npz. docs/architecture.md has its format."""

import io
import json
import secrets
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from manyfront.engine.launch import Result
from manyfront.errors import StorageError
from manyfront.formats.files import write, writing

FORMAT = 1


class DamagedRunError(ValueError):
    """A file in the store that is not the whole run that its name promises."""


@dataclass(frozen=True, eq=False)
class StoredRun:
    result: Result
    about: dict[str, Any]  # settings, code, seed, identity, seconds, versions


def run_path(root: Path, settings: str, code: str, seed: int) -> Path:
    return root / "runs" / f"{settings}-{code}" / f"{seed}.npz"


def save(path: Path, run: StoredRun) -> None:
    """A run that another job has stored meanwhile is left as it is."""
    result = run.result
    about = {"format": FORMAT, "evaluations": result.evaluations, **run.about}
    if result.failures:
        about |= {"failures": result.failures, "failure": result.failure}
    arrays: dict[str, Any] = {
        "about": json.dumps(about, default=repr),
        "X": result.X,
        "F": result.F,
    }
    arrays |= {f"note.{name}": rows for name, rows in result.notes.items()}
    if result.G.shape[1]:
        arrays["G"] = result.G
    if result.snapshots:
        arrays["snapshots"] = [(spent, len(F)) for spent, F in result.snapshots]
        arrays["snapshots.F"] = np.vstack([F for _, F in result.snapshots])
    content = io.BytesIO()
    np.savez(content, **arrays)
    if not path.exists():
        write(path, content.getvalue())


def load(path: Path) -> StoredRun | None:
    """The run, or None if there is none. A damaged one is set aside, and then there is none."""
    try:
        content = path.read_bytes()
    except (FileNotFoundError, NotADirectoryError):
        return None
    except OSError as error:
        raise StorageError(f"Cannot read {path}: {error.strerror}.") from None
    try:
        return _parse(content, path)
    except StorageError:
        raise
    except Exception as error:  # zip, NumPy and JSON each have their own ways to fail
        aside = path.with_name(f"{path.name}.damaged-{secrets.token_hex(3)}")
        with writing(aside):
            path.replace(aside)
        print(f"{path} is damaged ({error}). It is now {aside}, and is run again.", file=sys.stderr)
        return None


def _parse(content: bytes, path: Path) -> StoredRun:
    with np.load(io.BytesIO(content), allow_pickle=False) as archive:
        arrays = dict(archive)  # reading an array to its end checks its CRC
    about = json.loads(arrays["about"].item())
    if about["format"] > FORMAT:
        raise StorageError(f"{path} is in format {about['format']}. Upgrade manyfront to read it.")
    if (
        path.parts[-2:]
        != run_path(Path(), about["settings"], about["code"], about["seed"]).parts[-2:]
    ):
        raise DamagedRunError("it holds another run")
    snapshots = []
    if about["identity"]["snapshots"]:
        spent, sizes = arrays["snapshots"].T
        snapshots = list(zip(spent.tolist(), np.split(arrays["snapshots.F"], sizes.cumsum()[:-1])))
    notes = {name[5:]: rows for name, rows in arrays.items() if name.startswith("note.")}
    extras: dict[str, Any] = {key: about[key] for key in ("failures", "failure") if key in about}
    extras |= {"snapshots": snapshots, "notes": notes, "G": arrays.get("G")}
    return StoredRun(Result(arrays["X"], arrays["F"], about["evaluations"], **extras), about)
