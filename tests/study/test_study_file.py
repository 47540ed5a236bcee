from pathlib import Path

import pytest
from studies import RANDOM_SEARCH, write_study

from manyfront.errors import InputError
from manyfront.study.study_file import load_study

pytestmark = pytest.mark.usefixtures("here")
SMALLEST = """\
problems: [DTLZ2, Minus-DTLZ2]
objectives: [3, 5]
algorithms: [1by1EA-II, NSGA-III, PAEA]
population: {3: 91, 5: 126}
evaluations: 20000
seeds: 10
indicators: [igd+, hv]
"""


def load(text, name="study.yaml", **options):
    Path(name).write_bytes(text.encode() if isinstance(text, str) else text)
    study = load_study(name, **options)
    study.check()
    return study


def cells(study, grid="main"):
    grid = study.grids[grid]
    return {(i.label, i.objectives, c.label): c for i in grid.instances for c in grid.cells(i)}


def identities(study):
    return {key: cell.settings for key, cell in cells(study).items()}


def test_the_smallest_study():
    study = load(SMALLEST, "my-study.yaml")
    assert study.folder == Path("paper/full/my-study")
    assert study.grids["main"].run_count == 2 * 2 * 3 * 10
    cell = cells(study)["Minus-DTLZ2", 5, "PAEA"]
    assert (cell.population, cell.evaluations, cell.parameters["theta"]) == (126, 20_000, 10)


@pytest.mark.parametrize(
    "variant",
    [
        SMALLEST.replace("20000", "2e4"),
        SMALLEST.replace("20000", "20_000"),
        SMALLEST.replace("20000", "20000.0"),
        SMALLEST.replace("20000", "020000"),
        SMALLEST.replace("PAEA", "{name: paea, theta: 1e1}").replace("DTLZ", "dtlz"),
        SMALLEST.replace(": ", ":\xa0"),
        "".join(reversed(SMALLEST.splitlines(keepends=True))),
        SMALLEST.replace("\n", "\r\n").encode("utf-8-sig"),
        SMALLEST.encode("utf-16"),
        SMALLEST.encode("utf-16-le"),
    ],
)
def test_the_same_study_as_people_write_it(variant):
    assert identities(load(variant)) == identities(load(SMALLEST))


