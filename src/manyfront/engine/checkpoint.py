"""A checkpoint is a log of evaluations. A resumed run starts again and is answered from it.

A seed decides everything else, so no algorithm has any state to save. The file has a line of JSON
for the run's settings, and then one for each call of the function, after its checksum.
"""

import json
import warnings
import zlib
from collections import deque
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from manyfront.arrays import Floats
from manyfront.engine.global_chance import chance_state, restore_chance
from manyfront.engine.ingredients import ingredients
from manyfront.errors import EvaluationError, InputError, StorageError
from manyfront.problems.simulator import Call, Outcome, Simulator

_OPENING = b"manyfront checkpoint 1\n"


class Checkpoint:
    """Open it once the global generators are seeded."""

    def __init__(
        self, path: Path, simulator: Simulator, settings: Mapping[str, Any], call: Call | None
    ) -> None:
        self._path, self._simulator = path, simulator
        self._chance, self._spent = chance_state(), 0
        code = self._ingredients()
        head = _line({"name": simulator.name, "settings": settings, "code": code})
        with self._storing():
            content = path.read_bytes() if path.exists() else b""
        if not _OPENING.startswith(content[: len(_OPENING)]):
            raise InputError(f"{path} is not a checkpoint. Name another file.")
        records, end = _whole_records(content)
        if content.count(b"\n", end) > 1:
            warnings.warn(f"{path} is damaged. What follows the damage is redone.", stacklevel=2)
        self._waiting = deque(records[1:])
        if records:
            self._check_settings(records[0]["settings"], _parsed(head)["settings"])
            self._check_function(call, same_name=records[0]["name"] == simulator.name)
            self._check_ingredients(records[0]["code"], code)
        with self._storing():
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("ab") as file:
                file.truncate(end if records else 0)
                file.write(b"" if records else _OPENING + head)

    def replay(self, X: Floats) -> Iterator[Outcome]:
        """The logged outcomes of the first of these rows, as far as the log goes."""
        while len(X) and self._waiting:
            record = self._waiting.popleft()
            if record["after"] < self._spent:  # written twice, by two copies of one run
                continue
            count = len(record["X"])
            if not np.array_equal(record["X"], X[:count]):
                raise self._refusal(f"its evaluation {self._spent + 1} is of another point")
            if record["failure"] and not self._simulator.tolerant:
                raise EvaluationError(f"{record['failure']}, as {self._path} has it.")
            if record["chance"]:  # the function drew from the global generators
                restore_chance(chance_state() | record["chance"])
            X, self._spent = X[count:], self._spent + count
            F, G = (np.array(record[key], dtype=float) for key in "FG")
            yield Outcome(F * self._simulator.signs, G, record["failure"])
        self._chance = chance_state()

    def add(self, X: Floats, outcome: Outcome) -> None:
        before, self._chance = self._chance, chance_state()
        record = {
            "after": self._spent,
            "X": X.tolist(),
            "F": (outcome.F * self._simulator.signs).tolist(),
            "G": outcome.G.tolist(),
            "failure": outcome.failure,
            "chance": {key: part for key, part in self._chance.items() if part != before[key]},
        }
        with self._storing(), self._path.open("ab") as file:
            file.write(_line(record))
        self._spent += len(X)

    def _check_settings(self, logged: Mapping[str, Any], wanted: Mapping[str, Any]) -> None:
        for key in {**wanted, **logged}:
            then, now = (json.dumps(side.get(key)) for side in (logged, wanted))
            if then != now:
                short = len(then + now) < 100
                raise self._refusal(
                    f"it has {key} {then}, not {now}" if short else f"{key} differs"
                )

    def _check_function(self, call: Call | None, same_name: bool) -> None:
        """Evaluate the last logged point again. Unlike its text, that also notices changed data."""
        rows = (row for each in reversed(self._waiting) for row in zip(*map(each.get, "XFG")))
        x, f, g = next((row for row in rows if np.isfinite(row[1]).all()), (None, [], []))
        if x is None:
            return

        def again() -> Floats:
            F, G, _ = self._simulator.outcome(np.array([x], dtype=float), call)
            return np.concatenate((F[0] * self._simulator.signs, G[0]))

        def same(a: Any, b: Any) -> bool:
            return np.allclose(a, b, rtol=1e-9, atol=0)

        try:
            if same(first := again(), f + g) or same(second := again(), f + g):
                return
        finally:
            restore_chance(self._chance)
        if same(first, second) or not same_name:
            raise self._refusal(f"it has {f + g} at x = {x}, which now gives {first.tolist()}")
        warnings.warn(
            f"{self._simulator.name} does not repeat its values, so {self._path} is trusted to be "
            "of this function on its name and settings alone.",
            stacklevel=2,
        )

    def _ingredients(self) -> dict[str, str]:
        simulator = self._simulator
        return ingredients({"function": simulator.function, "constraints": simulator.separate})

    def _check_ingredients(self, logged: Mapping[str, str], before: Mapping[str, str]) -> None:
        """What the check's own call has changed, such as a count of calls, is no edit."""
        after = self._ingredients()
        edited = [
            key for key, now in before.items() if logged.get(key, now) != now == after.get(key)
        ]
        if edited and self._waiting:
            warnings.warn(
                f"The code of {self._simulator.name} has changed since {self._path} was written "
                f"(at {edited[0]}). Its logged values are kept, as one that was checked still "
                "holds. If the change alters any value, delete the checkpoint.",
                stacklevel=2,
            )

    def _refusal(self, reason: str) -> InputError:
        return InputError(
            f"{self._path} is the checkpoint of another run: {reason}. "
            "Delete it, or name another file."
        )

    @contextmanager
    def _storing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise StorageError(
                f"Cannot keep a checkpoint in {self._path}: {error.strerror}."
            ) from None


def _line(record: Mapping[str, Any]) -> bytes:
    text = json.dumps(record, default=_plain).encode()
    return b"%08x %s\n" % (zlib.crc32(text), text)


def _plain(value: Any) -> Any:
    """Any other value, such as a function among a user's parameters, counts by its name."""
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    return getattr(value, "__name__", type(value).__name__)


def _parsed(line: bytes) -> Any:
    """None, if the line is torn or damaged."""
    is_whole = line.endswith(b"\n") and line[:8] == b"%08x" % zlib.crc32(line[9:-1])
    return json.loads(line[9:]) if is_whole else None


def _whole_records(content: bytes) -> tuple[list[Any], int]:
    """Those before the first that is not whole, and where they end."""
    records, end = [], len(_OPENING)
    for line in content[end:].splitlines(keepends=True):
        if (record := _parsed(line)) is None:
            break
        records.append(record)
        end += len(line)
    return records, end
