"""One row of a condition file in the core's terms: its units, origins and signs."""

import re

from draftmark.files.cells import Labelled, Row, side_named
from draftmark.files.conditions.weights_in_words import WHOLE_CONTENTS
from draftmark.files.faults import Faults
from draftmark.files.tables import Column, Reading, Table, origin_x, signed
from onboard.errors import InputError
from onboard.ship import Ship
from onboard.space import Space
from onboard.weight import AMOUNTS

Entry = dict[str, float | str]

_FROM_MIDSHIPS = 0.6  # of lpp: nothing aboard is further from midships
_STOWAGE_FACTORS = (1 / 23, 20.0)  # m3/t; the inverse of the densities that a weight may have
_DOUBTFUL_FILL = 1.0  # per cent; up to this a fill may have been meant as a share of one


class Entries:
    """Reads rows. Where some figures of an axis have a side letter, one without may have lost it."""

    def __init__(self, table: Table, ship: Ship) -> None:
        self.table, self.ship = table, ship
        self._lettered = {
            table.fields[key].axis
            for key, column in table.columns.items()
            if table.fields[key].axis and any(self._has_letter(row, column) for row in table.rows)
        }

    def _has_letter(self, row: Row, column: Column) -> bool:
        try:
            reading = self.table.reading(row, column)
        except InputError:
            return False
        return bool(reading and reading.toward)

    def read(self, row: Row, space: Space | None) -> Entry:
        entry: Entry = {}
        with Faults() as faults:
            for key, column in self.table.columns.items():
                try:
                    if key != "name" and (value := self._value(row, key, column, space)) is not None:
                        entry[key] = value
                except InputError as error:
                    faults.add(error)
        if space and self._is_dashed(row) and not any(key in entry for key in (*AMOUNTS, "volume", "fsm")):
            entry["mass"] = 0.0
        return entry

    def _is_dashed(self, row: Row) -> bool:
        """A dash for the contents says that the space is empty. An empty cell may have been forgotten."""
        return any(self.table.text(row, key) for key in ("mass", "fill", "sounding", "volume"))

    def _value(self, row: Row, key: str, column: Column, space: Space | None) -> float | str | None:
        text = row.text(column.position)
        if key == "fsm" and text.lower().rstrip(".") in ("max", "maximum"):
            return "max"
        if self.table.fields[key].measure is None:
            return text.strip("-–—") or None
        if key == "tcg" and space and side_named(text) == _side_of(space):
            return None
        if space and key in (*AMOUNTS, "volume") and text.startswith(("+", "＋")):
            raise InputError(
                f'{column}: "{text}" has a plus sign. {WHOLE_CONTENTS} Give the whole, with no sign.'
            )
        reading = self.table.reading(row, column)
        if reading is None:
            return None
        if self.table.fields[key].axis == "x":
            return self._forward_of_ap(row, column, reading)
        return (
            self._to_starboard(row, column, reading) if self.table.fields[key].axis == "y" else reading.value
        )

    def _to_starboard(self, row: Row, column: Column, reading: Reading) -> float:
        positive = column.heading.positive
        if positive not in (None, "port", "starboard"):
            raise self.table.sheet.error(f'{column}: write "+port" or "+stbd".', self.table.header)
        if "y" in self._lettered and not (reading.toward or positive) and reading.value > 0:
            text = row.text(column.position)
            raise InputError(
                f'{column}: {text} has no side, but other rows have. Write "{text} P" or "{text} S".'
            )
        return signed(reading, positive or "starboard")

    def _forward_of_ap(self, row: Row, column: Column, reading: Reading) -> float:
        """The ends of a spread weight are measured as its lcg is, unless their own headings say otherwise."""
        table, lpp, own = self.table, self.ship.lpp, column.heading
        heading = own if own.origin or own.positive else table.columns.get("lcg", column).heading
        if reading.toward:
            return origin_x(heading.origin or "midships", lpp) + signed(reading, "forward")
        origin = heading.origin or "ap"
        unsaid = not heading.positive and origin != "ap" and reading.value
        if "x" in self._lettered and (
            unsaid or (not heading.origin and reading.value < _FROM_MIDSHIPS * lpp)
        ):
            text = row.text(column.position).lstrip("+-")
            raise InputError(
                f"{column}: {row.text(column.position)} has no letter, but other figures have F or A, from "
                f'midships. Write "{text} F" or "{text} A".'
            )
        if heading.positive in ("port", "starboard") or unsaid:
            raise table.sheet.error(
                f'{column} does not say which way is positive. Add "+fwd" or "+aft" to its heading.',
                table.header,
            )
        if heading.positive == "aft" and not heading.origin:
            raise table.sheet.error(
                f'{column} does not give its origin. Add "from midships" or "from FP".', table.header
            )
        return origin_x(origin, lpp) + signed(reading, heading.positive or "forward")

    def for_core(self, row: Row, name: str, space: Space | None, typed: Entry) -> Entry:
        """A stowage factor as a density, and a volume as a fill; a fill that is surely small as a weight."""
        entry = dict(typed)
        stowage, volume = entry.pop("stowage", None), entry.pop("volume", None)
        if isinstance(stowage, float):
            if stowage <= 0 or "density" in entry:
                raise InputError(f'"{name}": give a stowage factor above 0, or a density. Do not give both.')
            if not _STOWAGE_FACTORS[0] <= stowage <= _STOWAGE_FACTORS[1]:
                raise InputError(
                    f'"{name}": a stowage factor of {stowage:g} m3/t is not possible. Correct it, or give '
                    'its unit in the heading, as in "stowage factor (ft3/t)" or "stowage factor (ft3/LT)".'
                )
            entry["density"] = 1 / stowage
        if space is None:
            if isinstance(volume, float) and volume:
                _check_loose_volume(self.ship, name, volume, entry)
            return entry
        if isinstance(volume, float):
            share = 100 * volume / space.capacity
            fill = float(entry.setdefault("fill", 100.0 if 100 < share < 100.1 else share))
            if abs(fill - share) > 1:
                raise InputError(
                    f'"{name}": its volume is {share:.1f} % of the space, but its fill is {fill:g}. '
                    "Give only one of them."
                )
        fill, density = float(entry.get("fill", 0)), entry.get("density", space.density)
        sure = volume is not None or self._says_per_cent(row)
        if 0 < fill <= _DOUBTFUL_FILL and sure and density and "mass" not in entry:
            entry["mass"] = space.capacity * float(entry.pop("fill")) / 100 * float(density)
        return entry

    def _says_per_cent(self, row: Row) -> bool:
        column = self.table.columns.get("fill")
        cell = row.cell(column.position) if column else ""
        return isinstance(cell, Labelled) or re.search("%|cent|pct", str(cell)) is not None


def _side_of(space: Space) -> str:
    tcg = space.contents(space.capacity).tcg
    return "port" if tcg < -0.01 else "starboard" if tcg > 0.01 else "centre"


def _check_loose_volume(ship: Ship, name: str, volume: float, entry: Entry) -> None:
    """The volume of a weight in no space is harmless only where it gives the same weight."""
    mass, density = float(entry.get("mass", 0)), float(entry.get("density", 0))
    if not density or abs(volume * density - abs(mass)) > 0.01 * abs(mass) + 0.051:
        raise InputError(
            f'"{name}" is not a tank or hold, so its volume would not be used.{ship.suggest_space(name)} '
            "For any other weight, give tonnes and leave the volume empty."
        )