BOMB = "a: &a [x, x, x, x, x, x, x, x]\n" + "".join(
    f"{b}: &{b} [{', '.join([f'*{a}'] * 8)}]\n" for a, b in zip("abcdefg", "bcdefgh")
)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("seeds", "seed", "line 6: Unknown key 'seed'. Did you mean 'seeds'"),
        ("NSGA-III", "NSGAIII", "line 3: Unknown algorithm 'NSGAIII'. Did you mean 'NSGA-III'"),
        ("Minus-DTLZ2", "MinusDTLZ2", "line 1: .*Did you mean 'Minus-DTLZ2'"),
        ("igd+", "idg+", r"line 7: .*Did you mean 'igd\+'"),
        ("PAEA", "{name: PAEA, thetta: 5}", "line 3: .*Did you mean 'theta'"),
        ("PAEA", "{nmae: PAEA}", "line 3: .*Did you mean 'name'"),
        ("PAEA", "{name: PAEA, theta: high}", "line 3: .*theta must be a number"),
        ("PAEA", "NSGA-III", "line 3: 'NSGA-III' is listed twice"),
        ("PAEA", "{source: mine.py:f}", "line 3: Cannot read .*mine.py"),
        ("PAEA", "{source: 'os:system'}", "line 3: `source` must look like"),
        ("PAEA", "{pymoo: os.system}", "line 3: pymoo has no algorithm"),
        ("PAEA", "{pymoo: RVEA, alhpa: 1}", "line 3: .*Did you mean 'alpha'"),
        ("Minus-DTLZ2", "{pymoo: dtlz3, nvar: 30}", "line 1: .*Did you mean 'n_var'"),
        ("seeds: 10", "overrides: [{where: {problem: DTLZ2}, k: 4}]", "line 6: .*a setting 'k'"),
        ("Minus-DTLZ2", "{name: WFG4, k: 6}", "line 1: .*multiple"),
        ("hv]", "{name: hv, piont: 2}]", "line 7: .*Did you mean 'point'"),
        ("hv]", "{name: hv, label: ../up}]", "line 7: '../up' cannot name a column"),
        ("20000", "20,000", "line 5: `evaluations` must be a whole number"),
        ("20000", "50", "line 5: A budget of 50"),
        ("20000", "", "line 5: .*not nothing"),
        (", 5: 126", "", "line 4: `population` has no value for 5 objectives"),
        ("seeds: 10", "seeds: 10\nseeds: 5", "line 7: 'seeds' is given twice, first on line 6"),
        ("seeds: 10", "generations: 10", "line 6: give evaluations or generations"),
        ("seeds: 10", "\tseeds: 10", "line 6: not valid YAML.*tabs"),
        ("seeds: 10", "seeds: !!python/object/apply:os.getpid []", "line 6: .*no YAML tags"),
        (
            "seeds: 10",
            "overrides: [{where: {problem: DTLZ22}, population: 5}]",
            "line 6: .*'DTLZ2'",
        ),
        ("seeds: 10", "overrides: [{where: {problem: DTLZ2}, generation: 5}]", "'generations'"),
        ("seeds: 10", "experiments: {../up: {}}", "line 6: .*must be a name"),
        ("seeds: 10", "extends: study.yaml", "line 6: .*extends itself"),
        ("seeds: 10", "extends: 1by1ae", "line 6: .*Did you mean '1by1ea'"),
        ("problems: [DTLZ2, Minus-DTLZ2]", "", "needs `problems`"),
        ("objectives: [3, 5]", "", "line 1: DTLZ2 needs a number of objectives"),
        # the limits
        ("[3, 5]", "[3, 500]", "line 2: The limit on objectives"),
        ("Minus-DTLZ2", "{name: DTLZ1, variables: 1e9}", "line 1: The limit on variables"),
        ("126", "1e6", "line 4: The limit on population"),
        ("igd+", "{name: igd+, points: 1e9}", "line 7: The limit on lattice size"),
        ("seeds: 10", "seeds: 1e6", "line 6: The limit on runs in a grid"),
        pytest.param("seeds: 10", "#" * 10**6, "The limit on study file bytes", id="bytes"),
        pytest.param("10", "[" * 9000 + "]" * 9000, "limit on study file nesting", id="nesting"),
        pytest.param("10", "[&a 1" + ", *a" * 2000 + "]", "limit on YAML aliases", id="aliases"),
        pytest.param("seeds: 10\n", BOMB, "The limit on study file values", id="values"),
        ("10", "&a [*a]", "The limit on study file nesting"),
    ],
)
def test_a_slip_is_named_with_its_line(old, new, message):
    with pytest.raises(InputError, match=message) as error:
        load(SMALLEST.replace(old, new))
    assert str(error.value).startswith("study.yaml, line ")


def test_a_legacy_code_page_is_refused_and_not_guessed():
    with pytest.raises(InputError, match=r"line 8: .*UTF-8"):
        load((SMALLEST + "title: Étude\n").encode("cp1252"))


def test_overrides_apply_in_order_to_the_runs_that_match():
    overrides = """
groups: {inverted: [Minus-DTLZ2]}
overrides:
  - {where: {problem: inverted}, generations: 10, variables: {3: 7, 5: 9}}
  - {where: {objectives: 5}, theta: 3}
  - {where: {algorithm: paea, problem: Minus-DTLZ2, objectives: 5}, theta: 4, evaluations: 999}
"""
    found = cells(load(SMALLEST + overrides))
    paea = [cell for cell in found.values() if cell.label == "PAEA"]
    assert [cell.evaluations for cell in paea] == [20_000, 20_000, 910, 999]
    assert [cell.parameters["theta"] for cell in paea] == [10, 3, 10, 4]
    assert [cell.instance.problem.variables for cell in paea] == [12, 14, 7, 9]
    assert found["Minus-DTLZ2", 5, "NSGA-III"].evaluations == 1260


