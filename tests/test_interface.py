"""A program written against a release keeps working."""

import json
from importlib import import_module

import interface
import pytest
from studies import ROOT, report_here, write_study

import manyfront as mf

RELEASES = sorted(ROOT.glob("tests/fixtures/interface-*.json"))


@pytest.fixture(params=RELEASES, ids=lambda file: file.stem)
def released(request):
    return json.loads(request.param.read_text("utf-8"))


def test_functions_take_what_they_took(released):
    for path, then in released["functions"].items():
        now = interface.signature(interface.look_up(path))
        by_place = [p[0] for p in then if p[1] == "POSITIONAL_OR_KEYWORD"]
        assert [p[0] for p in now[: len(by_place)]] == by_place, path
        kinds, defaults = ({p[0]: p[column] for p in now} for column in (1, 2))
        for name, kind, default in then:
            assert kinds[name] == kind and ("empty" in default or defaults[name] == default), path
        added = [p for p in now if p[0] not in [each[0] for each in then]]
        assert not [p for p in added if "empty" in p[2] and not p[1].startswith("VAR")], path


def test_objects_have_what_they_had():
    seen = {}

    def look(run):
        seen.update(Run=run, Population=run.random_population(), Problem=run.problem)
        return seen["Population"]

    seen["Result"] = mf.minimize(mf.problem("DTLZ2"), look, population=4, evaluations=4)
    for kind, names in interface.ATTRIBUTES.items():
        assert isinstance(seen[kind], getattr(mf, kind))
        assert [name for name in names if not hasattr(seen[kind], name)] == []


def test_commands_keep_their_flags_and_defaults(released):
    now = interface.commands()
    for name, flags in released["commands"].items():
        assert flags.items() <= now[name].items(), name


@pytest.mark.parametrize("kind", ["keys", "settings"])
def test_studies_keep_their_keys_names_and_settings(released, kind):
    now = interface.describe()[kind]
    for name, words in released[kind].items():
        assert set(words) <= set(now[name]), name


def test_sheets_keep_their_columns_in_their_places(released, here):
    indicators = [{"name": "igd", "label": name} for name in released["columns"]["scores"][5:-2]]
    folder = report_here(write_study(indicators=indicators, curves=2, seeds=1)).study.folder
    for name, columns in released["columns"].items():
        head = (folder / f"{name}.csv").read_text("utf-8").partition("\n")[0].split(",")
        assert head[: len(columns)] == columns, name


@pytest.mark.parametrize(
    "path", ["errors:InputError", "errors:EvaluationError", "cli:main", "papers.ddfc_epsilon:main"]
)
def test_named_paths_stay(path):
    module, name = path.split(":")
    assert callable(getattr(import_module(f"manyfront.{module}"), name))
