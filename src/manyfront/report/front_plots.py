"""Pictures of solution sets."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection

from manyfront.arrays import Floats
from manyfront.problems.base import Problem
from manyfront.problems.naming import numbered
from manyfront.report.cubes import cube
from manyfront.report.figure import (
    AMBER,
    BLUE,
    GREY,
    LINE,
    PAGE_WIDTH,
    Axes,
    Drawing,
    breadth,
    capacity,
    literal,
    panel_width,
    panels,
    room,
    set_title,
)
from manyfront.report.scales import number, round_scale, round_ticks

Sets = list[tuple[Floats, str]]  # of one panel, each with its colour, from the back to the front


def axis_names(names: Sequence[str], signs: Sequence[float] | Floats) -> list[str]:
    """The objectives' names, saying which are maximised."""
    return [f"{name} (max)" if sign < 0 else name for name, sign in zip(names, signs)]


def true_front(problem: Problem) -> Floats | None:
    """Points to draw under a front: if it is known, and has few enough objectives to be seen."""
    if problem.ideal is None or problem.objectives > 3:
        return None
    front = problem.front(1000)
    return front[:: 1 + len(front) // 2000]


def plot_fronts(
    fronts: Mapping[str, Floats],
    truths: Mapping[str, Floats] | None = None,
    columns: int = 4,
    names: Sequence[str] | None = None,
    infeasible: Mapping[str, Floats] | None = None,
) -> Drawing:
    """A titled panel a set: points for 2 or 3 objectives, and parallel coordinates for more.

    `truths` are drawn under them in grey, and `infeasible` solutions in amber. With the objectives'
    `names`, each parallel axis is in its own units; without, they share one, as in the papers.
    """
    count = next(iter(fronts.values())).shape[1]
    alone = count == 3 and len(fronts) == 1 and columns <= 2  # it has room for axes that can turn
    options: dict[str, Any] = {"projection": "3d", "computed_zorder": False} if alone else {}
    drawing, axes = panels(len(fronts), *_shape(count, columns, names), bare=count == 3, **options)
    if alone:
        drawing.set_figheight(0.95 * drawing.get_figwidth())
    elif names and count > 3 and len(fronts) == 1:
        width = min(room()[0], max(3.5, count * max(0.55, 0.1 + max(map(breadth, names)))))
        drawing.set_size_inches(width, 2.8)
    layers = ((truths, GREY), (infeasible, AMBER), (fronts, BLUE))
    sets = [[(each[t], colour) for each, colour in layers if each and t in each] for t in fronts]
    ticks = _ticks(sets) if count > 3 and names else []
    widest_ends = 0.0
    for place, (panel, each, (title, F)) in enumerate(zip(axes, sets, fronts.items())):
        above = 0.0
        if count == 2 or alone:
            _scatter(panel, each, names or numbered("f", count))
        elif count == 3:
            everything = np.vstack([points for points, _ in each])
            _points(panel, each, cube(panel, everything, names or numbered("f", count)))
        elif names:
            above = _own_axes(panel, each, ticks[place], names)
            widest_ends = max(widest_ends, above)
        else:
            _one_axis(panel, F)
        remark = "" if len(F) else f"{': ' * bool(title)}no feasible solution"
        set_title(panel, title + remark, 0.05 if count == 3 or above else 0.35, above)
    if widest_ends > LINE:  # long numbers stand upright at both ends, and would crush the axes
        more = 2 * (widest_ends - LINE) * axes[0].get_gridspec().nrows
        drawing.set_figheight(min(drawing.get_figheight() + more, room()[1]))
    return drawing


def fronts_a_page(objectives: int, names: Sequence[str]) -> int:
    return capacity(*_shape(objectives, 4, names))


def _shape(objectives: int, columns: int, names: Sequence[str] | None) -> tuple[int, float]:
    """How many panels go across a page, and their height as a share of their width."""
    if objectives == 3:
        return columns, 1.1
    if objectives == 2 or not names:
        return columns, 0.85
    across = min(columns, max(2, int(PAGE_WIDTH / (0.34 * objectives))))
    slanted = max(map(breadth, names)) * (max(map(len, names)) > 3)
    return across, (1.6 + 0.7 * min(slanted, 1.0) + 0.6 * (0.34 * objectives > room()[0])) / min(
        PAGE_WIDTH / across, 3.5
    )


def _points(panel: Axes, sets: Sets, place: Callable[[Floats], Floats] = np.asarray) -> None:
    for F, colour in sets:
        size = 1.1 if colour == GREY else 2.6 if len(F) < 500 else 1.0
        look = {"color": colour, "markersize": size, "mew": 0, "rasterized": len(F) > 3000}
        panel.plot(*place(F).T, "o", **look)


def _scatter(panel: Axes, sets: Sets, names: Sequence[str]) -> None:
    _points(panel, sets)
    for letter, name in zip("xyz", names):
        axis = getattr(panel, f"{letter}axis")
        axis.set_label_text(literal(name, panel_width(panel) * (0.7 if len(names) == 2 else 0.5)))
        round_scale(axis, 4 if panel_width(panel) > 3 and len(names) == 2 else 3)
    if len(names) == 3:
        panel.set_position((0.11, 0.02, 0.89, 0.88))  # the upright axis's name lies outside it
        panel.view_init(elev=25, azim=45)
        panel.set_box_aspect((1, 1, 0.9), zoom=0.85)
        panel.tick_params(pad=-1)
        for axis in (panel.xaxis, panel.yaxis, panel.zaxis):
            axis.set_pane_color("white")


def _one_axis(panel: Axes, F: Floats) -> None:
    numbers = np.arange(1, F.shape[1] + 1)
    _lines(panel, F, BLUE)
    panel.update_datalim([(1, 0)])  # a set that has shrunk to a point still gets a scale
    panel.autoscale()
    panel.set(xlim=(1, len(numbers)), xlabel="Objective", ylabel="Value")
    panel.set_xticks(numbers[:: 1 + (len(numbers) - 1) // 8])


def _lines(panel: Axes, F: Floats, colour: str) -> None:
    lines = np.dstack(np.broadcast_arrays(np.arange(1, F.shape[1] + 1), F))
    look = {"color": colour, "linewidth": 0.35, "alpha": 0.55, "rasterized": len(F) >= 1000}
    panel.add_collection(LineCollection(list(lines), **look))  # type: ignore[arg-type]


def _ticks(sets: list[Sets]) -> list[list[Floats]]:
    """For each panel and objective. Panels share them, but for one that would flatten the rest."""
    own = [np.vstack([F for F, _ in each]) for each in sets]
    filled = [F for F in own if len(F)] or [np.zeros((1, own[0].shape[1]))]
    spread = [F for F in filled if len(F) > 1] or [np.vstack(filled)]
    typical = sorted(spread, key=lambda F: _share(F, *filled))[(len(spread) - 1) // 2]
    shared = np.vstack([F for F in filled if _share(typical, F) >= 0.1])
    used = (shared if _share(typical, F) >= 0.1 else F for F in own)
    return [[round_ticks(f.min(), f.max(), 8) for f in F.T] for F in used]


def _share(F: Floats, *others: Floats) -> float:
    """How much of an axis F takes, on average, when it shares its scales with the others."""
    own, pooled = np.ptp(F, axis=0), np.ptp(np.vstack([F, *others]), axis=0)
    return float(np.divide(own, pooled, out=np.ones(len(own)), where=pooled > 0).mean())


def _own_axes(panel: Axes, sets: Sets, ticks: list[Floats], names: Sequence[str]) -> float:
    """Each axis has its ends written above and below it, and its other ticks if there is room.

    Returns the inches that those ends take.
    """
    count, (low, high) = len(names), np.array([each[[0, -1]] for each in ticks]).T
    for F, colour in sets:
        _lines(panel, (F - low) / (high - low), colour)
    spacing = (panel_width(panel) - 0.1) / count
    places = np.arange(1, count + 1)[:: int(np.ceil(LINE / spacing))]
    widest = max(breadth(number(value)) for value in (*low, *high))
    turn = 90 * (widest > spacing * (places[1] - places[0]) - 0.02)
    panel.vlines(np.arange(1, count + 1), 0, 1, color="black", linewidth=0.6)
    roomy = spacing > widest + 0.3 and len(panel.figure.axes) <= 2
    for x in places:
        _write_ticks(panel, x, ticks[x - 1], turn, roomy)
    margin = widest + 0.03 if turn else LINE
    labels = [literal(names[x - 1].replace(" (max)", "\n(max)")) for x in places]
    slant = {"rotation": 40, "ha": "right", "rotation_mode": "anchor"}
    if max(map(breadth, labels)) > spacing * (places[1] - places[0]):
        panel.set_xticks(places, [literal(names[x - 1], 1.2) for x in places], **slant)
    else:
        panel.set_xticks(places, labels)
    panel.set(xlim=(0.5, count + 0.5), ylim=(-0.01, 1.01), yticks=[])
    panel.tick_params(length=0, pad=72 * margin + 3)
    panel.spines[:].set_visible(False)
    return margin


def _write_ticks(panel: Axes, x: int, ticks: Floats, turn: int, inner: bool) -> None:
    ends = {"ha": "center", "fontsize": 8, "rotation": turn}
    panel.text(x, 1.025, number(ticks[-1]), va="bottom", **ends)
    panel.text(x, -0.025, number(ticks[0]), va="top", **ends)
    step = 1 + (len(ticks) > 6)
    behind = {"facecolor": "white", "alpha": 0.85, "linewidth": 0, "pad": 0.6}
    for tick in ticks[step:-1:step] if inner else []:
        y = (tick - ticks[0]) / (ticks[-1] - ticks[0])
        panel.text(x, y, number(tick), ha="center", va="center", fontsize=7.5, bbox=behind)
