"""The committed readings of the probes: `ledger/<kind>.jsonl`, a line a part."""

import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from manyfront.errors import InputError
from manyfront.formats.files import write
from manyfront.revisions.parts import Part, Reading, mathematics

FOLDER = Path(__file__).with_name("ledger")


class Entry(NamedTuple):
    name: str
    revision: int
    source: str  # a digest of the text that the readings were taken from
    mathematics: str  # and of how that machine rounded
    parameters: list[str]  # those that the part had when it was first entered
    readings: dict[str, Reading]

    def departures(self, readings: Mapping[str, Reading]) -> list[str]:
        """The probes that give something else now. Another machine may round differently."""
        exactly = self.mathematics == mathematics()
        return [
            name
            for name, then in self.readings.items()
            if (now := readings.get(name, then)).digest != then.digest
            and (exactly or not now.is_near(then))
        ]


def entry_of(part: Part) -> Entry | None:
    return _entries(part.kind).get(part.name)


@cache
def _entries(kind: str) -> dict[str, Entry]:
    file = FOLDER / f"{kind}.jsonl"
    lines = map(json.loads, file.read_text("utf-8").splitlines() if file.is_file() else [])
    return {line["name"]: Entry(**line | {"readings": parsed(line["readings"])}) for line in lines}


def parsed(readings: Mapping[str, list]) -> dict[str, Reading]:
    return {name: Reading(*reading) for name, reading in readings.items()}


def enter(part: Part) -> None:
    """Take the part's readings into the ledger. Changed ones need a new revision."""
    old, readings = entry_of(part), part.read()
    if broken := [name for name, each in readings.items() if each.digest.startswith("raises")]:
        raise InputError(f"{part}: the probe {broken[0]!r} {readings[broken[0]].digest}.")
    if old and old.revision == part.revision and (changed := old.departures(readings)):
        raise InputError(
            f"{part} gives other results than revision {old.revision} (probes: "
            f"{', '.join(changed)}). Undo that, or raise its revision in revisions/history.yaml."
        )
    parameters = old.parameters if old else list(part.parameters)
    entries = _entries(part.kind)
    entries[part.name] = Entry(
        part.name, part.revision, part.source, mathematics(), parameters, readings
    )
    lines = (json.dumps(entries[name]._asdict()) + "\n" for name in sorted(entries))
    write(FOLDER / f"{part.kind}.jsonl", "".join(lines))
