"""The text around a condition's weights: remarks and titles, and the settings that are typed among them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from draftmark.files.cells import Labelled, Row, is_error
from draftmark.files.conditions.columns import is_remark
from draftmark.files.conditions.roles import role_declared
from draftmark.files.conditions.settings import SAVED_SHEET, Settings, fits, is_prose, named, nearly, unknown
from draftmark.files.conditions.totals import may_be_total
from draftmark.files.left_out import Account, is_figure, matters
from draftmark.files.sheets import Sheet
from draftmark.files.tables import Table
from draftmark.files.units import MASS, is_unit, split_number, words
from onboard.errors import InputError

_STATED = re.compile(r"([^\W\d][^=:]{0,79}?)\s*(:=|[=:：]|->|\s[-–]\s)\s*(.*)")
_NEXT_STATEMENT = re.compile(r"[,;|.]\s*(?=#?\s*[^\W\d][\w ()/-]{0,40}[=:])|\s(?=#)")
_OWN_NAME = re.compile(r"#\s*name\s*=\s*(.*)", re.IGNORECASE)
_REFERENCE = re.compile(
    r"(?:voyage|voy|trip|imo|mmsi|date|time|year|page|sheet|rev|revision|version|condition|case|berth|tel|phone"
    r"|hull|yard|official|order|job|form|ref|reference)(?: (?:no|nr|number))?|of"
)
_PROPER_NAMES = re.compile(
    r"(?:\w+ )?(?:by|master|captain|mate|officer|ship|vessel|port|place|berth|terminal|from|to|agents?|owners?"
    r"|charterers?|shippers?|signed|signature|date)(?: (?:s )?(?:name|of \w+))?"
)
_SIGNATURE = re.compile(
    r"\w+ by|master|captain|(?:chief|ch|first|1st|second|2nd) (?:officer|off|mate)|signed|signature|date|place"
)
_LONGEST_VOYAGE = 30  # rows under a heading
_SHORT_REMARK = 5  # words; a longer remark is a sentence, and not a title
_WINTER = re.compile(
    r"\b(?:winter north atlantic|wna|winter)\b(?! (?:wheat|barley|rye|grade|diesel|fuel|tyres))"
)
_ZONE_LETTER = re.compile(r"\b(?:load ?line|zone|marks?|season) w$")
_MARKS = re.compile(r"\bwinter (?:marks?|load ?line|dra(?:f|ugh)t|freeboard)")
_WATERWAY = r"berth|bar|channel|fairway|river|canal|port|harbou?r|quay|charted|available|least|min(?:imum)?"
_LIMIT = r"max(?:imum)?|limit|restriction|permitted|allowed"
_PHRASES = {
    "water_depth": re.compile(rf"(?:.* )?(?:depth (?:\w+ )*(?:{_WATERWAY})|(?:{_WATERWAY}) depth)"),
    "headroom": re.compile(
        rf"(?:.* )?(?:(?:bridge|vertical|overhead) clearance|clearance under (?:the )?bridge"
        rf"|(?:{_LIMIT}) air dra(?:f|ugh)t|air dra(?:f|ugh)t (?:{_LIMIT}))"
    ),
    "density": re.compile(r"(?:.* )?(?:dock|harbou?r|river) water(?: sg)?"),
}
_OF_LIMITS = ("water_depth", "keel_clearance", "headroom", "density", "wind_speed", "ice")
_OF_CONTENTS = re.compile(r"cargo|ballast|fuel|oil|[hl]fo|m[dg]o|bulk|tanks?|wb|fw|fresh|ore|stowage")


class Statement(NamedTuple):
    """A name and a value. `sign` stands between them: "=" or ":", "," for two cells, " " for nothing."""

    name: str
    sign: str
    value: str
    columns: list[int]
    marked: bool


def is_comment(table: Table, row: Row) -> bool:
    """A weight may be named "#2 hatch", so a row with figures is a comment only after "# " and a word."""
    first, *rest = row.texts()
    if not first.startswith("#") or is_error(first):
        return False
    if not any(split_number(text)[0] for text in rest):
        return True
    at = row.filled()[0]
    if at not in table.positions() and table.text(row, "name") and first.strip("#") and _figures(table, row):
        return False  # a remark in a column of its own, before the weight
    stated = _STATED.fullmatch(first.lstrip("# "))
    if is_remark(first) or (stated and named(stated[1])):
        return True
    if re.match(r"# ?\d", first):
        return False
    raise table.sheet.error(
        f'"{first}" may be a weight or a comment. Put a space after the #, or remove the #.', row
    )


def _figures(table: Table, row: Row) -> int:
    return sum(is_figure(row.cell(column.position)) for column in table.columns.values())


def _shown(row: Row, column: int) -> str:
    cell = row.cell(column)
    return f"{cell.figure:.15g} {cell.label}" if isinstance(cell, Labelled) else row.text(column)


def _pieces(text: str, as_saved: bool) -> list[str]:
    """A cell's statements. A name that Draftmark saved may hold anything, and is never cut."""
    if not _OWN_NAME.fullmatch(text):
        return [piece for each in _NEXT_STATEMENT.split(text) for piece in _cut_after_figures(each)]
    for mark in () if as_saved else re.finditer("[,;|]", text[:500]):
        rest = _pieces(text[mark.end() :].strip(), False)
        stated = _STATED.fullmatch(rest[0].lstrip("# "))
        if stated and (found := named(stated[1])) and (stated[2] == "=" or fits(*found, stated[3])):
            return [text[: mark.start()], *rest]
    return [text]


