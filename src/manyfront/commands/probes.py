"""`make probes`: take the probes' readings into the ledger, in a clone.

python -m manyfront.commands.probes [NAME ...]
"""

import sys

from manyfront.errors import InputError, match_name
from manyfront.revisions.ledger import enter, entry_of
from manyfront.study.probes.everything import all_parts


def main(names: list[str]) -> int:
    """Of the parts with these names or kinds, or else of all whose source has changed."""
    parts, faults = all_parts(), 0
    known = [word for part in parts for word in (part.kind, part.name)]
    wanted = {match_name(name, known, "part") for name in names}
    for part in parts:
        entry = entry_of(part)
        is_fresh = entry and (entry.revision, entry.source) == (part.revision, part.source)
        if wanted & {part.kind, part.name} if wanted else not is_fresh:
            try:
                enter(part)
            except InputError as error:
                print(error, file=sys.stderr)
                faults += 1
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
