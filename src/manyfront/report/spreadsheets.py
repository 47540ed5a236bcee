"""A table as an Excel workbook, to paste into Word; the same byte for byte each time."""

import io
import re
from datetime import datetime
from functools import cache
from typing import Any
from zipfile import ZipFile

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from manyfront.formats.archives import timeless_zip
from manyfront.report.table import Entry, Table, placed

_SIDES = {"l": "left", "p": "left", "c": "center", "r": "right"}
_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,11})(?:\.(\d{1,9}))?")
_WIDEST = 60  # characters in a column, beyond which it wraps


def workbook(table: Table, note: str) -> bytes:
    """The table from the first row, with its caption and note under it."""
    book = Workbook()
    book.properties.created = book.properties.modified = datetime(1980, 1, 1)
    book.properties.creator = "manyfront"
    sheet = book.active
    sheet.title = "Table"
    writer, row = _Writer(book), 0
    for panel in table.panels:
        for block in (panel.head, *panel.blocks):
            for number, line in enumerate(block):
                row += 1
                for at, entry in placed(line):
                    is_value = block is not panel.head and at >= panel.stub
                    kind = "c" if at and entry.span > 1 else panel.columns[at]
                    writer.put(row, at + 1, entry, kind, number == 0, is_value)
        row += 1
    for column, width in writer.widths.items():
        sheet.column_dimensions[get_column_letter(column)].width = min(width, _WIDEST) + 3
    for number, words in enumerate(filter(None, (table.caption, note)), row + 1):
        _put_text(sheet.cell(number, 1), words)
    content = io.BytesIO()
    ExcelWriter(book, ZipFile(content, "w")).save()  # `book.save` would stamp the time
    with ZipFile(content) as archive:
        return timeless_zip({name: archive.read(name) for name in archive.namelist()})


class _Writer:
    def __init__(self, book: Workbook) -> None:
        self.book, self.sheet = book, book.active
        self.widths: dict[int, int] = {}
        self.style = cache(self._style)

    def put(
        self, row: int, column: int, entry: Entry, kind: str, ruled: bool, is_value: bool
    ) -> None:
        text, last = f"{entry.words} {entry.mark}".strip(), column + entry.span - 1
        cell, number = self.sheet.cell(row, column), is_value and _NUMBER.fullmatch(text)
        form = f"0.{'0' * len(number[1] or '')}".rstrip(".") if number else "@"
        grey = round(255 * (1 - 0.36 * entry.shade))
        cell.style = self.style(kind, entry.bold, entry.faint, grey, ruled, form)
        if number:
            cell.value = float(text)
        elif text:
            _put_text(cell, text)
        if last > column:
            self.sheet.merge_cells(None, row, column, row, last)
        else:
            self.widths[column] = max(self.widths.get(column, 0), len(text))

    def _style(self, kind: str, bold: bool, faint: bool, grey: int, ruled: bool, form: str) -> str:
        """Made once and then named, which is many times quicker than styling each cell."""
        style = NamedStyle(
            f"manyfront {len(self.book.named_styles)}",
            font=Font("Times New Roman", 10, b=bold, color="FF004D99" if faint else "FF000000"),
            fill=PatternFill("solid", "FF" + f"{grey:02X}" * 3) if grey < 255 else PatternFill(),
            border=Border(top=Side("thin" if ruled else None)),
            alignment=Alignment(_SIDES[kind], "top", wrap_text=kind == "p"),
            number_format=form,
            hidden=True,
        )
        self.book.add_named_style(style)
        return style.name


def _put_text(cell: Any, text: str) -> None:
    cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", text)
    cell.data_type = "s"  # so that a label such as =1+1 is no formula
