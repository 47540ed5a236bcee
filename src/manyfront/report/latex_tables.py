"""A table as a LaTeX file that needs only booktabs, graphicx and xcolor."""

from collections.abc import Iterator
from dataclasses import replace

from manyfront.report.fitting import Page, fit
from manyfront.report.latex import escape, label
from manyfront.report.measuring import DIGIT, LEADING, SPACES, Piece, Space, mark_ems
from manyfront.report.rendering import render
from manyfront.report.table import Entry, Line, Table, entries, placed

NARROW = "narrow"  # the folder of the tables that are set again for a narrow page


def latex_files(table: Table, note: str, study: str, width: str, adapts: bool) -> dict[str, str]:
    """Each file's text by its path under tables/.

    If `adapts`, a table that is too large for a narrow page gets a second file, which the first
    hands over to on such a page.
    """

    def text(pages: list[Page], instead: str = "") -> str:
        labels = [label("tab", study, table.name), label("tab", table.name)]
        return render(
            "table.tex", table=table, pages=pages, note=note, labels=labels, instead=instead,
            floats="table" if width == "column" else "table*", tabular=_tabular, leading=LEADING,
            needs=max(350, round(max(piece.width for page in pages for piece in page))),
        )  # fmt: skip

    words, file = len(table.caption + note), f"{table.name}.tex"
    pages = fit(table.panels, SPACES[width], words)
    small = Space(*map(min, SPACES[width], SPACES["lncs"]))
    if adapts and _shape(narrow := fit(table.panels, small, words)) != _shape(pages):
        return {file: text(pages, f"{NARROW}/{file}"), f"{NARROW}/{file}": text(narrow)}
    return {file: text(pages)}


def _shape(pages: list[Page]) -> list[list[tuple[str, bool]]]:
    return [[(piece.panel.columns, piece.stacked) for piece in page] for page in pages]


def _tabular(piece: Piece) -> str:
    panel = piece.panel
    most = f"{piece.unwrapped + 4:.0f}pt"  # prose is not spread wider than it needs
    limit = rf"\ifdim\linewidth>{most} \linewidth={most}\fi" * bool(piece.prose)
    start = rf"\sbox0{{{limit}\begin{{tabular}}{{{_columns(piece)}}}"
    lines = [*_spacing(piece), start, r"\toprule"]
    lines += (row for line in panel.head for row in _rows(line, piece))
    for block in panel.blocks:
        lines += [r"\midrule", *(row for line in block for row in _rows(line, piece))]
    return "\n".join([*lines, r"\bottomrule", r"\end{tabular}}%"])


def _spacing(piece: Piece) -> list[str]:
    """The columns are as far apart as the line allows, up to 10 pt."""
    if piece.prose:
        return [rf"\tabcolsep={piece.gap:g}pt"]
    gaps = 2 * len(piece.natural)
    return [
        rf"\tabcolsep=\dimexpr(\linewidth-{_fixed(piece)})/{gaps}\relax",
        r"\ifdim\tabcolsep>5pt \tabcolsep=5pt\fi \ifdim\tabcolsep<1pt \tabcolsep=1pt\fi",
    ]


def _fixed(piece: Piece) -> str:
    """To subtract: the columns that do not wrap, counted in digits of the document's own font."""
    spaces = piece.size * sum(piece.marks) + sum(piece.indents)
    digits = 1.02 * (piece.fixed - spaces) / (piece.size * DIGIT)
    return rf"{digits:.1f}\fontcharwd\font48-{spaces:.0f}pt"


def _columns(piece: Piece) -> str:
    taken = rf"{_fixed(piece)}-{2 * len(piece.natural)}\tabcolsep"

    def column(at: int, kind: str) -> str:
        if at in piece.prose:
            width = rf"{piece.prose[at]:.3f}\dimexpr\linewidth-{taken}\relax"
            return rf">{{\raggedright\arraybackslash\hspace{{0pt}}}}p{{{width}}}"
        before, after = _space(piece.indents[at]), _space(piece.size * piece.marks[at])
        return (
            f">{{{before}}}" * bool(before) + kind.replace("p", "l") + f"<{{{after}}}" * bool(after)
        )

    return "".join(column(at, kind) for at, kind in enumerate(piece.panel.columns))


def _space(points: float) -> str:
    return rf"\hspace*{{{points:.1f}pt}}" * (points >= 0.5)


def _rows(line: Line, piece: Piece) -> Iterator[str]:
    rows = [entries(line)]
    if piece.stacked and any(entry.detail for entry in rows[0]):
        rows = [
            [replace(entry, detail="") for entry in rows[0]],
            [replace(e, text=e.detail, detail="", mark="", bold=False) for e in rows[0]],
        ]
    for row in rows:
        yield " & ".join(_cell(at, entry, piece.size) for at, entry in placed(row)) + r" \\"


def _cell(at: int, entry: Entry, size: int) -> str:
    text = rf"\textbf{{{escape(entry.text)}}}" if entry.bold else escape(entry.text)
    if entry.detail:
        text += f" {escape(entry.detail)}"
    if entry.mark:
        text += rf"\rlap{{\,{escape(entry.mark)}}}" + _space(
            size * mark_ems(entry) * (entry.span > 1)
        )
    if entry.faint and text:
        text = rf"\textcolor[rgb]{{0,.3,.6}}{{{text}}}"
    if entry.shade:
        text = rf"\cellcolor[gray]{{{1 - 0.36 * entry.shade:.2f}}}{text}"
    if entry.span > 1:
        text = rf"\multicolumn{{{entry.span}}}{{{'c' if at else 'l'}}}{{{text}}}"
    return text
