"""The RE problems with two or three objectives, and their constrained forms, CRE21 to CRE25.

The formulas are those of the supplement to the paper that `real_world.py` cites. Where the suite's
code differs from them, its published fronts follow the code, and so does this.
"""

import math

from numba import carray

from manyfront.arrays import Floats
from manyfront.kernels.compilation import inner
from manyfront.problems.definition import Definition
from manyfront.problems.objective import Pointer
from manyfront.problems.real_world import Design, total_violation

_ROOT_2 = math.sqrt(2)
_NEARLY_ZERO = 1e-9  # stands in for a divisor of 0, at which the suite gives infinity or NaN

_BAR_AREAS = (  # the suite has 10 where 3.10 was meant
    *(0.2, 0.31, 0.4, 0.44, 0.6, 0.62, 0.79, 0.8, 0.88, 0.93, 1, 1.2, 1.24, 1.32, 1.4, 1.55, 1.58),
    *(1.6, 1.76, 1.8, 1.86, 2, 2.17, 2.2, 2.37, 2.4, 2.48, 2.6, 2.64, 2.79, 2.8, 3, 3.08, 3.16),
    *(3.41, 3.52, 3.6, 3.72, 3.95, 3.96, 4, 4.03, 4.2, 4.34, 4.4, 4.65, 4.74, 4.8, 4.84, 5, 5.28),
    *(5.4, 5.53, 5.72, 6, 6.16, 6.32, 6.6, 7.11, 7.2, 7.8, 7.9, 8, 8.4, 8.69, 9, 9.48, 10, 10.27),
    *(11, 11.06, 11.85, 12, 13, 14, 15),
)
_WIRES = (  # those within the bounds
    *(0.092, 0.105, 0.12, 0.135, 0.148, 0.162, 0.177, 0.192, 0.207, 0.225, 0.244, 0.263, 0.283),
    *(0.307, 0.331, 0.362, 0.394, 0.4375, 0.5),
)
_REDUCER = [(2.6, 3.6), (0.7, 0.8), (17, 28), (7.3, 8.3), (7.3, 8.3), (2.9, 3.9), (5, 5.5)]
_DESIGNS = {
    21: Design([(1, 3), (_ROOT_2, 3), (_ROOT_2, 3), (1, 3)]),
    22: Design([(0.2, 15), (0, 20), (0, 40)], 2, stock=_BAR_AREAS),
    23: Design([(1, 100), (1, 100), (10, 200), (10, 240)], 3, integers=(0, 1)),
    24: Design([(0.5, 4), (0.5, 50)], 4),
    25: Design([(1, 70), (0.6, 3), (0.09, 0.5)], 5, integers=(0,), stock=_WIRES),
    31: Design([(1e-5, 100), (1e-5, 100), (1, 3)], 3),
    32: Design([(0.125, 5), (0.1, 10), (0.1, 10), (0.125, 5)], 4),
    33: Design([(55, 80), (75, 110), (1000, 3000), (11, 20)], 4),
    34: Design([(1, 3)] * 5),
    35: Design(_REDUCER, 11, integers=(2,)),
    36: Design([(12, 60)] * 4, 1, integers=(0, 1, 2, 3)),
    37: Design([(0, 1)] * 4),
}
_CONSTRAINED = {"CRE21": 31, "CRE22": 32, "CRE23": 33, "CRE24": 35, "CRE25": 36}


def define(name: str, objectives: int) -> Definition:
    number = _CONSTRAINED.get(name) or int(name[2:])
    return _DESIGNS[number].definition(entry, number, objectives, name in _CONSTRAINED)


def entry(x_at: Pointer, n: int, f_at: Pointer, M: int, settings_at: Pointer, size: int) -> None:
    """settings: as `Design.definition` lays them out."""
    x, f, settings = carray(x_at, n), carray(f_at, M), carray(settings_at, size)
    number, first_g = int(settings[0]), size - int(settings[2])
    stock, g = settings[3:first_g], settings[first_g:]
    if number == 21:
        _four_bar_truss(x, f)
    elif number == 22:
        _concrete_beam(_nearest(stock, x[0]), x[1], x[2], f, g)
    elif number == 23:
        _pressure_vessel(x, f, g)
    elif number == 24:
        _hatch_cover(x[0], x[1], f, g)
    elif number == 25:
        _coil_spring(x[0], x[1], _nearest(stock, x[2]), f, g)
    elif number == 31:
        _two_bar_truss(x, f, g)
    elif number == 32:
        _welded_beam(x, f, g)
    elif number == 33:
        _disc_brake(x, f, g)
    elif number == 34:
        _frontal_crash(x, f)
    elif number == 35:
        _speed_reducer(x, f, g)
    elif number == 36:
        _gear_train(x, f, g)
    else:
        _rocket_injector(x, f)
    if settings[1]:
        f[M - 1] = total_violation(g)


