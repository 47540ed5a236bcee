"""Compiling main.tex, the same byte for byte each time."""

import os
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from manyfront.errors import InputError
from manyfront.formats.files import write

_FIXED_DATE = {"SOURCE_DATE_EPOCH": "0", "FORCE_SOURCE_DATE": "1"}


def compile_pdf(folder: Path) -> None:
    with TemporaryDirectory() as scratch:
        options = [
            "-pdf",
            "-norc",
            "-interaction=nonstopmode",
            "-halt-on-error",
            f"-outdir={scratch}",
        ]
        trailer = r"-usepretex=\pdftrailerid{}\pdfsuppressptexinfo=-1"  # both would hold paths
        done = subprocess.run(
            ["latexmk", *options, trailer, "main.tex"],
            cwd=folder,
            env=os.environ | _FIXED_DATE,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
        )
        if done.returncode:
            ending = "\n".join(done.stdout.splitlines()[-30:])
            raise InputError(f"latexmk could not compile {folder / 'main.tex'}:\n{ending}")
        write(folder / "main.pdf", (Path(scratch) / "main.pdf").read_bytes())
