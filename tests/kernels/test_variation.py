import numpy as np
import pytest
from scipy.stats import binomtest, ks_2samp

from manyfront.kernels.chance import new_stream
from manyfront.kernels.variation import VARIANTS, Variation, offspring, one_child

LOWER, UPPER = -1.0, 3.0
DRAWS = 20_000
LEVEL = 1e-5  # about 200 distributions are compared

every_variant = pytest.mark.parametrize("variant", VARIANTS)


def settings(variant, n, crossover=1, mutation=0, index=20, lower=LOWER, upper=UPPER):
    numbers = map(float, (crossover, index, mutation, index))
    return Variation(VARIANTS.index(variant), *numbers, np.full(n, lower), np.full(n, upper))


def twins(how, a, b, count=DRAWS):
    """The first and the second children of many matings of the same two parents."""
    X = np.array([np.full(len(how.lower), parent, dtype=float) for parent in (a, b)])
    children = offspring(new_stream(1), how, X, np.tile([0, 1], count))
    return children[::2], children[1::2]


def plain_crossover(variant, a, b, eta):
    u, crosses, swaps = np.random.default_rng(1).random((3, DRAWS))
    low, high = min(a, b), max(a, b)

    def beta(room):
        alpha = 2 if variant == "platemo" else 2 - (1 + 2 * room / (high - low)) ** -(eta + 1)
        return np.where(u <= 1 / alpha, u * alpha, 1 / (2 - u * alpha)) ** (1 / (eta + 1))

    under, over = low - LOWER, UPPER - high
    if variant == "deb":
        under = over = min(under, over)
    pair = np.array([a + b - beta(under) * (high - low), a + b + beta(over) * (high - low)]) / 2
    if variant != "deb":
        pair = np.where(swaps < 0.5, pair[::-1], pair)
    return np.where(crosses < 0.5, pair.clip(LOWER, UPPER), [[a], [b]])


def plain_mutation(variant, x, eta):
    u, span = np.random.default_rng(1).random(DRAWS), UPPER - LOWER
    under, over = (x - LOWER) / span, (UPPER - x) / span
    if variant == "deb":
        if x == LOWER:
            return LOWER + u * span
        under = over = min(under, over)

    def step(u, room):
        return span * (1 - (2 * u + (1 - 2 * u) * (1 - room) ** (eta + 1)) ** (1 / (eta + 1)))

    return x + np.where(u <= 0.5, -step(u, under), step(1 - u, over))


def assert_same_distribution(ours, plain):
    assert ks_2samp(ours.round(9), plain.round(9), method="asymp").pvalue > LEVEL


def assert_frequency(events, probability):
    assert binomtest(int(events.sum()), events.size, probability).pvalue > LEVEL


@every_variant
@pytest.mark.parametrize("eta", [0, 2.5, 20, 30])
@pytest.mark.parametrize(("a", "b"), [(0.5, 1.0), (2.0, -0.98), (2.9, UPPER)])
def test_crossover_has_the_distribution_of_its_formulas(variant, eta, a, b):
    first, second = (child[:, 0] for child in twins(settings(variant, 1, index=eta), a, b))
    plain_first, plain_second = plain_crossover(variant, a, b, eta)
    assert_same_distribution(first, plain_first)
    assert_same_distribution(second, plain_second)
    assert_same_distribution(first + second, plain_first + plain_second)  # one u serves both


@every_variant
@pytest.mark.parametrize("eta", [0, 2.5, 20, 30])
@pytest.mark.parametrize("x", [LOWER, -0.95, 1.0, 2.8, UPPER])
def test_mutation_has_the_distribution_of_its_formulas(variant, eta, x):
    mutants, _ = twins(settings(variant, 1, crossover=0, mutation=1, index=eta), x, x)
    assert_same_distribution(mutants[:, 0], plain_mutation(variant, x, eta))


@every_variant
def test_each_of_many_variables_crosses_on_its_own_coin(variant):
    first, second = twins(settings(variant, 70), 1.5, 0.5, 4000)
    crossed = first != 1.5
    assert (crossed == (second != 0.5)).all()
    assert crossed.mean(axis=0) == pytest.approx(0.5, abs=0.04)
    assert np.corrcoef(crossed.T) == pytest.approx(np.eye(70), abs=0.08)
    assert_frequency((first < second)[crossed], 1 if variant == "deb" else 0.5)


def test_the_crossover_rate_applies_to_whole_pairs():
    first, _ = twins(settings("jmetal", 40, crossover=0.7), 1.5, 0.5, 4000)
    assert_frequency((first != 1.5).any(axis=1), 0.7)


@pytest.mark.parametrize("rate", [0, 1e-300, 0.02, 0.5, 1])
def test_each_variable_mutates_on_its_own_at_the_rate(rate):
    mutated = twins(settings("jmetal", 6, crossover=0, mutation=rate), 1, 1)[0] != 1
    for events in mutated.T:
        assert_frequency(events, rate)
    assert_frequency(mutated[:, 2] & mutated[:, 3], rate**2)


@pytest.mark.parametrize(
    ("variant", "crosses"), [("deb", False), ("jmetal", True), ("platemo", True)]
)
def test_only_debs_code_leaves_close_parents_alone(variant, crosses):
    assert (twins(settings(variant, 8), 1, 1 + 1e-7, 20)[0] != 1).any() == crosses
    assert (np.array(twins(settings(variant, 8), 1, 1, 20)) == 1).all()


@every_variant
def test_only_platemo_lands_on_a_bound(variant):
    children = np.array(twins(settings(variant, 1), -0.99, 1))
    assert (children == LOWER).any() == (variant == "platemo")


@every_variant
@pytest.mark.parametrize("index", [0, 20, 1e6])
def test_children_stay_within_bounds_of_any_scale(variant, index):
    lower, upper = np.array([-1e12, 0, 0.1, 3, 1e12]), np.array([1e12, 1e-12, 0.3, 3, 1e12 + 1])
    how = settings(variant, 5, mutation=0.3, index=index, lower=lower, upper=upper)
    stream, rng = new_stream(1), np.random.default_rng(1)
    X = np.where(rng.random((200, 5)) < 0.5, lower, upper)
    for _ in range(30):
        X = offspring(stream, how, X, rng.permutation(200))
        assert ((lower <= X) & (upper >= X)).all()
    assert len(np.unique(X[:, 1])) > 2


@every_variant
def test_one_child_is_the_first_of_two(variant):
    how, X = settings(variant, 40, mutation=0.1), np.random.default_rng(1).random((2, 40))
    parents, child = X.copy(), np.empty(40)
    for seed in range(20):
        one_child(new_stream(seed), how, X[0], X[1], child)
        assert (child == offspring(new_stream(seed), how, X, np.arange(2))[0]).all()
    assert (parents == X).all()


def test_parents_pair_in_order_and_an_odd_one_mates_with_the_first():
    X = np.repeat([[0.0], [1], [2], [2.5]], 64, axis=1)
    children = offspring(new_stream(1), settings("jmetal", 64, index=1e9), X, np.array([3, 0, 2]))
    assert [set(child.round(3)) for child in children] == [{2.5, 0}, {2.5, 0}, {2, 2.5}]
