"""The feasibility-first rule, for every algorithm that has no rule of its own.

K. Deb's rule: a feasible solution beats an infeasible one, and of two infeasible ones the smaller
violation wins. So while fewer than N are feasible, the survivors are the same whatever the
algorithm, and once N are, no infeasible child survives. The run therefore does the first phase
itself, and afterwards shows the algorithm its feasible children only.
"""

import numpy as np

from manyfront.engine.population import Population
from manyfront.kernels.dominance import front_numbers


def feasible_first(candidates: Population, size: int) -> Population:
    """All the feasible, and as many of the least violating as it takes to make `size`."""
    violation = candidates.violation
    # A tie goes to the later row, so that children can drift across a plateau.
    order = np.lexsort((-np.arange(len(violation)), violation))
    return candidates[np.sort(order[: max(size, np.count_nonzero(violation == 0))])]


def first_phase_survivors(candidates: Population, size: int) -> Population:
    """In the generation that brings more than `size` feasible ones, the better fronts stay."""
    kept = feasible_first(candidates, size)
    if len(kept) == size:
        return kept
    return kept[np.sort(np.argsort(front_numbers(kept.F, size), kind="stable")[:size])]
