"""The cells of an XLSX workbook, as a person sees them in the spreadsheet.

The XML is read directly, so that the time goes with the cells that are filled, however far apart they are.
"""

import bisect
import contextlib
import datetime
import html
import io
import math
import operator
import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from defusedxml import ElementTree

from draftmark.files.cells import (
    A_DATE,
    HIDDEN_COLUMN,
    HIDDEN_ROW,
    MAX_CELLS,
    MAX_ROWS,
    NOT_SHOWN,
    STRUCK_OUT,
    TOO_LARGE,
    UNCALCULATED,
    Cell,
    Labelled,
    Note,
    Row,
)
from draftmark.files.spelling import name_remedy, squashed
from draftmark.files.text import one_line
from onboard.errors import InputError

MAX_UNPACKED = 64 * 2**20

_LAST_COLUMN = 16_384
_LEAST_HEIGHT = 3.0  # points; nothing can be read in a lower row
_LEAST_WIDTH = 0.5  # characters
_YES, _NO = ("1", "true"), ("0", "false")
_REFERENCE = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]+)")
_NEVER_ZERO = re.compile(r"(?=.*[1-9])(?!.*(?<![0-9.])0+\.?0*(?![0-9.]))[0-9.+*/() ]{1,200}")
_PAGE_TEXT = re.compile(rb"<(?:\w+:)?(?:odd|even|first)(Header|Footer)\b[^<>]*(?<!/)>([^<]+)")
_PAGE_CODE = re.compile(r'&(?:"[^"]*"|K[0-9A-Fa-f+-]{6}|[0-9]{1,3}|[A-Za-z])')
_ESCAPED = re.compile("_x(00[0-9A-Fa-f]{2})_")


@contextlib.contextmanager
def _refusing_damage() -> Iterator[None]:
    """A damaged workbook raises whatever the unpacker or the parser meets first."""
    try:
        yield
    except InputError:
        raise
    except Exception:
        raise InputError("is damaged, or is not an XLSX workbook. Save it again as XLSX or CSV.") from None


@dataclass
class _Line:
    cells: dict[int, Cell] = field(default_factory=dict)
    flaws: dict[int, str] = field(default_factory=dict)
    merged: dict[int, Cell] = field(default_factory=dict)


