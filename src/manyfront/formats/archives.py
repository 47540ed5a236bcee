"""Zip archives that are the same byte for byte each time."""

import io
from collections.abc import Mapping
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo


def timeless_zip(members: Mapping[str, bytes]) -> bytes:
    """Every member is dated 1980, in place of the time of day."""
    content = io.BytesIO()
    with ZipFile(content, "w") as archive:
        for name, data in members.items():
            archive.writestr(ZipInfo(name), data, ZIP_DEFLATED)
    return content.getvalue()
