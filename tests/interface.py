"""What a program can depend on, as plain data. `python tests/interface.py` prints it.

At a release, save that as tests/fixtures/interface-<version>.json.
"""

import inspect
import json
import sys
from pathlib import Path

import yaml

import manyfront as mf
from manyfront.cli import parser

ROOT = Path(mf.__file__).parents[2]
# Of each class, what the manual of the first release promises.
ATTRIBUTES = {
    "Population": ["X", "F"],
    "Problem": ["name", "lower", "upper", "variables", "objectives", "ideal", "nadir"],
    "Result": ["X", "F", "evaluations", "snapshots", "notes"],
    "Run": ["problem", "size", "budget", "evaluations", "rng"],
}
METHODS = ["Problem.evaluate", "Problem.front"]
METHODS += ["Run.continues", "Run.evaluate", "Run.random_population"]


def look_up(path):
    found = mf
    for name in path.split("."):
        found = getattr(found, name)
    return found


def signature(function):
    """Name, kind and default of each parameter."""
    parameters = inspect.signature(function).parameters.values()
    return [[p.name, p.kind.name, repr(p.default)] for p in parameters]


def functions():
    paths = [*mf.__all__, *METHODS, "indicators.hypervolume.monte_carlo_hv"]
    paths += [
        f"{room}.{name}" for room in ("indicators", "operators") for name in look_up(room).__all__
    ]
    return {p: signature(look_up(p)) for p in paths if callable(look_up(p)) and p != "Run"}


def commands():
    [choices] = (action.choices for action in parser()._actions if action.dest == "command")
    return {
        name: {
            " ".join(action.option_strings) or action.dest: repr(action.default)
            for action in command._actions
        }
        for name, command in choices.items()
    }


def keys(schema, path=""):
    """Every key of a schema, with the keys that it lies under."""
    if not isinstance(schema, dict):
        return []
    found = [f"{path}{key}" for key in schema.get("properties", {})]
    for key, inner in {**schema.get("$defs", {}), **schema.get("properties", {})}.items():
        found += keys(inner, f"{path}{key}.")
    return found + keys(schema.get("items"), path) + keys(schema.get("additionalProperties"), path)


def settings():
    """What `manyfront list` shows: each algorithm's, problem's and indicator's options."""
    from manyfront.commands import list as listing

    lines = [*listing._algorithms(), *listing._indicators(), *listing._problems()]
    found, name = {}, ""
    for term, text in lines:
        name = term or name
        words = text.partition("takes ")[2] or (text if "=" in text else "")
        found.setdefault(name, []).extend(w.split("=")[0] for w in words.split(", ") if w)
    return found


def describe():
    schemas = {
        file.name: yaml.safe_load(file.read_text("utf-8"))
        for file in ROOT.glob("workflow/schemas/*")
    }
    sheets = ["scores", "tests", "comparison", "tallies", "claims", "settings", "times"]
    record = ROOT / "paper/recorded/ddfc"
    files = {name: record / f"{name}.csv" for name in sheets}
    files["curves"] = record / "curves-trajectories.csv"
    return {
        "functions": functions(),
        "commands": commands(),
        "keys": {name: sorted(keys(schema)) for name, schema in sorted(schemas.items())},
        "settings": settings(),
        "columns": {
            k: f.read_text("utf-8").partition("\n")[0].split(",") for k, f in files.items()
        },
    }


if __name__ == "__main__":
    json.dump(describe(), sys.stdout)