class Workbook:
    """`visible` and `hidden` are the titles of its sheets."""

    def __init__(self, data: bytes) -> None:
        with _refusing_damage():
            self._archive = zipfile.ZipFile(io.BytesIO(data))
            # zipfile never yields more than an entry's declared size, so the declared sizes are a true bound.
            if sum(entry.file_size for entry in self._archive.infolist()) > MAX_UNPACKED:
                raise InputError(
                    f"unpacks to more than the limit of {MAX_UNPACKED // 2**20} MiB. "
                    "Copy the table alone into a new workbook."
                )
            self._names = {name.lower().replace("\\", "/"): name for name in self._archive.namelist()}
            (main,) = self._related("", "officeDocument").values()
            book, parts = self._xml(main), self._related(main, "worksheet")
            self._parts: dict[str, str] = {}
            self.visible: list[str] = []
            self.hidden: list[str] = []
            for sheet in book.iterfind("{*}sheets/{*}sheet"):
                link = next(value for key, value in sheet.items() if key.endswith("}id"))
                if link in parts:
                    self._parts[sheet.attrib["name"]] = parts[link]
                    shown = sheet.get("state", "visible") == "visible"
                    (self.visible if shown else self.hidden).append(sheet.attrib["name"])
            calculation = next((each.attrib for each in book.iterfind("{*}calcPr")), {})
            # A library that cannot calculate stores 0, and asks the spreadsheet to calculate on opening.
            self._zeros_are_stand_ins = calculation.get("fullCalcOnLoad") in _YES
            self._results_are_stale = calculation.get("calcCompleted") in _NO or (
                calculation.get("calcMode") == "manual" and calculation.get("calcOnSave") in _NO
            )
            self._strings = [
                _text(item)
                for part in self._related(main, "sharedStrings").values()
                for item in self._xml(part).iterfind("{*}si")
            ]
            self._styles = [
                style for part in self._related(main, "styles").values() for style in _styles(self._xml(part))
            ]

    def _xml(self, part: str) -> Element:
        root: Element = ElementTree.fromstring(self._archive.read(self._names[part.lower()]))
        return root

    def _related(self, part: str, kind: str) -> dict[str, str]:
        """The parts of this kind that `part` links to, by the link's id."""
        folder, name = posixpath.split(part)
        links = posixpath.join(folder, "_rels", f"{name}.rels")
        found = {
            link.attrib["Id"]: posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/")
            for link in (self._xml(links) if links.lower() in self._names else ())
            if link.get("Type", "").endswith(f"/{kind}")
        }
        return {key: it for key, it in found.items() if kind == "worksheet" or it.lower() in self._names}

    def find(self, name: str) -> str:
        """The title of the sheet that `name` means, whatever its letter case and spaces."""
        if name in self._parts:
            return name
        for title in self._parts:
            if "".join(title.casefold().split()) == "".join(name.casefold().split()):
                return title
        holding = [title for title in self._parts if squashed(name) and squashed(name) in squashed(title)]
        offer = f'Did you mean "{holding[0]}"?' if len(holding) == 1 else name_remedy(name, self._parts)
        raise InputError(f'has no sheet "{name}". {offer}')

    def notes(self, title: str) -> list[Note]:
        """The notes on a sheet's cells, its text boxes, and the headers and footers of its printed pages."""
        with _refusing_damage():
            notes = [
                Note(f"note on {note.get('ref')}", _text(text)[0])
                for part in self._related(self._parts[title], "comments").values()
                for note in self._xml(part).iterfind(".//{*}comment")
                for text in note.iterfind("{*}text")
            ]
            notes += [
                Note("text box", one_line(" ".join("".join(it.itertext()) for it in box.iterfind("{*}p"))))
                for part in self._related(self._parts[title], "drawing").values()
                for box in self._xml(part).iterfind(".//{*}txBody")
            ]
            notes += self._page_texts(title)
        return [note for note in notes if note.text]

    def _page_texts(self, title: str) -> list[Note]:
        """Each of the left, centre and right parts, without its codes for fonts and page numbers."""
        found = _PAGE_TEXT.findall(self._archive.read(self._names[self._parts[title].lower()]))
        notes = []
        for kind, escaped in found:
            whole = html.unescape(escaped.decode("utf-8", "replace"))
            for part in re.split("&[LCR]", whole.replace("&&", "+")):
                text = one_line(_ESCAPED.sub(" ", _PAGE_CODE.sub("", part))).strip()
                if text.lower().replace("page", "").replace("of", "").strip(" /-"):
                    notes.append(Note(f"page {kind.decode().lower()}", text))
        return list(dict.fromkeys(notes))

    def rows(self, title: str) -> list[Row]:
        """The rows that hold something of their own."""
        lines: dict[int, _Line] = {}
        hidden, merges = bytearray(_LAST_COLUMN), []
        number = size = 0
        with _refusing_damage(), self._archive.open(self._names[self._parts[title].lower()]) as source:
            for _, element in ElementTree.iterparse(source):
                tag = element.tag.rpartition("}")[2]
                if tag == "row":
                    number = int(float(element.get("r", number + 1)))
                    if (line := self._line(element, hidden)).cells:
                        lines[number] = line
                        size += max(line.cells) + 1
                    if size > MAX_CELLS or len(lines) > MAX_ROWS:
                        raise InputError(TOO_LARGE)
                    element.clear()
                elif tag == "col" and _is_hidden(element, "width", _LEAST_WIDTH):
                    span = slice(int(element.get("min")) - 1, int(element.get("max")))
                    hidden[span] = b"\1" * len(hidden[span])
                elif tag == "mergeCell":
                    merges.append(element.get("ref"))
            _merge(lines, merges)
        return [
            Row(
                number,
                tuple(line.cells.get(column, "") for column in range(max(line.cells) + 1)),
                tuple(line.flaws.items()),
                tuple(line.merged.items()),
            )
            for number, line in sorted(lines.items())
        ]

    def _line(self, row: Element, hidden_columns: bytearray) -> _Line:
        line, column, hidden = _Line(), -1, _is_hidden(row, "ht", _LEAST_HEIGHT)
        for element in row:
            column = _position(element.attrib["r"])[1] if "r" in element.attrib else column + 1
            cell, flaw = self._cell(element) if len(element) else ("", "")
            if cell != "":
                line.cells[column] = cell
                if flaw := HIDDEN_ROW if hidden else HIDDEN_COLUMN if hidden_columns[column] else flaw:
                    line.flaws[column] = flaw
        return line

    def _cell(self, element: Element) -> tuple[Cell, str]:
        parts = {child.tag.rpartition("}")[2]: child for child in element}
        kind, style = element.get("t", "n"), int(element.get("s") or 0)
        number_format, struck = self._styles[style] if style < len(self._styles) else ("", False)
        stored = (parts["v"].text or "").strip() if "v" in parts else None
        if "f" in parts and "is" not in parts and self._lacks_result(parts["f"].text or "", kind, stored):
            return one_line(f"={parts['f'].text or ''} (a formula with no saved result)"), UNCALCULATED
        cell: Cell
        flaw, partly = "", False
        if "is" in parts:
            cell, partly = _text(parts["is"])
        elif not stored:
            cell = ""
        elif kind == "s":
            cell, partly = self._strings[int(stored)]
        elif kind == "n" and math.isfinite(float(stored)):
            cell, flaw = _as_shown(float(stored), number_format)
        else:
            cell = str(stored in _YES) if kind == "b" else one_line(stored) + A_DATE * (kind == "d")
        return cell, STRUCK_OUT if struck or partly else flaw

    def _lacks_result(self, formula: str, kind: str, stored: str | None) -> bool:
        if self._results_are_stale or stored is None:
            return True
        if not stored:
            return kind != "str"  # a formula may well give empty text
        is_zero = kind in ("n", "str") and not stored.strip("0.")
        return is_zero and (self._zeros_are_stand_ins or _NEVER_ZERO.fullmatch(formula[:201]) is not None)


