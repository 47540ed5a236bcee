import importlib
import inspect
import pkgutil
import sys

import numpy as np
import pymoo.algorithms.moo
import pytest
from pymoo.core.algorithm import Algorithm
from pymoo.core.problem import Problem
from pymoo.optimize import minimize
from pymoo.problems import get_problem

import manyfront as mf
from manyfront.adapters import pymoo_bridge
from manyfront.adapters.pymoo_catalogue import algorithm_class, algorithm_homes
from manyfront.engine.launch import launch
from manyfront.errors import InputError
from manyfront.kernels.weights import weight_vectors

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
SIZE = 10
REFUSED = {"PINSGA2": "ask a person"}
if importlib.util.find_spec("sklearn") is None:
    REFUSED["KGB"] = "pip install scikit-learn"
KEYWORDS = {
    "RNSGA2": {"ref_points": [[0.2, 0.3, 0.9]], "weights": [0.5, 0.25, 0.25]},
    "RNSGA3": {"ref_points": [[0.2, 0.3, 0.9]], "pop_per_ref_point": 6},
    "GDE3": {"F": [0.3, 0.9]},
}


def ours(name, problem, budget, seed=1, size=SIZE, keywords=None, **extras):
    algorithm = pymoo_bridge.pymoo_algorithm(name)
    settings = algorithm.settings(keywords or {})
    budgets = {"population": size, "evaluations": budget, "seed": seed}
    return launch(problem, algorithm.function, settings, **budgets, **extras)


def theirs(name, problem, termination, seed=1):
    kind = algorithm_class(name)
    keywords = {k: np.array(v) if type(v) is list else v for k, v in KEYWORDS.get(name, {}).items()}
    if "ref_dirs" in inspect.signature(kind).parameters:
        keywords["ref_dirs"] = weight_vectors(problem.n_obj, SIZE)
    elif name != "RNSGA3":
        keywords["pop_size"] = SIZE
    generator, make = np.random.default_rng(seed), np.random.default_rng
    pymoos_seed = int(generator.integers(2**31))
    with pytest.MonkeyPatch.context() as patch:
        if name == "CMOPSO":  # its archive draws from an unseeded generator, and never repeats
            patch.setattr(np.random, "default_rng", lambda s=None: make(s or generator))
        return minimize(problem, kind(**keywords), termination, seed=pymoos_seed)


def test_every_class_is_known():
    classes = set()
    for module in pkgutil.iter_modules(pymoo.algorithms.moo.__path__):
        if module.name != "kgb" or "KGB" not in REFUSED:
            members = vars(importlib.import_module(f"pymoo.algorithms.moo.{module.name}")).values()
            kinds = [k for k in members if inspect.isclass(k) and issubclass(k, Algorithm)]
            classes |= {k.__name__ for k in kinds if ".moo." in k.__module__}
    assert classes | {"KGB"} == set(algorithm_homes())


@pytest.mark.parametrize("name", algorithm_homes())
def test_every_class_gives_what_pymoo_gives_whatever_ran_before(name):
    if name in REFUSED:
        with pytest.raises(InputError, match=REFUSED[name]):
            pymoo_bridge.pymoo_algorithm(name)
        return
    sphere, keywords = get_problem("dtlz2"), KEYWORDS.get(name)
    budget = 60
    other = pymoo_bridge.from_pymoo(get_problem("dtlz7"), "other")
    ours(name, other, 30, seed=2, keywords=keywords)
    result = ours(name, pymoo_bridge.from_pymoo(sphere, "sphere"), budget, keywords=keywords)
    assert budget - SIZE <= result.evaluations <= budget
    # Told its evaluations, RVEA stops a generation early. Others finish the one they are in.
    whole = {"DNSGA2": 54, "KGB": 54}.get(name, result.evaluations)
    expected = theirs(name, sphere, ("n_gen", 6) if name == "RVEA" else ("n_eval", whole))
    F = expected.F if name == "MOPSO_CD" else expected.pop.get("F")
    np.testing.assert_array_equal(result.F, F)


@pytest.mark.parametrize(("name", "keywords"), [("CMOPSO", {}), ("MOPSO_CD", {"archive_size": 5})])
def test_a_seed_repeats_where_pymoo_forgets_it(name, keywords):
    problem = mf.problem("DTLZ2", 3)
    first, again = (ours(name, problem, 100, keywords=keywords).F for _ in range(2))
    np.testing.assert_array_equal(first, again)


@pytest.mark.parametrize(
    ("name", "seed", "igd"), [("MOPSO_CD", 1, 0.280803), ("SPEA2", 3, 0.14133)]
)
def test_scores_are_those_of_pymoos_own_result(name, seed, igd):
    problem = mf.problem("DTLZ2", 3)
    F = ours(name, problem, 840, seed, size=28).F
    assert mf.indicators.igd(F, problem.front(5000)) == pytest.approx(igd, abs=1e-6)


