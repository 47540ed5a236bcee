"""Filling the templates. Whatever one prints is escaped, unless it is marked `safe`."""

from functools import cache
from pathlib import Path
from typing import Any

import jinja2

from manyfront.report import latex


@cache
def _templates(kind: str) -> jinja2.Environment:
    loader = jinja2.FileSystemLoader(Path(__file__).with_name("templates"))
    options: dict[str, Any] = {"autoescape": True}
    if kind == "tex":
        options = {
            **{"block_start_string": "<%", "block_end_string": "%>", "comment_start_string": "<#"},
            **{
                "variable_start_string": "<<",
                "variable_end_string": ">>",
                "comment_end_string": "#>",
            },
            "finalize": lambda value: value if hasattr(value, "__html__") else latex.escape(value),
        }
    return jinja2.Environment(
        loader=loader, trim_blocks=True, lstrip_blocks=True, keep_trailing_newline=True,
        undefined=jinja2.StrictUndefined, **options,
    )  # fmt: skip


def render(template: str, **values: Any) -> str:
    return _templates(template.split(".")[1]).get_template(f"{template}.j2").render(**values)
