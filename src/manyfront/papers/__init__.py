"""One module a paper: which tables and figures it has. A study names its module by `paper:`."""

from importlib import import_module
from typing import Any

from manyfront.errors import InputError, suggestion

_MODULES = {
    None: "report.contents",
    "1by1ea": "papers.one_by_one",
    "1by1ea-ii": "papers.one_by_one_ii",
    "ddfc": "papers.ddfc",
    "paea": "papers.paea",
    "league": "papers.league",
    "baselines": "papers.baselines",
}


def check_name(paper: str | None) -> None:
    if paper not in _MODULES:
        raise InputError(f"Unknown paper {paper!r}. {suggestion(paper, filter(None, _MODULES))}")


def contents_of(paper: str | None) -> Any:
    """A module with `tables(results)` and `figures(results)`."""
    return import_module(f"manyfront.{_MODULES[paper]}")