@inner
def _nearest(stock: Floats, wanted: float) -> float:
    best = stock[0]
    for size in stock:
        best = size if abs(size - wanted) < abs(best - wanted) else best
    return best


@inner
def _four_bar_truss(x: Floats, f: Floats) -> None:
    """RE21: its volume, and how far its joint moves."""
    force, length, modulus = 10, 200, 2e5
    f[0] = length * (2 * x[0] + _ROOT_2 * x[1] + math.sqrt(x[2]) + x[3])
    f[1] = 2 * force * length / modulus * (1 / x[0] + _ROOT_2 / x[1] - _ROOT_2 / x[2] + 1 / x[3])


@inner
def _concrete_beam(steel: float, width: float, depth: float, f: Floats, g: Floats) -> None:
    """RE22: its cost."""
    f[0] = 29.4 * steel + 0.6 * width * depth
    width = max(width, _NEARLY_ZERO)
    g[0] = 180 + 7.735 * steel * steel / width - steel * depth
    g[1] = depth / width - 4


@inner
def _pressure_vessel(x: Floats, f: Floats, g: Floats) -> None:
    """RE23: its cost. The thicknesses are in sixteenths of an inch."""
    shell, head, radius, length = x[0] / 16, x[1] / 16, x[2], x[3]
    material = radius * (0.6224 * shell * length + 1.7781 * head * radius)
    f[0] = material + shell * shell * (3.1661 * length + 19.84 * radius)
    g[0] = 0.0193 * radius - shell
    g[1] = 0.00954 * radius - head
    g[2] = 1_296_000 - math.pi * radius * radius * (length + 4 / 3 * radius)


@inner
def _hatch_cover(flange: float, height: float, f: Floats, g: Floats) -> None:
    """RE24: its weight, under limits on bending, shear, deflection and buckling."""
    modulus, bending = 700_000, 4500 / (flange * height)
    f[0] = flange + 120 * height
    g[0] = bending / 700 - 1
    g[1] = 1800 / height / 450 - 1
    g[2] = 562_000 / (modulus * flange * height * height) / 1.5 - 1
    g[3] = bending / (modulus * flange * flange / 100) - 1


@inner
def _coil_spring(coils: float, diameter: float, wire: float, f: Floats, g: Floats) -> None:
    """RE25: the volume of its wire. The suite's fifth constraint is 0 >= 0, and is left out."""
    load, preload, index = 1000, 300, diameter / wire
    stiffness = 11.5e6 * wire / (8 * coils * index * index * index)
    curvature = (4 * index - 1) / (4 * index - 4) + 0.615 / index
    f[0] = math.pi * math.pi / 4 * diameter * wire * wire * (coils + 2)
    g[0] = 8 * curvature * load * index / (math.pi * wire * wire) - 189_000
    g[1] = load / stiffness + 1.05 * (coils + 2) * wire - 14
    g[2] = 3 - index
    g[3] = preload / stiffness - 6
    g[4] = (load - preload) / stiffness - 1.25  # the supplement has the opposite sign


@inner
def _two_bar_truss(x: Floats, f: Floats, g: Floats) -> None:
    """RE31: its weight, and how far its joint moves."""
    height = x[2]
    long, short = math.sqrt(16 + height * height), math.sqrt(1 + height * height)
    f[0], f[1] = x[0] * long + x[1] * short, 20 * long / (height * x[0])
    g[0] = f[0] - 0.1
    g[1] = f[1] - 1e5
    g[2] = 80 * short / (height * x[1]) - 1e5


@inner
def _welded_beam(x: Floats, f: Floats, g: Floats) -> None:
    """RE32: its cost, and how far its end bends."""
    weld, seam, height, width = x[0], x[1], x[2], x[3]
    load, length, modulus, shear_modulus = 6000.0, 14.0, 30e6, 12e6
    f[0] = 1.10471 * weld * weld * seam + 0.04811 * height * width * (length + seam)
    f[1] = 4 * load * (length / height) ** 3 / (modulus * width)

    throat, arm = _ROOT_2 * weld * seam, (weld + height) / 2
    radius = math.sqrt(seam * seam / 4 + arm * arm)
    direct = load / throat
    twisting = load * (length + seam / 2) * radius / (2 * throat * (seam * seam / 12 + arm * arm))
    buckling = 4.013 * modulus * height * width**3 / (6 * length * length)
    buckling *= 1 - height / (2 * length) * math.sqrt(modulus / (4 * shear_modulus))
    g[0] = math.sqrt(direct**2 + direct * twisting * seam / radius + twisting**2) - 13_600
    g[1] = 6 * load * length / (width * height * height) - 30_000
    g[2] = weld - width
    g[3] = load - buckling


