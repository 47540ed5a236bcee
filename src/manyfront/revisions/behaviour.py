"""A part's identity here and now: its revision's, as long as it behaves as that revision did."""

import json
from collections.abc import Collection, Mapping
from contextlib import suppress
from functools import cache
from typing import Any

from filelock import FileLock

from manyfront.fingerprint import digest_of
from manyfront.formats.files import write
from manyfront.kernels.compilation import cache_root
from manyfront.revisions.ledger import entry_of, parsed
from manyfront.revisions.parts import Part, Reading, mathematics

_UNREVISED: dict[Part, str] = {}


def identity(part: Part, using: Collection[str] = ()) -> str:
    """`using` names the probes that bear on the caller. It decides for those that the ledger
    lacks, so that a new option leaves alone the runs that do without it."""
    own, entry = part.digest_at(part.revision), entry_of(part)
    if entry and (entry.revision, entry.source) == (part.revision, part.source):
        return own
    readings = _readings(part)
    if entry is None or entry.revision != part.revision:
        _UNREVISED[part] = "has no probes in the ledger"
    elif entry.departures(readings):
        _UNREVISED[part] = f"no longer gives the results of its revision {part.revision}"
    else:
        readings = {k: v for k, v in readings.items() if k in using and k not in entry.readings}
        if not readings:
            return own
        _UNREVISED[part] = f"has no probe of {', '.join(readings)} in the ledger"
    return digest_of([own, {name: reading.digest for name, reading in readings.items()}])


def later_identity(part: Part, using: Collection[str] = ()) -> str:
    """As `identity`, but empty at revision 1, for digests that had no place for this part."""
    found = identity(part, using)
    return "" if found == part.digest_at(1) else found


def without_additions(
    part: Part, values: Mapping[str, Any], neutral: Mapping[str, Any]
) -> dict[str, Any]:
    """Without the parameters that came later, where they have their `neutral` values."""
    entry = entry_of(part)
    added = neutral.keys() - entry.parameters if entry else set()
    return {k: value for k, value in values.items() if k not in added or value != neutral[k]}


def notices() -> list[str]:
    """A sentence for each part so far that could not keep its revision's identity."""
    return [
        f"The {part} {fault}, so what depends on it is done afresh. Earlier results are kept."
        for part, fault in _UNREVISED.items()
    ]


@cache
def _readings(part: Part) -> dict[str, Reading]:
    """Taken once for each text of the source, and shared by all jobs."""
    file = cache_root() / "probes" / f"{digest_of([str(part), part.source, mathematics()])}.json"
    with FileLock(file.with_suffix(".lock")):
        with suppress(OSError, ValueError, TypeError):
            return parsed(json.loads(file.read_bytes()))
        readings = part.read()
        write(file, json.dumps(readings))
        return readings
