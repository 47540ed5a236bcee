"""A hook for MkDocs: the README becomes the site's first page, and config/README.md one more."""

import re
from pathlib import Path
from typing import Any

from mkdocs.structure.files import File

ROOT = Path(__file__).parents[1]
GUESTS = {"README.md": "index.md", "config/README.md": "configuration.md"}


def on_files(files: Any, config: Any) -> Any:
    reports = [str(pdf.relative_to(ROOT)) for pdf in ROOT.glob("paper/recorded/*/main.pdf")]
    for source, page in (GUESTS | {report: report for report in reports}).items():
        files.append(File.generated(config, page, abs_src_path=str(ROOT / source)))
    return files


def on_page_markdown(markdown: str, page: Any, **_: Any) -> str:
    """Links are written for the repository, and here lead to the same file's place in the site."""
    folder = Path(page.file.abs_src_path).parent

    def moved(link: re.Match[str]) -> str:
        target = (folder / link[1]).resolve().relative_to(ROOT).as_posix()
        return f"]({GUESTS.get(target, target.removeprefix('docs/'))}"

    return re.sub(r"\]\(([\w./+-]+)(?=[#)])", moved, markdown)
