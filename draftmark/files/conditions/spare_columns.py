"""The columns of a condition that are not read, and the proof that each holds no weight's data."""

import itertools
import re
from collections.abc import Mapping

from draftmark.files.cells import Row, begins_with_figure, column_letter, side_named
from draftmark.files.conditions.columns import (
    counts,
    filled,
    is_count,
    is_marked,
    plain_number,
    title_of,
)
from draftmark.files.conditions.settings import is_value_of, setting_named
from draftmark.files.faults import Faults
from draftmark.files.left_out import Account, is_figure, matters
from draftmark.files.spelling import closest, squashed
from draftmark.files.tables import Column, Table
from draftmark.files.units import FOOT, LONG_TON, MASS, VOLUME, split_number, words
from onboard.errors import InputError
from onboard.ship import Ship
from onboard.weight import COLUMNS, NO, Weight

_REMARKS = re.compile(r"remarks?|notes?|comments?")
_SERIALS = re.compile(r"|no|nr|number|n|s ?/? ?no?|s[lr] no|serial|item|line|row")
_LABELS = re.compile(
    r"pos|id|code|ref\w*|group|type|kind|category|contents?|port|date|time"
    r"|(?!total|max).+ (?:no|nr|number|id|code|date)"
)
_MOMENT = re.compile(
    r"(?:.* )?(?:[ltvxyz]|long|trans|vert)?(?:mom|moment|mmt)s?(?: .*)?|m ?(?:[ltvxyz]|long|trans|vert)"
)
_WAYS = {
    "lcg": "l|long|longitudinal|x|lcg",
    "tcg": "t|trans|transverse|y|tcg",
    "vcg": "v|vert|vertical|z|vcg|kg",
}
_CHANGES_MEANING = ("unit", "units", "side", "ps", "fa")
_OTHER_UNITS = ("kg", "kgs", "lb", "lbs", "lt", "ft", "feet", "cm", "mm")
_SWITCHES = re.compile(r"includ\w+|used?|active|enabled|counts?|counted|aboard|on ?board|loaded")
_MARK_IT = 'To ignore the column, begin its heading with #, as in "# price".'


