"""The RE suite's many-objective problems, and CRE31 to CRE51. Their true fronts are not known.

R. Tanabe and H. Ishibuchi, "An easy-to-use real-world multi-objective optimization problem suite",
Applied Soft Computing 89, 2020.

An RE problem turns a design's constraints into one more objective, the sum of their violations.
A CRE problem keeps them as constraints.
The coefficients are the suite's, even where they differ between two forms of one model.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numba import carray

from manyfront.arrays import Floats
from manyfront.kernels.compilation import inner
from manyfront.kernels.elementary import exponential, power
from manyfront.problems.definition import Definition
from manyfront.problems.objective import Entry, Pointer


class Design(NamedTuple):
    bounds: Sequence[tuple[float, float]]
    constraints: int = 0
    integers: Sequence[int] = ()
    stock: Sequence[float] = ()  # the sizes, to the nearest of which one variable is taken

    def definition(self, entry: Entry, number: int, objectives: int, apart: bool) -> Definition:
        """With the constraints `apart`, or else summed in the last objective.

        settings: the RE problem's number, whether to sum, how many g there are, the stock, and g.
        """
        lower, upper = np.array(self.bounds, dtype=float).T
        kept = self.constraints if apart else 0
        summed = self.constraints - kept
        settings = [number, summed > 0, self.constraints, *self.stock]
        factors = np.ones(objectives)
        return Definition(entry, lower, upper, factors, {}, settings, summed, kept, self.integers)


_CAR = [(0.5, 1.5), (0.45, 1.35), (0.5, 1.5), (0.5, 1.5), (0.875, 2.625), (0.4, 1.2), (0.4, 1.2)]
_DESIGNS = {
    41: Design(_CAR, 10),
    42: Design([(150, 274.32), (20, 32.31), (13, 25), (10, 11.71), (14, 18), (0.63, 0.75)], 9),
    61: Design([(0.01, 0.45), (0.01, 0.1), (0.01, 0.1)], 7),
    91: Design(_CAR),
}
_CONSTRAINED = {"CRE31": 41, "CRE32": 42, "CRE51": 61}


def define(name: str, objectives: int) -> Definition:
    number = _CONSTRAINED.get(name) or int(name[2:])
    return _DESIGNS[number].definition(entry, number, objectives, name in _CONSTRAINED)


def entry(x_at: Pointer, n: int, f_at: Pointer, M: int, settings_at: Pointer, size: int) -> None:
    """settings: as `Design.definition` lays them out."""
    x, f, settings = carray(x_at, n), carray(f_at, M), carray(settings_at, size)
    number, g = int(settings[0]), settings[3:]
    if number == 42:
        _bulk_carrier(x, f, g)
    elif number == 61:
        _storm_drainage(x, f, g)
    else:
        _car_side_impact(x, number == 91, f, g)
    if settings[1]:
        f[M - 1] = total_violation(g)


@inner
def total_violation(g: Floats) -> float:
    total = 0.0
    for excess in g:
        total += max(excess, 0.0)
    return total


@inner
def _write_excesses(limited: tuple[tuple[float, float], ...], g: Floats) -> None:
    """The amount by which each (value, limit) is over its limit."""
    for k, (value, limit) in enumerate(limited):
        g[k] = value - limit


@inner
def _car_side_impact(x: Floats, cab: bool, f: Floats, g: Floats) -> None:
    """RE41, or with `cab` RE91: seven thicknesses, a car's weight, and what a crash does.

    The suite draws four more variables of RE91 afresh at each evaluation. Here they stay at their
    means, as in RE41: 0.345 and 0.192 for the materials, and 0 for the barrier's two offsets.
    """
    x1, x2, x3, x4, x5, x6, x7 = x[0], x[1], x[2], x[3], x[4], x[5], x[6]
    x8, x9 = 0.345, 0.192
    beam = 1.75 if cab else 1.78
    f[0] = 1.98 + 4.9 * x1 + 6.67 * x2 + 6.98 * x3 + 4.01 * x4 + beam * x5 + 1e-5 * x6 + 2.73 * x7
    abdomen = 1.16 - 0.3717 * x2 * x4 - (0.484 if cab else 0.0484) * x3 * x9
    upper_chest = 0.261 - 0.0159 * x1 * x2 - 0.188 * x1 * x8 - 0.019 * x2 * x7
    upper_chest += 0.0144 * x3 * x5 + 0.08045 * x6 * x9
    middle_chest = 0.214 + 0.00817 * x5 - 0.131 * x1 * x8 - 0.0704 * x1 * x9 + 0.03099 * x2 * x6
    middle_chest += 0.0208 * x3 * x8 + 0.121 * x3 * x9 - 0.00364 * x5 * x6 - 0.018 * x2 * (x2 + x7)
    lower_chest = 0.74 - 0.61 * x2 - 0.163 * x3 * (x8 if cab else x9) - 0.166 * x7 * x9
    lower_chest += 0.227 * x2 * x2
    upper_rib = 28.98 + 3.818 * x3 - 4.2 * x1 * x2 + 6.63 * x6 * x9 - 7.77 * x7 * x8
    middle_rib = 33.86 + 2.95 * x3 - 5.057 * x1 * x2 - 11 * x2 * x8 - 9.98 * x7 * x8 + 22 * x8 * x9
    lower_rib = 46.36 - 9.9 * x2 - 12.9 * x1 * x8
    pubic_force = 4.72 - 0.5 * x4 - 0.19 * x2 * x3
    pillar_speed = 10.58 - 0.674 * x1 * x2 - 1.95 * x2 * x8
    door_speed = 16.45 - 0.489 * x3 * x7 - 0.843 * x5 * x6

    torso = (abdomen, 1.0), (upper_chest, 0.32), (middle_chest, 0.32), (lower_chest, 0.32)
    rest = (pubic_force, 4.0), (pillar_speed, 9.9), (door_speed, 15.7)
    if cab:
        mean_rib = (((upper_rib + middle_rib + lower_rib) / 3, 32.0),)
        for m, (value, limit) in enumerate(torso + mean_rib + rest):
            f[1 + m] = max(value / limit, 0.0)
    else:
        ribs = (upper_rib, 32.0), (middle_rib, 32.0), (lower_rib, 32.0)
        f[1], f[2] = pubic_force, (pillar_speed + door_speed) / 2
        _write_excesses(torso + ribs + rest, g)


@inner
def _bulk_carrier(x: Floats, f: Floats, g: Floats) -> None:
    """RE42: a ship's cost a tonne carried, its empty weight, and its yearly cargo (negated)."""
    length, beam, depth, draft, knots, block = x[0], x[1], x[2], x[3], x[4], x[5]
    displacement = 1.025 * length * beam * draft * block
    froude = 0.5144 * knots / math.sqrt(9.8065 * length)
    a = 4977.06 * block**2 - 8105.61 * block + 4456.51
    b = -10847.2 * block**2 + 12817 * block - 6960.32
    engine = power(displacement, 2 / 3) * knots**3 / (a + b * froude)

    steel = 0.034 * power(length, 1.7) * power(beam, 0.7) * power(depth, 0.4) * math.sqrt(block)
    outfit = power(length, 0.8) * power(beam, 0.6) * power(depth, 0.3) * power(block, 0.1)
    light_weight = steel + outfit + 0.17 * power(engine, 0.9)
    deadweight = displacement - light_weight

    sea_days = 5000 / 24 * knots  # the suite multiplies by the speed, and so this does
    daily_fuel = 0.19 * engine * 24 / 1000 + 0.2
    cargo = deadweight - daily_fuel * (sea_days + 5) - 2 * math.sqrt(deadweight)
    voyages = 350 / (sea_days + 2 * (cargo / 8000 + 0.5))
    price = 1.3 * (2000 * power(steel, 0.85) + 3500 * outfit + 2400 * power(engine, 0.8))
    voyage_cost = 105 * daily_fuel * sea_days + 6.3 * power(deadweight, 0.8)
    yearly_cost = 0.2 * price + 40_000 * power(deadweight, 0.3) + voyage_cost * voyages
    metacentre = 0.53 * draft + (0.085 * block - 0.002) * beam**2 / (draft * block)

    f[0], f[1], f[2] = yearly_cost / (cargo * voyages), light_weight, -cargo * voyages
    limits = (
        (6.0, length / beam),
        (length / depth, 15.0),
        (length / draft, 19.0),
        (draft, 0.45 * power(deadweight, 0.31)),
        (draft, 0.7 * depth + 0.7),
        (deadweight, 500_000.0),
        (3000.0, deadweight),
        (froude, 0.32),
        (0.07 * beam, metacentre - (1 + 0.52 * depth)),
    )
    _write_excesses(limits, g)


