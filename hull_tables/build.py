"""From a ship file to a table file, stage by stage."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from draftmark.files.left_out import LeftOut
from draftmark.files.toml import read_keys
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
from hull_tables.workshop import Workshop
from onboard.errors import InputError
from onboard.version import VERSION

NO_RULES = "The ship file names no rule set, so GM and the GZ curve are held to none."


@dataclass(frozen=True)
class Built:
    """`notes` say how the input was read and what was mended, and `left_out` what was not used.

    The tables hold both too.
    """

    tables: bytes
    notes: list[str]
    left_out: list[LeftOut] = field(default_factory=list)


def build(path: str | os.PathLike[str], progress: Progress | None = None, cores: int | None = None) -> Built:
    """The same input gives the same bytes. Where processes are spawned, call this under a `__main__` guard."""
    keys = read_keys(path, ShipFile)
    with Workers(cores, progress) as workers:
        shop = Workshop(Path(path), keys, workers, particulars=_particulars(keys))
        try:
            _tabulate(shop)
        except InputError as error:
            raise error.at(path) from None
    shop.sections["pc/build"] = json_section(
        {"version": VERSION, "notes": shop.notes, "left_out": shop.left_out}
    )
    return Built(shop.table_file(), shop.notes, shop.left_out)


def _tabulate(shop: Workshop) -> None:
    try:
        if shop.keys.booklet:
            from hull_tables.booklet_ship import tabulate_booklet_ship

            check_ship(shop)
            tabulate_booklet_ship(shop)
        else:
            tabulate_hull_ship(shop)
        check_spaces(shop)
        tabulate_strength(shop)
        tabulate_rules(shop)
    except InputError as error:
        shop.ledger.faults.add(error)
        _read_later_sheets(shop)
    shop.left_out += shop.ledger.close()
    tabulate_damage(shop)
    store_standard_conditions(shop)


def _read_later_sheets(shop: Workshop) -> None:
    """A build that has failed still reads the sheets of its later stages, so that one run shows every fault."""
    keys = shop.keys
    with shop.ledger.faults.caught():
        if keys.lightship.distribution:
            read_distribution(shop.study(), keys.lightship.distribution, *keys.lightship.total[:3])
    with shop.ledger.faults.caught():
        if keys.booklet and keys.strength.bonjean:
            read_bonjean(shop.study(), keys.strength.bonjean)
    with shop.ledger.faults.caught():
        if keys.weather and keys.weather.table:
            windage.from_table(shop, keys.weather.table)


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
