"""A paper as a spreadsheet: a workbook with a sheet for each chapter, or one CSV file."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from draftmark.files.text import as_csv_text
from draftmark.papers.paper import (
    INK,
    NAVY,
    STATUS,
    Block,
    Chapter,
    Facts,
    Heading,
    Paper,
    Signatures,
    Text,
    Tiles,
    Verdict,
    in_sequence,
)
from draftmark.text.table import Cell, Number, Table

_LONGEST_TITLE = 31
_WIDEST = 48


class Line(NamedTuple):
    """`look` is a status, a row's mark, or one of "title" and "head"."""

    cells: Sequence[Cell]
    look: str = ""


def _head(paper: Paper) -> list[Line]:
    lines = [
        Line([paper.title], "title"),
        Line([paper.ship.name]),
        Line([paper.subject]),
        Line([paper.stamp]),
    ]
    return [it for it in lines if it.cells[0]] + [Line([])]


def _lines(block: Block) -> Iterator[Line]:
    match block:
        case Chapter(title) | Heading(title):
            yield Line([title], "title")
        case Text(words, style):
            yield Line([words], "unknown" if style == "warning" else "")
        case Verdict(status, words, detail):
            yield from (Line([words], status or "title"), Line([detail]), Line([]))
        case Facts(rows):
            yield from (*map(Line, rows), Line([]))
        case Tiles(figures):
            yield from (*map(Line, figures), Line([]))
        case Table(columns, rows, marks):
            yield Line([f"{it.label} ({it.unit})" if it.unit else it.label for it in columns], "head")
            yield from (Line(row, marks.get(number, "")) for number, row in enumerate(rows))
            yield Line([])
        case Signatures(roles):
            yield from (Line([f"{role}, signature and date"]) for role in roles)


def as_csv(paper: Paper) -> bytes:
    """With a byte-order mark, without which Excel misreads every letter beyond ASCII."""
    text = io.StringIO()
    lines = [*_head(paper), *(line for block in in_sequence(paper.blocks) for line in _lines(block))]
    csv.writer(text).writerows([_csv_cell(cell) for cell in line.cells] for line in lines)
    return text.getvalue().encode("utf-8-sig")


def _csv_cell(cell: Cell) -> str:
    if isinstance(cell, Number):
        return "" if cell.value is None else str(cell).strip()
    return as_csv_text(cell)


def as_workbook(paper: Paper) -> bytes:
    sheets = [(paper.title, _head(paper))]
    for block in in_sequence(paper.blocks):
        if isinstance(block, Chapter):
            sheets.append((block.title, _head(paper)))
        sheets[-1][1].extend(_lines(block))
    book = Workbook()
    book.remove(book.worksheets[0])
    for title, lines in sheets:
        _fill(book.create_sheet(re.sub(r"[\\/*?:\[\]]", " ", title)[:_LONGEST_TITLE]), lines)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def _fill(sheet: Worksheet, lines: list[Line]) -> None:
    widths: dict[int, int] = {}
    for row, line in enumerate(lines, 1):
        colour = "FFFFFF" if line.look == "head" else STATUS.get(line.look, INK)[1:]
        font = Font(bold=line.look not in ("", "faint"), color=colour)
        for column, given in enumerate(line.cells, 1):
            cell = sheet.cell(row, column)
            cell.font = font
            if isinstance(given, Number):
                cell.value, cell.number_format = given.value, _format(given)
            elif given:
                cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", given)
                cell.data_type = "s"  # or a name that starts with = would be a formula
                cell.quotePrefix = as_csv_text(given) != given
            if line.look == "head":
                cell.fill = PatternFill("solid", fgColor=NAVY[1:])
                cell.alignment = Alignment(horizontal="center")
            if len(line.cells) > 2 or column < len(line.cells):
                widths[column] = max(widths.get(column, 8), min(len(str(given)), _WIDEST))
    for column, width in widths.items():
        sheet.column_dimensions[get_column_letter(column)].width = width + 3


def _format(number: Number) -> str:
    plain = "0." + "0" * number.decimals if number.decimals else "0"
    return f'{plain}" {number.sides[1]}";{plain}" {number.sides[0]}";{plain}' if number.sides else plain