def test_an_experiment_inherits_what_it_does_not_set():
    text = SMALLEST.replace("PAEA", "{label: P, name: PAEA, theta: 2}")
    study = load(text + "experiments: {side: {algorithms: [P], objectives: 5, seeds: 2}}")
    assert study.grids["side"].run_count == 4
    assert cells(study, "side")["DTLZ2", 5, "P"].settings == identities(study)["DTLZ2", 5, "P"]


def test_extending_a_paper_puts_the_newcomer_first_and_keeps_its_settings():
    Path("mine.py").write_text(RANDOM_SEARCH)
    study = load("extends: 1by1ea\nalgorithms: [{source: mine.py:search}]\nwithout: [BiGE]")
    found, papers = cells(study), identities(load_study("1by1ea"))
    labels = list(dict.fromkeys(label for *_, label in found))
    assert labels[:2] == ["search", "1by1EA"] and len(labels) == 10 and "BiGE" not in labels
    assert all(cell.settings == papers[key] for key, cell in found.items() if key[2] != "search")
    assert found["WFG1", 10, "search"].evaluations == 275 * 1000
    assert (list(study.grids), study.claims, study.paper) == (["main"], [], None)


def test_what_an_extension_sets_itself_wins_over_what_it_inherits():
    Path("mine.py").write_text(RANDOM_SEARCH.replace("step=1.0", "step=1.0, k=1, l=2"))
    text = """
extends: ddfc
algorithms: [{source: mine.py:search, k: 20}, {name: e-MOEA, epsilon: 0.5}]
problems: [{name: WFG4, l: 10}]
population: 50
"""
    found = cells(load(text))
    mine = found["WFG4", 5, "search"]
    assert (mine.parameters["k"], mine.parameters["l"]) == (20, 2)
    assert mine.instance.problem.options == {"k": 4, "l": 10}
    assert found["WFG4", 5, "e-MOEA"].parameters["epsilon"] == 0.5
    assert {cell.population for cell in found.values()} == {50}
    assert {c.evaluations for c in cells(load("extends: 1by1ea\nevaluations: 999")).values()} == {
        999
    }


def test_two_helper_modules_of_one_name_are_refused():
    for version in ("v1", "v2"):
        Path(version).mkdir()
        Path(version, "clashing_helper.py").write_text(RANDOM_SEARCH)
        Path(version, "mine.py").write_text("from clashing_helper import search")
    both = "{label: A, source: v1/mine.py:search}, {label: B, source: v2/mine.py:search}"
    with pytest.raises(InputError, match="each have a module 'clashing_helper'"):
        load(SMALLEST.replace("PAEA", both))


def test_quick_is_a_part_of_full():
    study = load(SMALLEST + "quick: {objectives: [5], seeds: 2}", scale="quick")
    assert study.grids["main"].run_count == 2 * 3 * 2
    assert identities(study).items() < identities(load_study("study.yaml")).items()


def test_a_files_name_is_made_fit_for_a_folder():
    assert load_study(write_study("R&D {x} $(y).yaml")).name == "R-D-x-y"


@pytest.mark.parametrize(
    ("name", "runs"),
    [
        ("1by1ea-ii", 7680),
        ("1by1ea", 16_000),
        ("ddfc", 15_360),
        ("paea", 30_720),
        ("league", 23_760),
    ],
)
def test_the_shipped_studies(name, runs):
    for scale in ("quick", "full"):
        study = load_study(name, scale)
        study.check()
    assert study.grids["main"].run_count == runs