def _cut_after_figures(text: str) -> list[str]:
    """ "Voyage: 12 Zone: winter" holds two. After a word, as in "Next zone:", the name may be a longer one."""
    for found in re.finditer(r"\d\S*(?: (?:m|ft|kn|%|t/m3))? (?=([^\W\d][^=:\d]{0,40})[=:])", text[:500]):
        before = _STATED.fullmatch(text[: found.end()].lstrip("# "))
        key, _ = named(found[1]) or ("name", "")
        if before and key != "name" and not (key == "density" and _OF_CONTENTS.search(before[1].lower())):
            return [text[: found.end()], *_cut_after_figures(text[found.end() :])]
    return [text]


def _statements(row: Row, columns: list[int], sheet: Sheet) -> Iterator[Statement]:
    """A row may hold several. A value runs on over the cells that a comma cut off, and over its unit."""
    as_saved = row.number in sheet.quoted or sheet.name == SAVED_SHEET
    pieces = [(n, piece.strip()) for n in columns for piece in _pieces(_shown(row, n), as_saved)]
    starts = [
        k
        for k, (_, text) in enumerate(pieces)
        if not k or text.startswith("#") or _STATED.fullmatch(text) or _heads_a_value(pieces, k)
    ]
    marked = False
    for start, end in zip(starts, [*starts[1:], len(pieces)], strict=False):
        (_, first), *rest = pieces[start:end]
        marked = marked or first.startswith("#")
        texts = [text for text in (first.lstrip("# "), *(text for _, text in rest)) if text]
        if not texts:
            continue
        name, sign = texts.pop(0), ","
        if stated := _STATED.fullmatch(name):
            name, sign, texts = stated[1], "=" if "=" in stated[2] else ":", [stated[3], *texts]
        elif texts and texts[0] in ("=", ":"):
            sign = texts.pop(0)
        elif not texts:
            name, sign, texts = _unparted(name)
        yield Statement(name, sign, _value(texts, sheet.delimiter), [n for n, _ in pieces[start:end]], marked)


def _heads_a_value(pieces: list[tuple[int, str]], k: int) -> bool:
    found = named(pieces[k][1])
    return bool(found and k + 1 < len(pieces) and fits(*found, pieces[k + 1][1].lstrip("=: ")))


