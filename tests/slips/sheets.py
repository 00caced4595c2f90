"""A sheet as it is being typed, and the CSV or XLSX file that it is saved as."""

import csv
import io
import re
import zipfile
from dataclasses import dataclass, field

from openpyxl import Workbook
from openpyxl.styles import Font, PatternFill

# The delimiter and the decimal mark.
TEXTS = {
    "commas": (",", "."),
    "semicolons": (";", ","),
    "semicolons and points": (";", "."),
    "tabs": ("\t", "."),
}
TEXTS["tabs and decimal commas"] = ("\t", ",")
FILES = (*TEXTS, "xlsx")
MEDIA = (*FILES, "python")


@dataclass(frozen=True)
class Worded:
    """A figure among words, as in "1.2 P", which takes the file's decimal mark."""

    pattern: str
    value: float


@dataclass(frozen=True)
class Formula:
    """`stored` is the result that the workbook keeps, if any."""

    text: str
    stored: float | None


@dataclass(frozen=True)
class Percent:
    value: float


class Raw(str):
    """Goes into a text file as it is, without quotes."""


class Line(dict):
    """A row's cells by column. In a workbook, `look` is "hidden", "flat" or "struck", and `spans` merges cells down."""

    look = ""
    spans = 0
    typed_with = None


@dataclass
class Sheet:
    """`headings` are by column, in order. `taken` are the columns that a slip has changed and no habit may rewrite."""

    medium: str
    headings: dict
    lines: list
    key: Line | None = None
    settings: dict = field(default_factory=dict)
    above: list = field(default_factory=list)
    below: list = field(default_factory=list)
    others: dict = field(default_factory=dict)
    taken: set = field(default_factory=set)
    grouped: bool = False
    title_merged: bool = False
    calculated: bool = True
    indent: int = 0

    def add_column(self, key, heading, after=None):
        items = [item for item in self.headings.items() if item[0] != key]
        at = len(items) if after is None else [name for name, _ in items].index(after) + 1
        self.headings = dict([*items[:at], (key, heading), *items[at:]])

    def position(self, line):
        return [id(each) for each in self.lines].index(id(line))

    def remove(self, line):
        return self.lines.pop(self.position(line))

    def rewrite(self, column, how):
        """Every figure of a column."""
        self.taken.add(column)
        for line in self.lines:
            if isinstance(line.get(column), int | float):
                line[column] = how(line[column])

    def cells(self, line):
        return [line.get(column) for column in self.headings]

    def figure(self, value):
        mark = TEXTS.get(self.medium, ",.")[1]
        text = (f"{value:,.4f}" if self.grouped else f"{value:.4f}").rstrip("0").rstrip(".")
        return ("0" if text == "-0" else text).translate(str.maketrans(".,", ",." if mark == "," else ".,"))

    def text(self, cell):
        if isinstance(cell, Worded):
            return cell.pattern.format(self.figure(cell.value))
        if isinstance(cell, Percent):
            return self.figure(cell.value) + "%"
        return "" if cell is None else self.figure(cell) if isinstance(cell, int | float) else cell

    def top(self):
        return self.above + [[f"# {key} = {self.text(value)}"] for key, value in self.settings.items()]

    def save(self, stem, rng):
        path = stem.with_suffix(".xlsx" if self.medium == "xlsx" else ".csv")
        path.write_bytes(self._workbook(rng) if self.medium == "xlsx" else self._text(rng))
        return path

    def _text(self, rng):
        delimiter = TEXTS[self.medium][0]
        padded = len(self.headings) * rng.choice((0, 1))

        def typed(cells, between=None):
            texts = [self.text(cell) for cell in cells] + [""] * (padded - len(cells))
            return (between or delimiter).join(
                text if isinstance(text, Raw) else _quoted(text, between or delimiter) for text in texts
            )

        lines = [typed(cells) for cells in [*self.top(), list(self.headings.values())]]
        lines += [typed(self.cells(line), line.typed_with) for line in self.lines]
        lines += [typed(cells) for cells in self.below]
        end = rng.choice(("\n", "\r\n"))
        text = end.join(lines) + rng.choice((end, end, "", end * 2))
        western = ["cp1252"] if text == text.encode("cp1252", "replace").decode("cp1252") else []
        return text.encode(rng.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16", *western]))

    def _workbook(self, rng):
        book, stored = Workbook(), {}
        page, top = book.active, self.top()
        page.title = rng.choice(("Sheet1", "Departure", "Weights"))
        rows = [*top, list(self.headings.values()), *map(self.cells, self.lines), *self.below]
        self._put(page, rows, stored)
        first = 1 + self.indent
        if self.title_merged:
            page.merge_cells(None, 1, first, 1, first + len(self.headings) - 1)
        for number, line in enumerate(self.lines, len(top) + 2):
            if line.spans:
                column = first + list(self.headings).index("name")
                page.merge_cells(None, number, column, number + line.spans - 1, column)
            if line.look == "struck":
                for cell in page[number]:
                    cell.font = Font(strike=True)
            elif line.look == "flat":
                page.row_dimensions[number].height = 0.1
            elif line.look == "hidden":
                page.row_dimensions[number].hidden = True
        if rng.random() < 0.2:
            page.cell(len(rows) + 9, 30).fill = PatternFill("solid", fgColor="FFFF00")
        for title, cells in self.others.items():
            self._put(book.create_sheet(title, rng.choice((0, None, None))), cells, stored)
        book.calculation.fullCalcOnLoad = not self.calculated
        saved = io.BytesIO()
        book.save(saved)
        return _with_results(saved, stored) if stored else saved.getvalue()

    def _put(self, page, rows, stored):
        for number, cells in enumerate(rows, 1):
            for column, cell in enumerate(cells, 1 + self.indent):
                if isinstance(cell, Formula):
                    page.cell(number, column, "=" + cell.text)
                    stored[cell.text] = cell.stored
                elif isinstance(cell, Percent):
                    page.cell(number, column, cell.value / 100).number_format = "0%"
                elif cell not in (None, ""):
                    page.cell(number, column, self.text(cell) if isinstance(cell, Worded) else cell)


def _quoted(text, delimiter):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter, lineterminator="").writerow([text, ""])
    return out.getvalue()[:-1]


def _with_results(saved, stored):
    """openpyxl keeps no formula's result, so they are put into its XML."""

    def result(found):
        value = stored[found[1]]
        return found[0] if value is None else f"<f>{found[1]}</f><v>{value}</v>"

    out = io.BytesIO()
    with zipfile.ZipFile(saved) as old, zipfile.ZipFile(out, "w") as new:
        for name in old.namelist():
            new.writestr(name, re.sub(r"<f>([^<]*)</f><v(?: ?/>|></v>)", result, old.read(name).decode()))
    return out.getvalue()


def plain_sheet(loading, medium):
    """The condition as the manual writes it."""
    lines, key = [], None
    for row in loading.rows:
        line = Line(name=row.name, mass=row.mass, lcg=row.lcg, tcg=row.tcg, vcg=row.vcg)
        if row.fill is not None:
            line = Line(name=row.name, fill=row.fill)
        line.update({column: getattr(row, column) for column in ("fsm", "step") if getattr(row, column)})
        lines.append(line)
        key = line if row is loading.key else key
    columns = ("name", "mass", "lcg", "tcg", "vcg", "fill", "fsm", "step")
    headings = {column: column for column in columns if any(column in line for line in lines)}
    return Sheet(medium, headings, lines, key, dict(loading.settings))
