import os
import subprocess
import sys
from pathlib import Path

import pytest

import manyfront as mf
from manyfront.adapters import helpers, user_code
from manyfront.adapters.user_code import load_name, users_traceback
from manyfront.errors import InputError
from manyfront.fingerprint import source_fingerprint

ADD = "import sys, pathlib\nLIB = pathlib.Path(__file__).parents[1] / 'lib'\n"
ON_PATH = ADD + "sys.path.insert(0, str(LIB))\n"
GET = "def value(): return tool.VALUE\n"


@pytest.fixture(autouse=True)
def apart(here, monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr(helpers, "_FOLDER_OF", {})
    monkeypatch.setattr(user_code, "_LOADED", {})
    usual = os.environ.get("NUMBA_CACHE_DIR")
    yield
    helpers.forget(set(Path.cwd().resolve().rglob("*.py")))
    for name in ("kit", "kit.inner"):
        sys.modules.pop(name, None)
    user_code._set_numba_cache(usual)


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)


@pytest.mark.parametrize(
    ("main", "helper", "others"),
    [
        ("import tool\n" + GET, "own/tool.py", {}),
        (ON_PATH + "import tool\n" + GET, "lib/tool.py", {}),
        (ON_PATH + "from kit.inner import tool\n" + GET, "lib/kit/inner/tool.py", {}),
        (
            ON_PATH + "from kit import VALUE\ndef value(): return VALUE",
            "lib/kit/tool.py",
            {
                "lib/kit/__init__.py": "from .go import VALUE",
                "lib/kit/go.py": "from .tool import *",
            },
        ),
        (ON_PATH + "def value():\n import tool\n return tool.VALUE", "lib/tool.py", {}),
        (
            ADD + "def value():\n sys.path.append(str(LIB))\n import tool\n return tool.VALUE",
            "lib/tool.py",
            {},
        ),
        ("V = __import__('to' + 'ol').VALUE\ndef value(): return V", "own/tool.py", {}),
        (
            ON_PATH + "from importlib import import_module\n"
            "def value(name='to' + 'ol'): return import_module(f'kit.{name}').VALUE",
            "lib/kit/tool.py",
            {"lib/kit/__init__.py": ""},
        ),
        (
            ADD + "from importlib import util\n"
            "spec = util.spec_from_file_location('x', LIB / 'tool.py')\n"
            "tool = util.module_from_spec(spec)\nspec.loader.exec_module(tool)\n" + GET,
            "lib/tool.py",
            {},
        ),
        ("import runpy\ndef value(): return runpy.run_path('lib/t.py')['VALUE']", "lib/t.py", {}),
    ],
)
def test_an_edited_helper_is_noticed_wherever_it_lies(main, helper, others, monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    write({"own/main.py": main, helper: "VALUE = 1", "lib/unused.py": "", **others})
    before = load_name(Path("own/main.py"), "value")
    assert (before.value(), len(before.texts)) == (1, 2 + len(others))
    write({helper: "VALUE = 2"})
    after = load_name(Path("own/main.py"), "value")
    assert after.value() == 2 and after.texts != before.texts


def test_libraries_are_no_helpers_and_neighbours_count_as_they_always_did():
    files = {
        "main.py": "import json, numpy, manyfront, kit\nfrom scipy import stats\nvalue = 1",
        "kit/__init__.py": "A = 1",
        "kit/never_imported.py": "B = 2",
    }
    write(files | {"unused.py": "C = 3"})
    texts = load_name(Path("main.py"), "value").texts
    assert texts == tuple(sorted(map(source_fingerprint, files.values())))


def test_two_helpers_of_one_name_are_refused():
    for folder in "ab":
        main = ON_PATH + "import tool\n" + GET
        write({f"{folder}/own/main.py": main, f"{folder}/lib/tool.py": "VALUE = 1"})
    load_name(Path("a/own/main.py"), "value")
    with pytest.raises(InputError, match="each have a module 'tool'"):
        load_name(Path("b/own/main.py"), "value")


def test_numbas_cache_never_serves_an_edited_helpers_old_code():
    compiled = "import numba\n{}@numba.njit(cache=True)\ndef {}(): return {}\n"
    write({"main.py": compiled.format("from tool import shift\n", "value", "shift()")})
    write({"tool.py": compiled.format("", "shift", 100.0)})
    # The user has run it, so its machine code lies beside it.
    subprocess.run([sys.executable, "-c", "import main; main.value()"], check=True)
    for shift in (200.0, 300.0):
        write({"tool.py": compiled.format("", "shift", shift)})
        assert load_name(Path("main.py"), "value").value() == shift


def test_a_traceback_has_the_users_lines_and_none_of_ours():
    algorithm = (
        "def mine(run):\n try:\n  run.evaluate([[1]])\n except ValueError as error:\n"
        "  raise RuntimeError('mine') from error\n"
    )
    write({"main.py": algorithm})
    mine = load_name(Path("main.py"), "mine").value
    with pytest.raises(RuntimeError) as caught:
        mf.minimize(mf.problem("DTLZ2", 3), mine, population=4, evaluations=8)
    shown = users_traceback(caught.value)
    assert "run.evaluate([[1]])" in shown and "RuntimeError: mine" in shown
    assert str(Path(mf.__file__).parent) not in shown
