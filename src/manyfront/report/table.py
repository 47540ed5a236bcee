"""A table as data. All its text is plain; each writer escapes it for its own format."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from manyfront.analysis.scores import Case


class Shown(NamedTuple):
    """The runs that an entry sums up, by their centre or by its rank."""

    grid: str
    indicator: str
    case: Case
    algorithm: str
    is_rank: bool = False


class Counted(NamedTuple):
    """The tally that an entry gives: all of it, or the one of its fields that is named."""

    grid: str
    indicator: str
    problems: frozenset[str]
    subject: str
    rival: str
    part: str = ""


@dataclass(frozen=True)
class Entry:
    text: str
    mark: str = ""
    bold: bool = False
    shade: float = 0.0  # from 0 for white to 1 for the darkest grey that print still reads on
    span: int = 1
    detail: str = ""  # after the text, or under it where the table would be too wide
    faint: bool = False  # a line that starts with such an entry belongs to the one above
    about: Shown | Counted | None = None

    @property
    def words(self) -> str:
        return " ".join(filter(None, (self.text, self.detail)))


Line = Sequence[Entry | str]


@dataclass
class Panel:
    """One tabular. `columns` has a letter a column: l, c, r, or p for wrapped prose."""

    columns: str
    head: list[Line]
    blocks: list[list[Line]]  # a rule is drawn between blocks

    @property
    def body(self) -> list[Line]:
        return [line for block in self.blocks for line in block]

    @property
    def stub(self) -> int:
        """How many columns say what a row is about. Each part of a split table repeats them."""
        if [entry.text for entry in entries(self.head[-1])[:2]] == ["Problem", "M"]:
            return 2
        return max(1, min(len(self.columns) - len(self.columns.lstrip("l")), len(self.columns) - 1))


@dataclass
class Table:
    name: str  # of its file
    caption: str
    panels: list[Panel] = field(default_factory=list)
    grid: str = "main"
    title: str = ""  # for the contents; by default, the start of the caption
    indicators: Sequence[str] = ()  # those that it is about, for the web page's filter


def entries(line: Line) -> list[Entry]:
    return [each if isinstance(each, Entry) else Entry(str(each)) for each in line]


def placed(line: Line) -> Iterator[tuple[int, Entry]]:
    """Each entry with the column in which it starts."""
    column = 0
    for entry in entries(line):
        yield column, entry
        column += entry.span


def simple(
    name: str,
    caption: str,
    columns: str,
    head: Line,
    *blocks: list[Line],
    grid: str = "main",
    title: str = "",
) -> Table:
    panel = Panel(columns, [head], [block for block in blocks if block])
    return Table(name, caption, [panel], grid, title)


def scientific(value: float, digits: int = 3) -> str:
    """1.234e-2, as this field prints its tables; "none" for NaN."""
    if value != value:
        return "none"
    mantissa, exponent = f"{value + 0.0:.{digits}e}".split("e")
    return f"{mantissa}e{int(exponent):+d}"


def share(part: int, whole: int) -> str:
    return f"{part}/{whole} ({part / whole:.0%})" if whole else "none"


def percent(fraction: float) -> str:
    """0% and 100% only where they are exact."""
    return f"{min(max(fraction, 0.01), 0.99) if 0 < fraction < 1 else fraction:.0%}"
