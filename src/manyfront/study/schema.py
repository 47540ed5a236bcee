"""Checking a study file's shape against its schema in workflow/schemas."""

import reprlib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

import jsonschema
import yaml

from manyfront.errors import InputError, suggestion
from manyfront.formats.files import SHIPPED
from manyfront.formats.yaml_lines import Block, Items, Loader, Place, PlacedError, read_document


def read_checked(path: Path) -> Block:
    """The file's settings. Of several faults, the one nearest the top is reported."""
    document = read_document(path)
    faults = [
        _explain(error, document, path) for error in _validator("study").iter_errors(document)
    ]
    if faults:
        place, message = min(faults)
        raise PlacedError(f"{place}: {message}")
    return document


def check_config(config: Mapping[str, Any]) -> None:
    """The settings that Snakemake was given."""
    block = Block(Place(Path("--config"), 0))
    for key, value in config.items():
        block.put(key, value, block.place)
    for error in _validator("config").iter_errors(block):
        while len(error.absolute_path) > 1:
            error.path.pop()
        raise InputError(f"--config: {_explain(error, block, Path())[1]}")


@cache
def _validator(kind: str) -> jsonschema.Draft202012Validator:
    text = (SHIPPED / f"workflow/schemas/{kind}.schema.yaml").read_text(encoding="utf-8")
    return jsonschema.Draft202012Validator(yaml.load(text, Loader))


def _explain(error: jsonschema.ValidationError, document: Any, path: Path) -> tuple[Place, str]:
    place, name, value = Place(path, 1), "A study file", document
    for step in error.absolute_path:
        place = value.places[step]
        name = f"Each of {name}" if isinstance(value, Items) else f"`{step}`"
        value = value[step]
    schema: Any = error.schema
    if error.validator == "additionalProperties":
        key = next(key for key in value if key not in schema["properties"])
        return value.places[key], f"Unknown key {key!r}. {suggestion(key, schema['properties'])}"
    if "propertyNames" in error.absolute_schema_path:
        place, name = value.places[error.instance], f"Each key of {name}"
    found = "nothing" if error.instance is None else reprlib.repr(error.instance)
    return place, f"{name} must be {schema['title']}, not {found}."