def _is_hidden(element: Element, size: str, least: float) -> bool:
    return element.get("hidden") in _YES or float(element.get(size) or least) < least


def _is_struck(font: Element | None) -> bool:
    return font is not None and any(it.get("val", "1") in _YES for it in font.iterfind("{*}strike"))


def _text(item: Element) -> tuple[str, bool]:
    """Plain or rich text, and whether any of it is struck out."""
    runs = [item, *item.iterfind("{*}r")]
    text = "".join(run.findtext("{*}t") or "" for run in runs)
    struck = any(_is_struck(run.find("{*}rPr")) and (run.findtext("{*}t") or "").strip() for run in runs[1:])
    return one_line(_ESCAPED.sub(lambda code: chr(int(code[1], 16)), text)), struck


def _styles(root: Element) -> list[tuple[str, bool]]:
    """Each style's number format, and whether its font is struck out."""
    formats = _BUILT_IN | {
        int(each.attrib["numFmtId"]): each.get("formatCode", "")
        for each in root.iterfind("{*}numFmts/{*}numFmt")
    }
    struck = {n for n, font in enumerate(root.iterfind("{*}fonts/*")) if _is_struck(font)}
    return [
        (formats.get(int(style.get("numFmtId", 0)), ""), int(style.get("fontId", 0)) in struck)
        for style in root.iterfind("{*}cellXfs/*")
    ]


def _position(reference: str) -> tuple[int, int]:
    """The row's number, and the column from 0: B4 gives 4 and 1."""
    letters, digits = _REFERENCE.findall(reference)[0]
    column = 0
    for letter in letters.upper():
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(digits), column - 1