@inner
def _disc_brake(x: Floats, f: Floats, g: Floats) -> None:
    """RE33: its mass, and the time to stop."""
    inside, outside, force, surfaces = x[0], x[1], x[2], x[3]
    squares = (outside - inside) * (outside + inside)
    lever = outside + inside * inside / (outside + inside)  # the cubes' difference over `squares`
    f[0], f[1] = 4.9e-5 * squares * (surfaces - 1), 9.82e6 / (force * surfaces * lever)
    pressure = force / (squares if squares != 0 else _NEARLY_ZERO)
    g[0] = 20 - (outside - inside)
    g[1] = pressure / 3.14 - 0.4
    g[2] = 2.22e-3 * pressure * lever - 1
    g[3] = 900 - 2.66e-2 * force * surfaces * lever


@inner
def _frontal_crash(x: Floats, f: Floats) -> None:
    """RE34: a car's weight, its deceleration, and how far its toe board intrudes."""
    a, b, c, d, e = x[0], x[1], x[2], x[3], x[4]
    f[0] = 1640.2823 + 2.3573285 * a + 2.3220035 * b + 4.5688768 * c + 7.7213633 * d + 4.4559504 * e
    f[1] = 6.5856 + a * (1.15 - 0.1106 * a - 0.3695 * d + 0.0861 * e) + b * (0.3628 * d - 1.0427)
    f[1] += c * (0.9738 - 0.3437 * c) + d * (0.8364 + 0.1764 * d)
    f[2] = -0.0551 + a * (0.0181 - 0.0073 * b) + b * (0.1024 - 0.0241 * b + 0.024 * c - 0.0118 * d)
    f[2] += c * (0.0421 - 0.0204 * d - 0.008 * e) + 0.0109 * d * d


@inner
def _speed_reducer(x: Floats, f: Floats, g: Floats) -> None:
    """RE35: its volume, and the stress in its first shaft."""
    face, module, teeth = x[0], x[1], x[2]
    pitch = module * teeth
    f[0] = 0.7854 * face * module * module * (10 / 3 * teeth * teeth + 14.933 * teeth - 43.0934)
    for shaft in range(2):
        span, diameter = x[3 + shaft], x[5 + shaft]
        f[0] += diameter * diameter * (7.477 * diameter + 0.7854 * span - 1.508 * face)
        moments = (745 * span / pitch) ** 2 + (1.575e8 if shaft else 1.69e7)
        stress = math.sqrt(moments) / (0.1 * diameter**3)
        g[2 + shaft] = span**3 / (pitch * diameter**4) - 1 / 1.93
        g[7 + shaft] = 1.9 + (1.1 if shaft else 1.5) * diameter - span
        g[9 + shaft] = stress - (1100 if shaft else 1300)
        if shaft == 0:
            f[1] = stress
    g[0] = 1 / (face * module * pitch) - 1 / 27
    g[1] = 1 / (face * pitch * pitch) - 1 / 397.5
    g[4] = pitch - 40
    g[5] = face / module - 12
    g[6] = 5 - face / module


@inner
def _gear_train(x: Floats, f: Floats, g: Floats) -> None:
    """RE36: the error of its ratio, and its largest gear."""
    f[0], f[1] = abs(6.931 - x[2] * x[3] / (x[0] * x[1])), max(x[0], x[1], x[2], x[3])
    g[0] = f[0] / 6.931 - 0.5


@inner
def _rocket_injector(x: Floats, f: Floats) -> None:
    """RE37: the temperature of its face, the length of its flame, and the temperature of its tip.

    The variables are the hydrogen's angle, the hydrogen's and oxygen's areas, and the tip's width.
    """
    a, h, o, t = x[0], x[1], x[2], x[3]
    f[0] = 0.692 + a * (0.477 - 0.167 * a - 0.0129 * h - 0.0634 * o - 0.0521 * t)
    f[0] += h * (-0.687 + 0.0796 * h - 0.0257 * o + 0.00156 * t)
    f[0] += o * (-0.08 + 0.0877 * o + 0.00198 * t) + t * (-0.065 + 0.0184 * t)
    f[1] = 0.153 + a * (-0.322 + 0.175 * a + 0.0185 * h - 0.251 * o + 0.0134 * t)
    f[1] += h * (0.396 - 0.0701 * h + 0.179 * o + 0.0296 * t)
    f[1] += o * (0.424 + 0.015 * o + 0.0752 * t) + t * (0.0226 + 0.0192 * t)
    f[2] = 0.37 + a * (-0.205 - 0.135 * a + 0.0141 * h + 0.208 * o + 0.353 * t)
    f[2] += h * (0.0307 + 0.0998 * h - 0.0301 * o) + o * (0.108 - 0.226 * o - 0.0497 * t)
    f[2] += t * (1.019 - 0.423 * t - 0.184 * a * t) + a * a * (0.202 * h - 0.281 * o)
    f[2] += h * (0.281 * o * (o - a) - h * (0.342 * a + 0.245 * o))
