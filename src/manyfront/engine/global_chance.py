"""The generators of `random` and `np.random`, which a user's code may draw from."""

import random
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np


@contextmanager
def global_generators_at(seed: int) -> Iterator[None]:
    """Within this, a user's code that draws from them repeats with the seed as well."""
    pythons, numpys = random.getstate(), np.random.get_state()
    random.seed(seed)
    np.random.seed(seed % 2**32)
    try:
        yield
    finally:
        random.setstate(pythons)
        np.random.set_state(numpys)


def chance_state() -> dict[str, Any]:
    """Their states as plain values. The long keys stand apart, since they seldom change."""
    version, (*words, place), gauss = random.getstate()
    state: Any = np.random.get_state()
    return {
        "python key": words,
        "python": [version, place, gauss],
        "numpy key": state[1].tolist(),
        "numpy": [state[0], *state[2:]],
    }


def restore_chance(state: Mapping[str, Any]) -> None:
    (version, place, gauss), (kind, *rest) = state["python"], state["numpy"]
    random.setstate((version, (*state["python key"], place), gauss))
    numpys: Any = (kind, np.array(state["numpy key"], np.uint32), *rest)
    np.random.set_state(numpys)