class SpareColumns:
    """`weights` are those that the rows gave, by row number; the lightship's row has the lightship."""

    def __init__(self, table: Table, ship: Ship, account: Account) -> None:
        self.table, self.ship, self.account = table, ship, account
        rivals = [it for it in table.repeated if it.heading.key == "name"]
        self.columns = sorted([*table.others, *rivals])
        self._counts = counts(table)
        self._unread: set[int] = set()
        self._summed = [
            it
            for it in self.columns
            if not is_marked(it) and (_is_moment(it) or title_of(it) == "capacity" or self._counts_pieces(it))
        ]

    def _counts_pieces(self, column: Column) -> bool:
        serial = _SERIALS.fullmatch(title_of(column)) and not self._counts.get(column)
        return is_count(column) and not serial

    def figures(self, row: Row) -> dict[str, float]:
        """The row's figures in the columns that a total may add up."""
        numbers = {
            f"column {column_letter(it.position)}": plain_number(self.table, row, it) for it in self._summed
        }
        return {key: number for key, number in numbers.items() if number is not None}

    def prove(
        self, weights: Mapping[int, Weight], totals: set[int], unread: set[int], faults: Faults
    ) -> None:
        """List each column with its reason, or add its faults. The sets hold the numbers of rows."""
        self._unread = unread
        rows = [row for row in self.table.rows if row.number not in totals]
        for column in self.columns:
            cells = filled(column, rows if column in self._summed else self.table.rows)
            reason = "in doubt"
            with faults.caught():
                self._refuse_signs(column, rows)
                reason = self._reason(column, cells, weights) if cells else "no figures of a weight"
            self.account.leave_column(column.position, column.title, self.table.rows, reason)

    def _reason(self, column: Column, rows: list[Row], weights: Mapping[int, Weight]) -> str:
        title, at = title_of(column), column.position
        if is_marked(column):
            return "marked with #"
        self._refuse_setting(column, rows)
        if column.heading.key == "name":
            self._refuse_tank(column, rows, weights)
        significant = [row for row in rows if matters(row, at)]
        if not (column.heading.key == "name" or _REMARKS.fullmatch(title) or _LABELS.fullmatch(title)):
            counted = column in self._counts and not _SERIALS.fullmatch(title)
            significant = [
                row for row in rows if counted or matters(row, at) or begins_with_figure(row.cell(at))
            ]
        self._refuse_words(column, rows, weights)
        significant = [row for row in significant if not side_named(row.cell(at))]
        if _LABELS.fullmatch(title):
            self._refuse_each(
                column,
                [row for row in significant if self._may_be_cut(column, row)],
                "may be part of the figure before it",
            )
            weighed = [row for row in significant if MASS.factor(split_number(row.text(at))[1])]
            self._refuse_each(column, weighed, "is a weight")
            self._refuse_each(column, self._like_arms(column, significant, weights), "may be a tcg")
            return "labels"
        if _REMARKS.fullmatch(title):
            self._refuse_each(column, significant, "is a figure")
            return "remarks"
        if significant:
            return self._proof_of_figures(column, significant, weights)
        sides = any(side_named(row.cell(at)) for row in rows)
        if self._likely(column, 0.75) or (squashed(title) in _CHANGES_MEANING and not sides):
            raise self._unknown(column, rows[0], 0.75)
        return "words only"

    def _refuse_words(self, column: Column, rows: list[Row], weights: Mapping[int, Weight]) -> None:
        """A side that the weight is not on, another unit, and a "no" that takes the row out."""
        title, at = title_of(column), column.position
        sides = [row for row in rows if side_named(row.cell(at))]
        if _LABELS.fullmatch(title):
            sides = [row for row in sides if side_named(row.cell(at)) in ("port", "starboard")]
        else:
            self._refuse_each(
                column, [row for row in rows if row.text(at).lower() in _OTHER_UNITS], "is a unit"
            )
        if _REMARKS.fullmatch(title) or not title or 2 * len(sides) >= len(rows):
            wrong = [row for row in sides if not self._is_on(row.text(at), weights.get(row.number))]
            self._refuse_each(column, wrong, "is a side")
        if _SWITCHES.fullmatch(title):
            self._refuse_each(
                column,
                [row for row in rows if row.text(at).lower() in NO],
                "may mean that the weight is not aboard",
            )

    def _refuse_signs(self, column: Column, rows: list[Row]) -> None:
        """A minus in a cell of its own beside an arm. A column that has only dashes may just be empty."""
        table, at = self.table, column.position
        arms = [
            it for key, it in table.columns.items() if table.fields[key].axis and abs(it.position - at) == 1
        ]
        marks = {row.text(at) for row in rows} - {""}
        sided = squashed(title_of(column)) in (*_CHANGES_MEANING, "sign")
        if not is_marked(column) and marks <= set("+-–−") and ("+" in marks or sided):
            minus = [row for row in rows if row.text(at) not in ("", "+")]
            signed = [row for row in minus if any((plain_number(table, row, it) or 0) > 0 for it in arms)]
            self._refuse_each(column, signed, "may be a sign")

    def _like_arms(self, column: Column, rows: list[Row], weights: Mapping[int, Weight]) -> list[Row]:
        """The figures under "Pos" or "Port", if all could be the tcg that their rows lack, and not all labels."""
        title, rows = title_of(column), [row for row in rows if row.number in weights]
        numbers = [plain_number(self.table, row, column) for row in rows]
        arms = [it for it in numbers if it is not None and abs(it) <= self.ship.breadth / 2]
        if title not in ("pos", "port") or len(arms) < len(rows):
            return []
        if any("tcg" in weights[row.number].entry for row in rows):
            return []
        beside_tcg = title == "port" and "tcg" in self.table.columns
        placed = column.position > self.table.columns["name"].position
        return rows if beside_tcg or any(it < 0 or (placed and it % 1) for it in arms) else []

    def _proof_of_figures(self, column: Column, rows: list[Row], weights: Mapping[int, Weight]) -> str:
        title = title_of(column)
        numbers = [plain_number(self.table, row, column) for row in rows]
        if _SERIALS.fullmatch(title) and self._are_serial(column, rows, numbers):
            return "serial numbers"
        if column in self._counts:
            if self._counts[column]:
                return self._counts[column]
            raise self.table.sheet.error(
                f"{column} may count pieces, but a weight is never multiplied. Give each row's whole weight. "
                f"{_MARK_IT}",
                self.table.header,
            )
        triples = [(row, it, weights.get(row.number)) for row, it in zip(rows, numbers, strict=True)]
        if _is_moment(column):
            keys = [key for key, way in _WAYS.items() if re.search(rf"(?:^|\bm| )(?:{way})(?:\b|m)", title)]
            wrong = ([it[0] for it in triples if not self._is_moment_of(key, *it)] for key in keys or _WAYS)
            self._refuse_each(column, min(wrong, key=len), "is not the weight times its lever")
            return "moments that agree with weight times lever"
        if title == "capacity":
            unlike = [row for row, number, weight in triples if not _is_capacity(column, number, weight)]
            self._refuse_each(column, unlike, "is not the capacity of a tank or hold of that name")
            return "capacities that agree with the ship's tables"
        measure = self.table.fields[column.heading.key].measure if column.heading.key else None
        if measure:
            raise self.table.sheet.error(
                f"{column}: {measure.refusal(column.heading.unit)}", self.table.header
            )
        raise self._unknown(column, rows[0], 0.6)

    def _are_serial(self, column: Column, rows: list[Row], numbers: list[float | None]) -> bool:
        """Before the names they may have gaps or start again; elsewhere they must run 1, 2, 3."""
        whole = [int(it) for it in numbers if it is not None and it == int(it) and it >= 0]
        if len(whole) < len(numbers):
            return False
        steps = [b - a for a, b in itertools.pairwise(whole)]
        title, in_order = title_of(column), whole[0] <= 1 and set(steps) <= {1}
        if column.position > self.table.columns["name"].position:
            return in_order and len(whole) >= (2 if title in ("no", "nr", "") else 3)
        distinct = len(set(whole)) == len(whole) and max(whole) < 2 * len(whole) and title != "number"
        even = (
            len(set(steps)) == 1
            and steps[0] > 0
            and (len(steps) > 1 or whole[0] >= 100)
            and steps[0] in (1, 10)
        )
        grouped = whole[0] == 1 and all(
            step == 1 or (number == 1 and below.number > above.number + 1)
            for step, number, (above, below) in zip(steps, whole[1:], itertools.pairwise(rows), strict=True)
        )
        return in_order or distinct or even or grouped

    def _is_moment_of(self, key: str, row: Row, moment: float | None, weight: Weight | None) -> bool:
        """In the row's own units and origin, or in tonnes and metres from the aft perpendicular."""
        if moment is None or weight is None:
            return moment == 0
        table, lever = self.table, getattr(weight, key)
        pairs = [(weight.mass, lever)]
        column, heavy = table.columns.get(key), table.columns.get("mass")
        mass = weight.mass / (table.factor(heavy) if heavy else 1.0)
        if column and (
            reading := table.reading(row, column) if is_figure(row.cell(column.position)) else None
        ):
            typed = reading.value / table.factor(column)
            pairs += [(mass, typed), (mass, -typed)] if reading.toward else [(mass, typed)]
        elif key == "lcg":
            pairs += [(weight.mass, sign * (lever - self.ship.lpp / 2)) for sign in (1, -1)]
        else:
            pairs.append((weight.mass / LONG_TON, lever / FOOT))
        slack = 0.011 if key in weight.entry or not weight.space else 0.051
        return any(abs(moment - m * arm) <= 0.51 + slack * abs(m) + 0.002 * abs(moment) for m, arm in pairs)

    def _is_on(self, side: str, weight: Weight | None) -> bool:
        """Whether the weight lies on that side. F or A alone may instead say where its lcg is measured from."""
        if weight is None:
            return False
        ahead = weight.lcg - self.ship.lpp / 2 if len(side) > 1 or weight.space else 0.0
        ways = {"starboard": weight.tcg, "port": -weight.tcg, "forward": ahead, "aft": -ahead}
        return ways[side_named(side) or ""] > 0

    def _may_be_cut(self, column: Column, row: Row) -> bool:
        """Whether a figure among labels may be the end of a row that a comma made too long."""
        table, at = self.table, column.position
        if table.sheet.delimiter != "," or not table.sheet.is_number(row.cell(at)):
            return False
        before = [
            it.position for key, it in table.columns.items() if table.fields[key].measure and it.position < at
        ]
        if not any(row.text(n).lstrip("-").isdigit() and row.text(n + 1)[:1].isdigit() for n in before):
            return False
        others = [each.cell(at) for each in table.rows[:50] if each is not row]
        return 2 * sum(map(is_figure, others)) <= len(others)

    def _refuse_setting(self, column: Column, rows: list[Row]) -> None:
        found, value = setting_named(column.title), rows[0].text(column.position)
        if found and is_value_of(*found, value):
            raise self.table.sheet.error(
                f'{column} is a setting of the whole condition. Write "# {found[0]} = {value}" above the header.',
                self.table.header,
            )

    def _refuse_tank(self, column: Column, rows: list[Row], weights: Mapping[int, Weight]) -> None:
        """Of two columns of names, the one that is not read may hold the tank."""
        spaces = [(row, self.ship.find_space(row.text(column.position))) for row in rows]
        lost = [
            row
            for row, space in spaces
            if space and space.is_tank and row.number in weights and weights[row.number].space is not space
        ]
        self._refuse_each(
            column, lost, f"is a tank, but the names are read from {self.table.columns['name']}"
        )

    def _refuse_each(self, column: Column, rows: list[Row], fault: str) -> None:
        comma = "Look for a comma in a number. " if self.table.sheet.delimiter == "," else ""
        with Faults() as faults:
            for row in (row for row in rows if row.number not in self._unread):
                text = row.text(column.position)[:40]
                hint = comma if text.replace(".", "").isdigit() and "is not" not in fault else ""
                problem = (
                    f'{column}: "{text}" {fault}. It would not be used. {hint}Correct the row. {_MARK_IT}'
                )
                faults.add(self.table.sheet.error(problem, row))

    def _likely(self, column: Column, likeness: float) -> str | None:
        return closest(title_of(column), [key for key in COLUMNS if key not in self.table.columns], likeness)

    def _unknown(self, column: Column, row: Row, likeness: float) -> InputError:
        likely = self._likely(column, likeness)
        offer = f'Did you mean "{likely}"?' if likely else f"The columns are: name, {', '.join(COLUMNS)}."
        fault = "is not known" if column.title else f"has no heading, but holds a figure in row {row.number}"
        return self.table.sheet.error(f"{column} {fault}. {offer} {_MARK_IT}", self.table.header)


def _is_moment(column: Column) -> bool:
    return not column.heading.key and _MOMENT.fullmatch(title_of(column)) is not None


def _is_capacity(column: Column, number: float | None, weight: Weight | None) -> bool:
    if number is None or weight is None or weight.space is None:
        return number == 0
    unit = " ".join(words(column.title)[1:])
    volume, density = weight.space.capacity, weight.density or weight.space.density or 0.0
    sizes = [volume / (VOLUME.factor(unit) or 1.0), volume * density / (MASS.factor(unit) or 1.0)]
    return any(abs(number - size) <= 0.025 * size + 0.051 for size in sizes)