def _unparted(text: str) -> tuple[str, str, list[str]]:
    """The name and value of "zone winter", "Wind, 40 kn" or "Winter load line"."""
    tokens = re.sub(r"[,;|](?!\d)", " ", text).split()
    for cut in range(len(tokens) - 1, 0, -1) if len(tokens) < 9 else ():
        head, tail = " ".join(tokens[:cut]), " ".join(tokens[cut:])
        found = named(head)
        if found and (fits(*found, tail) or is_figure(tail)) and tail not in ("0", "1", "on", "off"):
            return head, " ", [tail]
        if (found := named(tail)) and found[0] == "zone" and fits(*found, head):
            return tail, " ", [head]
    return text, " ", []


def _value(texts: list[str], delimiter: str) -> str:
    texts = [text for text in texts if text]
    if len(texts) > 1 and is_figure(texts[0]) and texts[1][0] not in "0123456789" and len(texts[1]) < 8:
        return f"{texts[0]} {' '.join(texts[1:])}"
    return (delimiter or ",").join(texts)


class Remarks:
    """Takes the settings out of one sheet's text, and tells its account. `prose` is what is left."""

    def __init__(self, account: Account, settings: Settings, has_weights: bool, hidden: bool = False) -> None:
        self.account, self.sheet = account, account.sheet
        self._settings = settings
        self._has_weights, self._hidden = has_weights, hidden
        self.prose: list[Row] = []

    def read_line(self, row: Row, table: Table | None = None) -> None:
        """A remark, a title, or a row of another sheet."""
        marked = row.texts()[0].startswith("#") and not is_error(row.texts()[0])
        weight = table is not None and _figures(table, row) > 1 and not re.search("[=:]", row.texts()[0])
        try:
            for statement in _statements(row, row.filled(), self.sheet):
                found = named(statement.name)
                if not weight or (found and fits(*found, statement.value) and found[0] == "density"):
                    self._take(row, statement)
        except InputError:
            self.account.use(row)
            raise
        if unused := self.account.unused(row):
            if not marked and table is None:
                self._note_values_below(row, unused)
            self.prose.append(row.with_cells(dict.fromkeys(set(row.filled()) - set(unused), "")))
        if marked:
            self.account.leave_row(row, "a weight that is marked with #" if weight else "a remark")
        elif self._only_references(row) or self._names_a_port(row):
            self.account.leave_row(row, "a title")

    def read_sheet_name(self) -> None:
        """It is a title. That of another sheet may speak of that sheet alone, so it sets nothing."""
        row = Row(0, (self.sheet.name or "",))
        for statement in _statements(row, [0], self.sheet):
            if not self._has_weights:
                self._note_mentions(self.sheet.place(row), statement)
            elif not self._take(row, statement):
                self.prose.append(row)

    def read_notes(self) -> None:
        """A note on a cell, or a text box, sets nothing, but may speak of a setting."""
        for note in self.sheet.notes:
            for statement in _statements(Row(0, (note.text,)), [0], self.sheet):
                self._note_mentions(f"{self.sheet.place()}, {note.place}", statement._replace(marked=True))

    def _note_values_below(self, row: Row, columns: list[int]) -> None:
        """A table of the voyage may have a setting's name as a heading."""
        for n in columns:
            if (found := named(row.text(n))) and not self._hidden:
                below = (it for it in self.sheet.rows if 0 < it.number - row.number <= _LONGEST_VOYAGE)
                for each in (it for it in below if it.text(n) and not is_figure(it.cell(n))):
                    statement = Statement(row.text(n), ":", each.text(n), [n], True)
                    if fits(*found, statement.value) or found[0] == "zone":
                        self._note_mentions(self.sheet.place(each), statement)

    def _names_a_port(self, row: Row) -> bool:
        """Whether "Port" is a label, as before "Riga", and not the side of a figure."""
        grave = [n for n in self.account.unused(row) if matters(row, n)]
        ports = [n for n in grave if row.text(n).lower() == "port"]
        return bool(grave) and grave == [n for n in ports if row.text(n + 1) or not self._has_weights]

    def _only_references(self, row: Row) -> bool:
        """Whether each figure follows a word such as Voyage or Date."""
        filled = row.filled()
        return all(
            k and _REFERENCE.fullmatch(" ".join(words(row.text(filled[k - 1]))))
            for k, n in enumerate(filled)
            if is_figure(row.cells[n])
        ) and any(is_figure(row.cells[n]) for n in self.account.unused(row))

    def is_setting(self, row: Row) -> bool:
        """Take a row among the weights that holds settings and nothing else."""
        found = list(_statements(row, row.filled(), self.sheet))
        if not all(map(_is_no_weight, found)):
            return False
        self.read_line(row)
        return True

    def read_beside(self, row: Row, columns: list[int], headed: set[int], of_space: bool) -> set[int]:
        """Settings to the side of the table; the columns that they fill. `headed` columns speak of their row."""
        taken: set[int] = set()
        for statement in _statements(row, columns, self.sheet):
            key, unit = named(statement.name) or ("", "")
            plain = statement.marked and statement.sign == "="
            own = statement.columns[0] in headed
            if own and not plain and (key in ("", "density") or not fits(key, unit, statement.value)):
                continue
            if (own and not plain) or (key == "density" and of_space and own):
                raise InputError(
                    f'"{statement.name}" may be a setting, or speak of this row. Put a setting above the '
                    f'header, as "# {key} = {statement.value}".'
                )
            if self._take(row, statement):
                taken.update(statement.columns)
        return taken

    def _take(self, row: Row, statement: Statement) -> bool:
        """Use a setting, stop at what is nearly one, and let the rest be."""
        name, sign, value, columns, marked = statement
        key, unit = named(name) or ("", "")
        plain = marked and sign == "="
        if not key:
            self._note_near_miss(row, statement)
        if not key or not (plain or (value and key != "name" and not is_prose(key, value))):
            if not self._hidden:
                self._note_mentions(self.sheet.place(row), statement)
            return False
        if flaw := next(((n, flaw) for n, flaw in row.flaws if n in columns), None):
            raise self.sheet.flaw_error(row, *flaw)
        if self._hidden:
            raise InputError(f"the setting {key} is on a hidden sheet. Show the sheet, or delete it.")
        self._settings.put(key, unit, value, self.sheet.place(row), self.sheet.decimal)
        self.account.use(row, columns)
        return True

    def _note_near_miss(self, row: Row, statement: Statement) -> None:
        name, sign, value, _, marked = statement
        where = self.sheet.file, self.sheet.place(row)
        likely = nearly(name, value) if value else None
        short = len(name.split()) <= 2 or (len(name.split()) <= 4 and len(value.split()) <= 3)
        if marked and sign == "=" and (likely or (short and re.fullmatch(r"[\w .()/-]+", name))):
            raise unknown(name, likely)
        figure, unit = split_number(value)
        weighs = figure and is_unit(unit) and (MASS.factor(unit) or "ton" in unit)
        if weighs and not marked and sign != "," and not may_be_total(name):
            raise InputError(
                f'"{name}" has a weight, but is not in the table. Give it a row, or begin it with #.'
            )
        if likely:
            self._settings.hint(likely, "", value, unknown(name, likely).at(*where))
            return
        for key, unit, text in _embedded(f"{name}{sign} {value}"):
            self._settings.hint(key, unit, text, self._doubt(self.sheet.place(row), key, unit, text))

    def _note_mentions(self, place: str, statement: Statement) -> None:
        """A title may speak of a setting, or of a cargo that has rules of its own."""
        name, sign, value, _, marked = statement
        text = f"{name}{sign if sign in '=:' else ''} {value}"[:500].strip()
        is_title = not marked or len(words(text)) <= _SHORT_REMARK or "cargo" in words(name)[:2]
        if value and not re.search("[=:(]", value) and _PROPER_NAMES.fullmatch(" ".join(words(name))):
            is_title = False
        for key, unit, said in (*_zones_mentioned(text, is_title), *_values_mentioned(text, is_title)):
            self._settings.mention(key, unit, said, self._doubt(place, key, unit, said))
        if is_title and (role := role_declared(text)):
            self._settings.roles.append((role, place))

    def _doubt(self, place: str, key: str, unit: str, text: str) -> InputError:
        otherwise = 'write "# zone = summer"' if key == "zone" else "change the words"
        return InputError(
            f'these words may mean the setting {key}. If so, write "# {key} = {f"{text} {unit}".strip()}" '
            f"in a row of its own. If not, {otherwise}.",
            self.sheet.file,
            place,
        )


