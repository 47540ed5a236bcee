"""Telling a user's Python files from everyone else's."""

import site
import sysconfig
from functools import cache
from pathlib import Path

from manyfront.fingerprint import PACKAGE


@cache
def is_users(file: str) -> bool:
    """Neither this package's, nor Python's, nor an installed library's."""
    path = Path(file).resolve()
    libraries = [sysconfig.get_path("stdlib"), site.getusersitepackages(), str(PACKAGE)]
    return (
        path.suffix == ".py"
        and not {"site-packages", "dist-packages"} & set(path.parts)
        and not any(path.is_relative_to(Path(library).resolve()) for library in libraries)
    )
