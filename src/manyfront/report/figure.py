"""A figure with its caption, and what all plots share."""

import io
import textwrap
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import cycle
from math import ceil
from pathlib import Path
from typing import Any, TypeVar

import matplotlib.figure
from matplotlib import rcParams, style

from manyfront.analysis.scores import Case
from manyfront.report.fonts import fonts_for

STYLE = Path(__file__).with_name("manyfront.mplstyle")
# The width and the greatest height in inches: IEEEtran's two columns and one, and LNCS's page.
ROOM = {"page": (7.0, 8.2), "column": (3.48, 7.6), "lncs": (4.8, 6.5)}
PAGE_WIDTH = ROOM["page"][0]
# Okabe and Ito's colours, which colour-blind readers can tell apart.
BLUE, RED, GREEN, PINK, AMBER, SKY = (
    "#0072B2",
    "#D55E00",
    "#009E73",
    "#CC79A7",
    "#E69F00",
    "#56B4E9",
)
GREY = "#BBBBBB"
COLOURS = (RED, BLUE, GREEN, PINK, AMBER, SKY, "#000000", "#888888")
LINE = 0.13  # inches: the height of a line of text

Axes = Any
T = TypeVar("T")


class Drawing(matplotlib.figure.Figure):
    """A Matplotlib figure that shows in a notebook without pyplot, and embeds TrueType fonts."""

    def savefig(self, *arguments: Any, **options: Any) -> None:
        with matplotlib.rc_context({"pdf.fonttype": 42, "ps.fonttype": 42}):
            super().savefig(*arguments, **options)

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        self.savefig(picture := io.BytesIO(), format="png", dpi=220)
        return picture.getvalue(), {"width": round(110 * self.get_figwidth())}


@dataclass
class Figure:
    name: str  # of its file
    caption: str
    drawing: matplotlib.figure.Figure
    grid: str = "main"
    title: str = ""  # for the contents; by default, the start of the caption
    indicators: Sequence[str] = ()  # what it is about, for the web page's filters
    cases: Sequence[Case] = ()


@contextmanager
def styled(width: str = "page", words: str = "") -> Iterator[None]:
    """For drawing figures of that width, with fonts that have the characters of `words`."""
    own = {"figure.figsize": ROOM[width], "font.family": fonts_for(words).families}
    with style.context(["default", STYLE, own]):
        yield


def room() -> tuple[float, float]:
    """The width and the greatest height of a figure, as `styled` set them."""
    width, height = rcParams["figure.figsize"]
    return width, height


def _grid(columns: int) -> tuple[int, float]:
    """How many panels fit across where a page takes `columns`, and the width of each."""
    width = room()[0]
    across = max(1, round(columns * width / PAGE_WIDTH + 0.01))
    return across, min(width / across, 3.5 if columns <= 2 else width)


def capacity(columns: int, height: float, labels: Sequence[str] = ()) -> int:
    """How many of `panels`' panels fit on a page, above a legend of these labels."""
    across, width = _grid(columns)
    free = room()[1] - 0.2 - LINE * 1.3 * _legend_shape(labels, room()[0])[0]
    return across * max(1, int(free / (width * height)))


def paged(name: str, items: Sequence[T], size: int) -> Iterator[tuple[str, Sequence[T]]]:
    """Each page's name and items: name-1, name-2 and so on, if there are several."""
    for start in range(0, len(items), size):
        yield name + f"-{start // size + 1}" * (len(items) > size), items[start : start + size]


def panels(
    count: int, columns: int = 4, height: float = 0.85, bare: bool = False, **options: Any
) -> tuple[Drawing, list[Axes]]:
    """`height` is a panel's, as a share of its width. A narrower figure has fewer `columns`.

    `bare` panels keep their labels inside themselves, and leave room only for titles.
    """
    across, width = _grid(columns)
    rows, height = ceil(count / across), height * width
    across = ceil(count / rows)
    drawing = Drawing((width * across, height * rows + 0.1), layout=None if bare else "constrained")
    if bare:
        drawing.subplots_adjust(
            0, 0, 1, 1 - 0.32 / drawing.get_figheight(), 0, 0.22 / (height - 0.22)
        )
    places, axes = drawing.add_gridspec(rows, across), list[Axes]()
    shared = [key for key in ("sharex", "sharey") if options.pop(key, False)]
    for place in range(count):
        panel = drawing.add_subplot(
            places[place], **options, **{key: axes[0] for key in shared if axes}
        )
        if "sharex" in shared and place + across < count:
            panel.tick_params(labelbottom=False)
        if "sharey" in shared and place % across:
            panel.tick_params(labelleft=False)
        axes.append(panel)
    return drawing, axes


def literal(text: object, inches: float | None = None) -> str:
    """Matplotlib would set $x$ as mathematics. Text that is wider than `inches` is wrapped."""
    words = str(text)
    if inches and breadth(words) > inches:
        words = textwrap.fill(words, max(4, int(len(words) * inches / breadth(words))))
    return words.replace("$", r"\$")


def breadth(text: str) -> float:
    """About how many inches its longest line takes, and seldom too few."""

    def ems(character: str) -> float:
        if unicodedata.east_asian_width(character) == "W" or character in "MWm%&@":
            return 1.0
        return (
            0.72
            if character.isupper() or character in "+=−w"
            else 0.34
            if character in " .,()-/ijlt"
            else 0.51
        )

    return max(sum(map(ems, line)) for line in text.split("\n")) * 8.5 / 72


def panel_width(panel: Axes) -> float:
    """In inches, with its margins."""
    return panel.figure.get_figwidth() / panel.get_gridspec().ncols


def set_title(panel: Axes, text: object, margin: float = 0.35, above: float = 0.0) -> None:
    """At a fixed height, since Matplotlib otherwise measures the axes again for each drawing."""
    panel.set_title(
        literal(text, panel_width(panel) - margin), y=1.0, pad=4 + 72 * above, linespacing=1.0
    )


def line_styles(count: int) -> list[dict[str, Any]]:
    """Colour, dash and marker all differ, so that the lines survive printing in grey."""
    looks = zip(range(count), cycle(COLOURS), cycle(["-", "--", "-."]), cycle("os^vDPX*<>p"))
    return [
        {"color": colour, "linestyle": dash, "marker": marker} for _, colour, dash, marker in looks
    ]


def _legend_shape(labels: Sequence[str], width: float) -> tuple[int, int]:
    """Its rows and columns."""
    if not labels:
        return 0, 0
    rows = ceil(len(labels) / max(1, int(width / (0.48 + max(map(breadth, labels))))))
    return rows, ceil(len(labels) / rows)


def legend_below(drawing: matplotlib.figure.Figure, handles: list[Any], labels: list[str]) -> None:
    """The figure grows to hold it, so that the panels keep their size."""
    width = max(drawing.get_figwidth(), min(room()[0], 0.6 + max(map(breadth, labels))))
    texts = [literal(label, width - 0.6) for label in labels]
    rows, columns = _legend_shape(labels, width)
    lines = rows + sum(text.count("\n") for text in texts)
    drawing.set_size_inches(width, drawing.get_figheight() + LINE * 1.3 * lines)
    drawing.legend(handles, texts, loc="outside lower center", ncols=columns, columnspacing=1.2)