@inner
def _storm_drainage(x: Floats, f: Floats, g: Floats) -> None:
    """RE61: three costs of a town's drainage, and two expected losses from floods."""
    storage, treatment, overflow = x[0], x[1], x[2]
    capacity = storage * treatment
    f[0] = 106780.37 * (treatment + overflow) + 61704.67
    f[1] = 3000 * storage
    f[2] = 305700 * 2289 * treatment / power(0.06 * 2289, 0.65)
    f[3] = 250 * 2289 * exponential(-39.75 * treatment + 9.9 * overflow + 2.74)
    f[4] = 25 * (1.39 / capacity + 4940 * overflow - 80)
    limits = (
        (0.00139 / capacity + 4.94 * overflow - 0.08, 1.0),
        (0.000306 / capacity + 1.082 * overflow - 0.0986, 1.0),
        (12.307 / capacity + 49408.24 * overflow + 4051.02, 50_000.0),
        (2.098 / capacity + 8046.33 * overflow - 696.71, 16_000.0),
        (2.138 / capacity + 7883.39 * overflow - 705.04, 10_000.0),
        (0.417 * capacity + 1721.26 * overflow - 136.54, 2000.0),
        (0.164 / capacity + 631.13 * overflow - 54.48, 550.0),
    )
    _write_excesses(limits, g)
