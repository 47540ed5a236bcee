"""Three objectives in a small panel: a fixed view of a cube, drawn on flat axes in inches.

Matplotlib's own three-dimensional axes let their labels collide at this size, and are slow.
"""

from collections.abc import Callable, Sequence

import numpy as np
from matplotlib.collections import LineCollection

from manyfront.arrays import Floats
from manyfront.report.figure import GREY, LINE, Axes, breadth, literal
from manyfront.report.scales import number, round_ticks

_DEPTH, _HEIGHT = 0.42, 1.15  # of the floor's half and of a wall, to half the cube's breadth
# Where each axis starts on the unit cube, and which way its labels lie.
_EDGES = np.array([(0, 1, 0), (1, 0, 0), (1, 0, 0)])
_LABELS = [
    ("left", "top", 0.045, -0.015),
    ("right", "top", -0.045, -0.015),
    ("right", "center", -0.04, 0),
]


def cube(panel: Axes, F: Floats, names: Sequence[str]) -> Callable[[Floats], Floats]:
    """Draws walls, ticks and names around these points, and gives the map onto the panel."""
    width, height = panel.get_position().size * panel.figure.get_size_inches()
    panel.set(xlim=(0, width), ylim=(0, height))
    panel.set_axis_off()
    low, high = np.array([_ends(values) for values in F.T]).T
    ticks = [_ticks(*ends, most=3 if width < 2 else 4) for ends in zip(low, high)]
    widest = [max(breadth(number(tick)) for tick in each) for each in ticks]
    labels = [literal(name, limit) for name, limit in zip(names, [width / 2 - 0.1] * 2 + [height])]
    rows = [
        (label.count("\n") + 1) * (len(label) > 3) for label in labels
    ]  # short ones fit a corner
    left, right = max(widest[1:]) + 0.08 + LINE * rows[2], widest[0] + 0.06
    bottom = 0.15 + LINE * max(rows[:2])
    half = min((width - left - right) / 2, (height - bottom) / (2 * _DEPTH + _HEIGHT))
    view = half * np.array([(-1, -_DEPTH), (1, -_DEPTH), (0, _HEIGHT)])
    back = np.array([(width + left - right) / 2, height - _HEIGHT * half])

    def place(unit: Floats) -> Floats:
        return back + (unit[..., None] * view).sum(axis=-2)

    grid, eye = [], np.eye(3)
    for m, (ha, va, *shift) in enumerate(_LABELS):
        for tick in ticks[m]:
            along = eye[m] * (tick - low[m]) / (high[m] - low[m])
            grid.append(place(along + np.array([eye[m - 1], 0 * along, eye[m - 2]])))
            panel.text(*place(_EDGES[m] + along) + shift, number(tick), ha=ha, va=va, size=7.5)
    panel.add_collection(LineCollection(grid, color=GREY, linewidth=0.3), autolim=False)
    frame = place(np.array([(1, 0, 1), (1, 0, 0), (1, 1, 0), (0, 1, 0)]))
    panel.plot(*frame.T, color="black", linewidth=0.6, scalex=False, scaley=False)
    _name_axes(panel, labels, rows, frame, widest[2], width)
    return lambda points: place((points - low) / (high - low))


def _name_axes(
    panel: Axes, labels: list[str], rows: list[int], frame: Floats, ticks: float, width: float
) -> None:
    top, left, front, right = frame
    look = {"size": 8.5, "linespacing": 1.0}
    for label, corner, x in zip(labels, (right, left), (0.75 * width, 0.25 * width)):
        if any(rows[:2]):
            panel.text(x, front[1] - 0.15, label, ha="center", va="top", **look)
        else:
            panel.text(corner[0], front[1] - 0.06, label, ha="center", va="center", **look)
    if rows[2]:
        place = left[0] - ticks - 0.06, (top[1] + left[1]) / 2
        panel.text(*place, labels[2], ha="right", va="center", rotation=90, **look)
    else:
        panel.text(top[0], top[1] + 0.04, labels[2], ha="center", va="bottom", **look)


def _ends(values: Floats) -> tuple[float, float]:
    low, high = (values.min(), values.max()) if len(values) else (0.0, 1.0)
    if high - low <= 1e-9 * abs(high):
        low, high = round_ticks(low, high, 2)[[0, -1]]
    return low - 0.06 * (high - low), high + 0.06 * (high - low)


def _ticks(low: float, high: float, most: int) -> Floats:
    """At least two, and far enough apart for their labels."""
    for intervals in range(most, 12):
        ticks = round_ticks(low, high, intervals)
        ticks = ticks[(ticks >= low) & (ticks <= high)]
        if len(ticks) > 1:
            break
    is_long = max(len(number(tick)) for tick in ticks) > 3
    return ticks[:: len(ticks) - 1] if len(ticks) > most - is_long else ticks
