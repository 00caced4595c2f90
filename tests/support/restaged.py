"""A test ship with other keys for her rules. Only that stage is run again, which takes milliseconds."""

import tempfile
from pathlib import Path

from draftmark.files.toml import read_keys
from hull_tables.context import BuildContext
from hull_tables.hull_geometry import read_geometry
from hull_tables.rules.stage import tabulate_rules
from hull_tables.ship_file.ship import ShipFile
from hull_tables.workers import Workers
from onboard import InputError
from tests.support.portable import ship
from tests.support.tables import ship_file


def restaged(name, tables="", rules=(), files=None):
    """The ship, less her own keys from [weather] on, and with `tables`. Her build's notes are in `notes`."""
    source = ship(name).tables
    text = (
        ship_file(name)
        .read_text("utf-8")
        .partition("[weather]")[0]
        .replace("rules = []", f"rules = {list(rules)}")
    )
    with tempfile.TemporaryDirectory() as folder, Workers(1) as workers:
        path = Path(folder) / "ship.toml"
        for file, content in {path.name: text + tables, **(files or {})}.items():
            (path.parent / file).write_text(content, encoding="utf-8")
        context = BuildContext(path, read_keys(path, ShipFile), workers, particulars=source.json("ship"))
        context.geometry = read_geometry(context)
        context.shapes, context.notes = dict(enumerate(context.geometry.spaces)), []
        context.particulars = source.json("ship") | {"rules": list(context.keys.rules)}
        context.sections = {it: source.section(it) for it in source.names() if not it.startswith("rules/")}
        try:
            tabulate_rules(context)
        except InputError as error:
            raise error.at(path) from None
    built = context.ship()
    built.notes = context.notes
    return built
