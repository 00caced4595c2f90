"""From a ship file to a table file, stage by stage."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from draftmark.files.left_out import LeftOut
from draftmark.files.toml import read_keys
from hull_tables.booklet.unchecked_limits import unchecked_limits
from hull_tables.booklet_ship import tabulate_booklet_ship
from hull_tables.context import BuildContext
from hull_tables.damage.stage import tabulate_damage
from hull_tables.encoding import json_section
from hull_tables.hull_ship import tabulate_hull_ship
from hull_tables.plausibility import check_ship, check_spaces
from hull_tables.rules import windage
from hull_tables.rules.stage import tabulate_rules
from hull_tables.ship_file.ship import ShipFile
from hull_tables.standard import store_standard_conditions
from hull_tables.strength.bonjean_sheet import read_bonjean
from hull_tables.strength.lightship import read_distribution
from hull_tables.strength.stage import tabulate_strength
from hull_tables.workers import Progress, Workers
from onboard.errors import InputError
from onboard.version import VERSION

NO_RULES = "The ship file names no rule set, so GM and the GZ curve are not checked. Add rules."


@dataclass(frozen=True)
class Built:
    """`notes` say how the input was read and what was repaired, and `left_out` what was not used.

    The tables hold both too.
    """

    tables: bytes
    notes: list[str]
    left_out: list[LeftOut] = field(default_factory=list)


def build(path: str | os.PathLike[str], progress: Progress | None = None, cores: int | None = None) -> Built:
    """The same input gives the same bytes. Where processes are spawned, call this under a `__main__` guard."""
    keys = read_keys(path, ShipFile)
    with Workers(cores, progress) as workers:
        context = BuildContext(Path(path), keys, workers, particulars=_particulars(keys))
        try:
            _tabulate(context)
        except InputError as error:
            raise error.at(path) from None
    context.sections["pc/build"] = json_section(
        {"version": VERSION, "notes": context.notes, "left_out": context.left_out}
    )
    return Built(context.table_file(), context.notes, context.left_out)


def _tabulate(context: BuildContext) -> None:
    try:
        if context.keys.booklet:
            check_ship(context)
            tabulate_booklet_ship(context)
        else:
            tabulate_hull_ship(context)
        check_spaces(context)
        tabulate_strength(context)
        tabulate_rules(context)
    except InputError as error:
        context.usage.faults.add(error)
        _read_later_sheets(context)
    context.left_out += context.usage.close()
    context.particulars["warnings"] += unchecked_limits(
        context.usage, context.keys.booklet, context.keys.summer_draft
    )
    tabulate_damage(context)
    store_standard_conditions(context)


def _read_later_sheets(context: BuildContext) -> None:
    """A build that has failed still reads the sheets of its later stages, so that one run shows every fault."""
    keys = context.keys
    with context.usage.faults.caught():
        if keys.lightship.distribution:
            read_distribution(context.open_booklet(), keys.lightship.distribution, *keys.lightship.total[:3])
    with context.usage.faults.caught():
        if keys.booklet and keys.strength.bonjean:
            read_bonjean(context.open_booklet(), keys.strength.bonjean)
    with context.usage.faults.caught():
        if keys.weather and keys.weather.table:
            windage.from_table(context, keys.weather.table)


def _particulars(keys: ShipFile) -> dict[str, Any]:
    """What the ship file gives as it stands. The hull's or the booklet's stage adds the rest."""
    plain = ("name", "lpp", "breadth", "depth", "summer_draft", "keel_thickness", "top_of_cargo", "max_list")
    marks = [(mark.name, mark.at) for mark in keys.mark]
    marks = marks or [("Aft", (0.0, 0.0)), ("Midships", (keys.lpp / 2, 0.0)), ("Forward", (keys.lpp, 0.0))]
    return {
        **{key: getattr(keys, key) for key in plain},
        "rules": list(dict.fromkeys(keys.rules)),
        "lightship": keys.lightship.total,
        "openings": [(opening.name, opening.at) for opening in keys.opening],
        "marks": [(name, (*at, 0.0 - keys.keel_thickness)[:3]) for name, at in marks],
        "warnings": [] if keys.rules or keys.criterion else [NO_RULES],
    }