def _merge(lines: dict[int, _Line], ranges: list[str]) -> None:
    """Pass each merged cell down to the rows that it covers. A value that lies under it cannot be seen."""
    numbers, work = sorted(lines), 0
    for cells in ranges:
        corners = [_position(each[0]) for each in _REFERENCE.finditer(cells)]
        if len(corners) != 2:
            continue
        (top, left), (bottom, right) = corners
        shown = lines.get(top, _Line()).cells.get(left, "")
        for number in numbers[bisect.bisect_left(numbers, top) : bisect.bisect_right(numbers, bottom)]:
            line = lines[number]
            span = range(left, right + 1)
            covered = span if len(span) < len(line.cells) else [n for n in line.cells if n in span]
            work += min(len(span), len(line.cells))
            if work > 2 * MAX_CELLS:
                raise InputError(TOO_LARGE)
            for column in covered:
                if (number, column) != (top, left) and line.cells.get(column, shown) != shown:
                    line.flaws[column] = "holds a value that a merged cell covers. Unmerge the cells."
            if number > top and shown != "":
                line.merged[left] = shown


# What a number format makes of a number: a percentage, a date, a unit, a side, or nothing.

_BUILT_IN = {9: "0%", 10: "0.00%"} | dict.fromkeys(
    (*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59)), "yyyy-mm-dd"
)

_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|e[+-]|.', re.IGNORECASE)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) ?(-?[0-9]+\.?[0-9]*)\]")
_TESTS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_DAY_ZERO = datetime.datetime(1899, 12, 30)


class _Section(NamedTuple):
    """`code` is what lays the figure out, and `literal` the text that is printed beside it."""

    code: str
    literal: str
    coloured: bool
    condition: tuple[str, float] | None


@lru_cache(maxsize=512)
def _sections(number_format: str) -> list[_Section]:
    sections = [_Section("", "", False, None)]
    for token in _TOKEN.findall(number_format[:255]):
        code, literal, coloured, condition = sections.pop()
        if found := _CONDITION.fullmatch(token):
            condition = found[1], float(found[2])
        elif token.startswith("[$"):
            literal += token[2:-1].partition("-")[0]
        elif re.fullmatch(r"\[[hms]+\]", token):
            code += "h"
        elif token[0] == "[":
            coloured = True
        elif token.lower() in ("general", "@", "e+", "e-"):
            code += "0"
        elif token.lower() in "0#?.,%/dmyhs":
            code += token.lower()
        elif token[0] not in "_*;":
            literal += token[1:-1] if token[0] == '"' else token[-1]
        sections.append(_Section(code, literal, coloured, condition))
        if token == ";":
            sections.append(_Section("", "", False, None))
    return sections


def _section_for(value: float, sections: list[_Section]) -> _Section:
    if any(each.condition for each in sections):
        fitting = (
            it for it in sections if not it.condition or _TESTS[it.condition[0]](value, it.condition[1])
        )
        return next(fitting, sections[0])
    wanted = 1 if value < 0 else 2 if value == 0 else 0
    return sections[wanted if wanted < len(sections) else 0]


def _as_shown(value: float, number_format: str) -> tuple[Cell, str]:
    """The cell, and its flaw if it has one. The figure keeps the decimals that the format rounds off."""
    if number_format in ("", "General"):
        return value, ""
    sections = _sections(number_format)
    section = _section_for(value, sections)
    code, literal = section.code, section.literal
    if re.search("[dmyhs]", code) and not re.search("[#?]|^0", code):
        day = _DAY_ZERO + datetime.timedelta(days=min(max(value, 0), 2e6))
        return f"{day:%Y-%m-%d %H:%M}".removesuffix(" 00:00") + A_DATE, ""
    if "%" in code:
        return f"{value * 100:.9f}%", ""  # a cell that shows 50% holds 0.5
    if not re.search("[0#?]", code) or re.search(r",(?![,.]*[0#?])|,\.", code):
        return value, NOT_SHOWN if value else ""
    unsigned = value < 0 and section is not sections[0] and not re.search("[-−–(]", literal)
    label = literal.strip(" +-−–()[]:~≈$€£¥\xa0")
    if label and value:
        return Labelled(value, -value if unsigned else value, label), ""
    return value, NOT_SHOWN if unsigned and not section.coloured else ""