def test_age_moea_ii_survives_a_solution_at_the_ideal_point():
    survival = pymoo_bridge._construct(
        algorithm_class("AGE-MOEA-II"), {}, mf.problem("DTLZ4", 3), SIZE
    ).survival
    front = np.vstack([np.eye(3), np.zeros(3)])
    with pytest.raises(ZeroDivisionError):
        type(survival).pairwise_distances(front, 2.0)
    assert (survival.pairwise_distances(front, 2.0)[3, :3] > 0).all()


@pytest.mark.parametrize("name", ["NSGA2", "CTAEA", "RVEA"])
def test_constraints_reach_pymoos_algorithms(name):
    problem = get_problem("tnk")
    result = ours(name, pymoo_bridge.from_pymoo(problem, "tnk"), 60)
    expected = theirs(name, problem, ("n_gen", 6)).pop
    np.testing.assert_array_equal(result.F, expected.get("F"))
    np.testing.assert_array_equal(result.feasible, expected.get("feas"))


def test_equalities_and_integers_of_a_pymoo_problem():
    class Coins(Problem):
        def _evaluate(self, X, out):
            assert X.dtype.kind == "i"
            out["F"], out["H"] = X * 1.0, X.sum(axis=1) - 6.0

    coins = Coins(n_var=2, n_obj=2, n_eq_constr=1, xl=0, xu=6, vtype=int)
    result = ours("NSGA2", pymoo_bridge.from_pymoo(coins, "coins"), 100)
    assert result.feasible.any() and (result.X == result.F).all()
    np.testing.assert_array_equal(result.feasible, result.X.sum(axis=1) == 6)


def test_failures_and_first_designs():
    def fragile(x):
        return ([x[0], 1 - x[0]] if x[1] < 0.7 else [np.nan, 0]), x[0] - 0.9

    problem = mf.Problem(fragile, [0, 0], [1, 1], 2, constraints=1, on_failure="worst")
    assert ours("NSGA2", problem, 60).feasible.sum() == SIZE
    for name in ("NSGA2", "MOPSO_CD"):
        result = ours(name, problem, 2 * SIZE, initial=[[0.0, 0.25]])
        assert [0.0, 0.25] in result.X.tolist()


@pytest.mark.parametrize(
    ("name", "keywords", "problem", "message"),
    [
        ("RNSGA2", {}, "dtlz2", "needs a value for its parameter 'ref_points'"),
        ("RNSGA2", {"ref_points": [[1, 2]]}, "dtlz2", "needs 3 values"),
        ("RNSGA2", {"ref_points": [[1, 2], [3]]}, "dtlz2", "rows of one length"),
        ("ParallelMOEAD", {}, "bnh", "takes no constraints"),
    ],
)
def test_what_cannot_run_is_refused_beforehand(name, keywords, problem, message):
    problem = pymoo_bridge.from_pymoo(get_problem(problem), problem)
    with pytest.raises(InputError, match=message):
        pymoo_bridge.check_algorithm(name, keywords, problem, SIZE)


def test_a_missing_package_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "sklearn", None)
    monkeypatch.setitem(sys.modules, "sklearn.naive_bayes", None)
    monkeypatch.delitem(sys.modules, "pymoo.algorithms.moo.kgb", raising=False)
    with pytest.raises(InputError, match="KGB needs the package scikit-learn"):
        pymoo_bridge.pymoo_algorithm("KGB")


@pytest.mark.parametrize(
    ("name", "objectives", "options", "variables"),
    [
        ("dtlz1", 3, {}, 7),
        ("dtlz1", 10, {}, 14),
        ("sdtlz1", 10, {}, 14),
        ("c2dtlz2", 15, {}, 24),
        ("dtlz2", 5, {"k": 3}, 7),
    ],
)
def test_dtlz_gets_enough_variables(name, objectives, options, variables):
    theirs = pymoo_bridge.named_problem(name, objectives, options)
    problem = pymoo_bridge.from_pymoo(theirs, name)
    assert (problem.variables, problem.objectives) == (variables, objectives)
    assert problem.evaluate(np.random.default_rng(0).random((20, variables))).min() >= 0


def test_too_few_variables_are_refused():
    with pytest.raises(InputError, match="7 variables, too few for 10 objectives"):
        pymoo_bridge.from_pymoo(pymoo_bridge.named_problem("dtlz1", 10, {"n_var": 7}), "dtlz1")


def test_minimize_takes_a_pymoo_problem():
    theirs = get_problem("tnk")
    result = mf.minimize(theirs, "NSGA-II", population=12, evaluations=240)
    F, G = theirs.evaluate(result.X, return_values_of=["F", "G"])
    assert result.F.tolist() == F.tolist() and result.G.tolist() == G.tolist()
