"""`manyfront init`"""

from pathlib import Path

from manyfront.errors import InputError
from manyfront.formats.files import SHIPPED, read_bytes, write

STARTER = ("my-study.yaml", "mine.py")


def main(folder: Path) -> None:
    for name in STARTER:
        if (folder / name).exists():
            raise InputError(
                f"{folder / name} exists, so nothing was written. Name another folder."
            )
    for name in STARTER:
        write(folder / name, read_bytes(SHIPPED / "examples/starter" / name))
        print(f"Wrote {folder / name}")
    print(f"Next: manyfront study {folder / STARTER[0]} --cores 2")
