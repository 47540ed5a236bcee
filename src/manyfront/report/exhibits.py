"""Writing each table and figure to its own files, under the caption that the study gives it."""

import base64
import io
import re
from collections.abc import Iterable
from dataclasses import replace

import matplotlib.figure
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image

from manyfront.analysis.results import Results
from manyfront.errors import suggestion
from manyfront.formats.files import write
from manyfront.report.figure import Figure
from manyfront.report.latex_tables import latex_files
from manyfront.report.outline import Item, title_from
from manyfront.report.spreadsheets import workbook
from manyfront.report.table import Table
from manyfront.study.grid import MAIN

_SCREEN_DPI = 170
_PAGE = re.compile(r"(-\d+)+$")


class Exhibits:
    def __init__(self, results: Results) -> None:
        self.results, self.study = results, results.study
        self.names: dict[type, list[str]] = {Table: [], Figure: []}
        self._replaced: set[str] = set()

    def write_all(self, tables: Iterable[Table], figures: Iterable[Figure] = ()) -> list[Item]:
        return [*map(self._table, tables), *map(self._figure, figures)]

    def _item(self, exhibit: Table | Figure) -> Item:
        name, taken = exhibit.name, self.names[type(exhibit)]
        while name.casefold() in map(str.casefold, taken):  # an indicator may be called "times"
            name += "-2"
        taken.append(name)
        caption, note = (
            f"{exhibit.caption.strip()} {self.results.shortfall(exhibit.grid)}".strip(),
            "",
        )
        title, given = exhibit.title or title_from(caption), self.study.captions
        if self.study.paper and exhibit.grid != MAIN and not name.startswith(("table-", "figure-")):
            title += f" ({exhibit.grid})"
        for key in (name, _PAGE.sub("", name)):  # the second stands for all of its pages
            if key in given:
                self._replaced.add(key)
                caption, note, title = given[key], caption, title_from(given[key])
                break
        return Item(name, exhibit.grid, title, caption, note, list(exhibit.indicators))

    def _table(self, table: Table) -> Item:
        item, folder = self._item(table), self.study.folder / "tables"
        item.table = table = replace(table, name=item.name, caption=item.caption)
        width, is_users = self.study.figures.width, not self.study.paper
        for file, text in latex_files(table, item.note, self.study.name, width, is_users).items():
            write(folder / file, text)
        write(folder / f"{item.name}.xlsx", workbook(table, item.note))
        return item

    def _figure(self, figure: Figure) -> Item:
        item, drawing = self._item(figure), figure.drawing
        png = _drawn(drawing)
        if shortfall := self.results.shortfall(figure.grid):
            _stamp(drawing, shortfall)
        drawing.savefig(pdf := io.BytesIO(), format="pdf", dpi=300, metadata={"CreationDate": None})
        write(self.study.folder / "figures" / f"{item.name}.pdf", pdf.getvalue())
        inches, cases = drawing.get_figwidth(), list(figure.cases)
        return replace(item, inches=inches, cases=cases, png=base64.b64encode(png).decode())

    def unused_captions(self) -> list[str]:
        """A warning for each of the study's captions that names no table and no figure."""
        names = {_PAGE.sub("", name): None for kind in self.names.values() for name in kind}
        return [
            f"The study has a caption for {key!r}, and no table or figure of that name. "
            + suggestion(key, names)
            for key in self.study.captions
            if key not in self._replaced
        ]


def _drawn(drawing: matplotlib.figure.Figure) -> bytes:
    """As a PNG. Its layout is then fixed, or Matplotlib would draw it twice more for the PDF."""
    drawing.set_dpi(_SCREEN_DPI)
    canvas = FigureCanvasAgg(drawing)
    canvas.draw()
    drawing.set_layout_engine(None)
    picture = Image.frombuffer("RGBA", canvas.get_width_height(), canvas.buffer_rgba())
    picture.convert("RGB").save(png := io.BytesIO(), "png", compress_level=4)
    return png.getvalue()


def _stamp(drawing: matplotlib.figure.Figure, words: str) -> None:
    """On a strip that is added at the top, since the file may travel without its caption."""
    height = drawing.get_figheight()
    places = [(panel, panel.get_position(original=True).bounds) for panel in drawing.axes]
    drawing.set_figheight(height + 0.14)
    kept = height / drawing.get_figheight()
    for panel, (left, bottom, width, tall) in places:
        panel.set_position((left, bottom * kept, width, tall * kept))
    for text in drawing.texts:
        text.set_y(text.get_position()[1] * kept)
    drawing.text(0.995, 1, words, ha="right", va="top", size=7, color="dimgrey")
