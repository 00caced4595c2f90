"""The text around a condition's weights: remarks and titles, and the settings that are typed among them."""

import re

from draftmark.files.cells import Row, is_error
from draftmark.files.conditions.columns import is_remark
from draftmark.files.conditions.roles import role_declared
from draftmark.files.conditions.settings import (
    Settings,
    is_prose,
    is_value_of,
    likely_setting,
    setting_named,
    unknown_setting,
)
from draftmark.files.conditions.statements import (
    FRESH_WATER,
    STATED,
    Statement,
    draft_limit,
    is_water,
    settings_in_clauses,
    statements,
    values_mentioned,
    zones_mentioned,
)
from draftmark.files.conditions.totals import may_be_total
from draftmark.files.left_out import Account, is_figure, matters
from draftmark.files.tables import Table
from draftmark.files.units import MASS, is_unit, split_number, words
from onboard.condition import SEA_WATER
from onboard.errors import InputError

_REFERENCE = re.compile(
    r"(?:voyage|voy|trip|imo|mmsi|date|time|year|page|sheet|rev|revision|version|condition|case|berth|tel|phone"
    r"|hull|yard|official|order|job|form|ref|reference)(?: (?:no|nr|number))?|of"
)
_PROPER_NAMES = re.compile(
    r"(?:\w+ )?(?:by|master|captain|mate|officer|ship|vessel|port|harbou?r|place|berth|terminal|from|to|agents?|owners?"
    r"|charterers?|shippers?|signed|signature|date)(?: (?:s )?(?:name|of \w+))?"
)
_SIGNATURE = re.compile(
    r"\w+ by|master|captain|(?:chief|ch|first|1st|second|2nd) (?:officer|off|mate)|signed|signature|date|place"
)
_ZONE_LETTERS = {"s": "summer", "t": "tropical", "w": "winter"}
_LONGEST_VOYAGE = 30  # rows under a heading
_SHORT_REMARK = 5  # words; a longer remark is a sentence, and not a title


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
    stated = STATED.fullmatch(first.lstrip("# "))
    if is_remark(first) or (stated and setting_named(stated[1])):
        return True
    if re.match(r"# ?\d", first):
        return False
    raise table.sheet.error(
        f'"{first}" may be a weight or a remark. For a remark, put a space after the #. For a weight, remove the #.',
        row,
    )


def _figures(table: Table, row: Row) -> int:
    return sum(is_figure(row.cell(column.position)) for column in table.columns.values())


def is_signature(row: Row) -> bool:
    """Such as "Prepared by, J. Smith", "Chief Officer" or "Date, 12.01.2026"."""
    label = " ".join(words(row.texts()[0].partition(":")[0]))
    signed = _SIGNATURE.fullmatch(label) or (label == "port" and len(words(" ".join(row.texts()))) > 1)
    return bool(signed) and not any(is_figure(cell) or is_error(cell) for cell in row.cells)