def is_signature(row: Row) -> bool:
    """Such as "Prepared by, J. Smith", "Chief Officer" or "Date, 12.01.2026"."""
    label = " ".join(words(row.texts()[0].partition(":")[0]))
    signed = _SIGNATURE.fullmatch(label) or (label == "port" and len(words(" ".join(row.texts()))) > 1)
    return bool(signed) and not any(is_figure(cell) or is_error(cell) for cell in row.cells)


def _zones_mentioned(text: str, is_title: bool) -> Iterator[tuple[str, str, str]]:
    """Any zone in a clause of its own; the winter zones, whose marks are lower, anywhere in a title."""
    said = " ".join(words(text))
    for clause in _clauses(text):
        if len(clause) < 30 and fits("zone", "", clause):
            yield "zone", "", clause.lower()
    if (found := _WINTER.search(said)) and (is_title or _MARKS.search(said)):
        yield "zone", "", found[0]
    elif _ZONE_LETTER.search(said):
        yield "zone", "", "winter"


def _values_mentioned(text: str, is_title: bool) -> Iterator[tuple[str, str, str]]:
    """Key, unit and value wherever a setting's name stands before a value: "Voyage 12 water depth 3.2 m"."""
    if is_title and re.fullmatch(
        r"(?:with )?icing(?: (?:is )?(?:expected|applies|allowance))?", text.lower()
    ):
        yield "ice", "", "100"
    tokens = re.findall(r"[=:]|[^\s=:]+", text)
    for at in range(1, len(tokens)):
        signed = tokens[at - 1] in "=:"
        if not (signed or tokens[at][0].isdigit()):
            continue
        before = tokens[: at - signed][-6:]
        values = [" ".join(tokens[at : at + count]).rstrip(".,;)") for count in (3, 2, 1)]
        phrased = [
            (key, "") for key, it in _PHRASES.items() if it.fullmatch(" ".join(words(" ".join(before))))
        ]
        names = (named(" ".join(before[start:])) for start in range(len(before)))
        for key, unit in [*filter(None, names), *phrased][:1]:
            of_contents = key == "density" and any(map(_OF_CONTENTS.fullmatch, words(" ".join(before))))
            # Without a sign, "wind 20" or "ice 10" in a sentence is only talk.
            stated = signed or (key in _OF_LIMITS and (is_title or key not in ("wind_speed", "ice")))
            if stated and not of_contents and (fitting := [it for it in values if fits(key, unit, it)]):
                yield key, unit, fitting[0]


def _is_no_weight(statement: Statement) -> bool:
    """ "Ice, 20" and "Containers, 144" are weights that lack their centres."""
    key, unit = named(statement.name) or ("name", "")
    if key == "name" or not statement.value:
        return False
    return statement.sign in "=:" or key == "density" or (key != "ice" and fits(key, unit, statement.value))


def _embedded(line: str) -> Iterator[tuple[str, str, str]]:
    """Key, unit and value of each clause that is a setting, as in "Departure (zone: winter)"."""
    for text in _clauses(line):
        name, _, values = _unparted(text)
        if values and (found := named(name)) and fits(*found, values[0]):
            yield *found, values[0]


def _clauses(line: str) -> Iterator[str]:
    clauses = re.split(r",(?!\d)|[;()/]{2}|[;()]|\s[-–]\s", line[:500])
    for clause in (*clauses, *(each.partition(":")[2] for each in clauses)):
        yield " ".join(re.sub(r"[=:]|\bis\b", " ", clause).split()).rstrip(".")
