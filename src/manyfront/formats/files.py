"""Reading text as people save it, and writing files so that none is ever seen half written."""

import codecs
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from manyfront.errors import InputError, StorageError
from manyfront.fingerprint import PACKAGE

# The workflow, the papers' studies and their recorded scores: in the wheel, or in the checkout.
SHIPPED = PACKAGE / "_data" if (PACKAGE / "_data").is_dir() else PACKAGE.parents[1]

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None


def read_text(path: Path) -> str:
    """UTF-8, UTF-16 or UTF-32, with any line ends. A legacy code page is refused, not guessed."""
    return decode(read_bytes(path), path)


def decode(data: bytes, path: Path, otherwise: str | None = None) -> str:
    """`otherwise` is a code page to assume, where a wrong guess can do no harm."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data[:2].count(0) == 1:  # UTF-16 without its mark
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if otherwise is None:
            line = data[: error.start].count(b"\n") + 1
            raise InputError(
                f"{path}, line {line}: this is not {encoding.upper()} text. Save the file as UTF-8."
            ) from None
        text = data.decode(otherwise, errors="replace")
    text = text.lstrip("\ufeff")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def write(path: Path, content: str | bytes) -> None:
    """Write the whole file or nothing."""
    draft = path.with_name(f".{secrets.token_hex(6)}.part")
    with writing(path):
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            with draft.open("wb") as file:
                file.write(content.encode() if isinstance(content, str) else content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
        finally:
            with suppress(OSError):
                draft.unlink()


def check_writable(folder: Path) -> None:
    """Without making it, so that a dry run leaves no trace."""
    nearest = next(each for each in (folder, *folder.parents) if each.exists())
    if not nearest.is_dir() or not os.access(nearest, os.W_OK):
        cause = "is read-only" if nearest.is_dir() else "is not a folder"
        raise StorageError(f"Cannot write to {folder}: {nearest.absolute()} {cause}.")


@contextmanager
def writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise StorageError(
            f"Cannot write {path}: {error.strerror}. Finished runs are kept; "
            "mend this and give the same command again."
        ) from None