def _is_no_weight(statement: Statement) -> bool:
    """ "Ice, 20" and "Containers, 144" are weights that lack their centres."""
    key, unit = setting_named(statement.name) or ("name", "")
    if key == "name" or not statement.value:
        return False
    return (
        statement.sign in "=:"
        or key == "density"
        or (key != "ice" and is_value_of(key, unit, statement.value))
    )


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
            for statement in statements(row, row.filled(), self.sheet):
                found = setting_named(statement.name)
                if not weight or (found and is_value_of(*found, statement.value) and found[0] == "density"):
                    self._take(row, statement)
        except InputError:
            self.account.use(row)
            raise
        if unused := self.account.unused(row):
            if not marked and table is None:
                self._note_values_below(row, unused)
            self.prose.append(row.with_cells(dict.fromkeys(set(row.filled()) - set(unused), "")))
            if not marked and not self._hidden:
                self._settings.texts.append((" ".join(self.prose[-1].texts())[:500], self.sheet.place(row)))
        if marked:
            self.account.leave_row(row, "a weight that is marked with #" if weight else "a remark")
        elif self._only_references(row) or self._names_a_port(row):
            self.account.leave_row(row, "a title")

    def read_sheet_name(self) -> None:
        """It is a title. That of another sheet may speak of that sheet alone, so it sets nothing."""
        row = Row(0, (self.sheet.name or "",))
        for statement in statements(row, [0], self.sheet):
            if not self._has_weights:
                self._note_mentions(self.sheet.place(row), statement)
            elif not self._take(row, statement):
                self.prose.append(row)
                self._settings.texts.append((row.text(0), self.sheet.place(row)))

    def read_notes(self) -> None:
        """A note on a cell, or a text box or a page's header sets nothing, but may speak of a setting."""
        for note in self.sheet.notes:
            place = f"{self.sheet.place()}, {note.place}"
            is_title = note.place.startswith("page") and not note.text.startswith("#")
            for statement in statements(Row(0, (note.text,)), [0], self.sheet):
                self._note_mentions(place, statement._replace(marked=not is_title))
            if not note.place.startswith("note") and not note.text.startswith("#"):
                self._settings.texts.append((note.text[:500], place))

    def note_water(self, row: Row) -> None:
        """Above the header "Fresh water" may be what the ship floats in. Below it, it heads the tanks."""
        if is_water(" ".join(row.texts())):
            doubt = self._doubt(self.sheet.place(row), "density", "", FRESH_WATER)
            self._settings.mention("density", "", FRESH_WATER, doubt)

    def _note_values_below(self, row: Row, columns: list[int]) -> None:
        """A table of the voyage may have a setting's name as a heading."""
        for n in columns:
            if (found := setting_named(row.text(n))) and not self._hidden:
                below = (it for it in self.sheet.rows if 0 < it.number - row.number <= _LONGEST_VOYAGE)
                for each in (it for it in below if it.text(n) and not is_figure(it.cell(n))):
                    statement = Statement(row.text(n), ":", each.text(n), [n], True)
                    if is_value_of(*found, statement.value) or found[0] == "zone":
                        self._note_mentions(self.sheet.place(each), statement)

    def _names_a_port(self, row: Row) -> bool:
        """Whether "Port" is a label, as before "Riga", and not the side of a figure."""
        significant = [n for n in self.account.unused(row) if matters(row, n)]
        ports = [n for n in significant if row.text(n).lower() == "port"]
        return bool(significant) and significant == [
            n for n in ports if row.text(n + 1) or not self._has_weights
        ]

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
        found = list(statements(row, row.filled(), self.sheet))
        if not all(map(_is_no_weight, found)):
            return False
        self.read_line(row)
        return True

    def read_beside(self, row: Row, columns: list[int], headed: set[int], of_space: bool) -> set[int]:
        """Settings to the side of the table; the columns that they fill. `headed` columns speak of their row."""
        taken: set[int] = set()
        for statement in statements(row, columns, self.sheet):
            key, unit = setting_named(statement.name) or ("", "")
            plain = statement.marked and statement.sign == "="
            own = statement.columns[0] in headed
            if own and not plain and (key in ("", "density") or not is_value_of(key, unit, statement.value)):
                continue
            if (own and not plain) or (key == "density" and of_space and own):
                raise InputError(
                    f'"{statement.name}" may be a setting, or a remark on this row. Put a setting above the '
                    f'header, as "# {key} = {statement.value}".'
                )
            if self._take(row, statement):
                taken.update(statement.columns)
        return taken

    def _take(self, row: Row, statement: Statement) -> bool:
        """Use a setting, stop at what is nearly one, and let the rest be."""
        name, sign, value, columns, marked = statement
        key, unit = setting_named(name) or ("", "")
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
        if key == "zone":
            value = _ZONE_LETTERS.get(value.lower(), value)
        self._settings.put(key, unit, value, self.sheet.place(row), self.sheet.decimal)
        self.account.use(row, columns)
        return True

    def _note_near_miss(self, row: Row, statement: Statement) -> None:
        name, sign, value, _, marked = statement
        where = self.sheet.file, self.sheet.place(row)
        likely = likely_setting(name, value) if value else None
        short = len(name.split()) <= 2 or (len(name.split()) <= 4 and len(value.split()) <= 3)
        if marked and sign == "=" and (likely or (short and re.fullmatch(r"[\w .()/-]+", name))):
            raise unknown_setting(name, likely)
        figure, unit = split_number(value)
        weighs = figure and is_unit(unit) and (MASS.factor(unit) or "ton" in unit)
        if weighs and not marked and sign != "," and not may_be_total(name):
            raise InputError(
                f'"{name}" has a weight, but is not in the table. Give it a row, or begin it with #.'
            )
        if likely:
            self._settings.hint(likely, "", value, unknown_setting(name, likely).at(*where))
            return
        for key, unit, text in settings_in_clauses(f"{name}{sign} {value}"):
            self._settings.hint(key, unit, text, self._doubt(self.sheet.place(row), key, unit, text))

    def _note_mentions(self, place: str, statement: Statement) -> None:
        """A title may speak of a setting, or of a cargo that has rules of its own."""
        name, sign, value, _, marked = statement
        text = f"{name}{sign if sign in '=:' else ''} {value}"[:500].strip()
        is_title = not marked or len(words(text)) <= _SHORT_REMARK or "cargo" in words(name)[:2]
        if value and not re.search("[=:(]", value) and _PROPER_NAMES.fullmatch(" ".join(words(name))):
            is_title = False
        for key, unit, said in (*zones_mentioned(text, is_title), *values_mentioned(text, is_title)):
            self._settings.mention(key, unit, said, self._doubt(place, key, unit, said))
        if limit := draft_limit(text):
            problem = (
                f'a draft limit of {limit} would not be checked. Give the depth, as "# water_depth = ...", and '
                '"# keel_clearance = ..." if one is required. Or remove these words.'
            )
            self._settings.limit_draft(limit, InputError(problem, self.sheet.file, place))
        if is_title and (role := role_declared(text)):
            self._settings.roles.append((role, place))

    def _doubt(self, place: str, key: str, unit: str, text: str) -> InputError:
        key = key.replace("headroom", "air_draft_limit")
        usual = {"zone": "summer", "density": SEA_WATER}
        otherwise = f'write "# {key} = {usual[key]}"' if key in usual else "change the words"
        return InputError(
            f'these words may mean the setting {key}. If so, write "# {key} = {f"{text} {unit}".strip()}" '
            f"in a row of its own. If not, {otherwise}.",
            self.sheet.file,
            place,
        )
