"""What made a result: the code, the libraries and the machine."""

import os
import platform
from functools import cache
from importlib.metadata import version
from pathlib import Path

from manyfront.fingerprint import PACKAGE, digest

_NUMERICAL = ("manyfront", "numpy", "numba", "llvmlite")
_REPORTING = ("moocore", "scipy", "pandas", "matplotlib", "snakemake")


@cache
def versions(reporting: bool = False) -> dict[str, str]:
    packages = _NUMERICAL + _REPORTING * reporting
    return {"python": platform.python_version()} | {name: version(name) for name in packages}


@cache
def source_digest() -> str:
    """Of the whole package, templates and wording included."""
    files = [
        file
        for kind in ("*.py", "*.j2", "*.mplstyle", "*.js", "*.css")
        for file in PACKAGE.rglob(kind)
    ]
    return digest(b"".join(file.read_bytes() for file in sorted(files)))


def machine() -> str:
    facts = Path("/proc/cpuinfo")
    lines = facts.read_text().splitlines() if facts.is_file() else []
    models = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    processor = models[0] if models else platform.processor()
    return f"{processor}, {os.cpu_count()} cores, {platform.system()} {platform.machine()}"
