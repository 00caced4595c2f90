"""The commands that set up a ship: `new`, `build`, `show` and `deploy`."""

import shlex
from pathlib import Path

from draftmark.files.text import write_whole
from draftmark.text import ship_tables
from draftmark.text.figures import Units
from draftmark.text.particulars import accuracy_lines, build_lines, particulars_text
from draftmark.text.table import Table
from hull_tables.samples import sample_folder, sample_names
from onboard import InputError, Ship
from onboard.wording import name_key, suggestion
from tui.building import build_with_progress
from tui.commands.options import (
    IMPERIAL,
    TABLES,
    argument,
    between,
    command,
    flag,
    number,
    option,
    repeated,
    whole_number,
)

_TEMPLATES = Path(__file__).parent.parent / "templates"
_BY_TRIM = {
    "hydrostatics": ship_tables.hydrostatics,
    "cross-curves": ship_tables.cross_curves,
    "limiting-kg": ship_tables.limiting_kg,
}
_WHOLE = {"trim": ship_tables.trim_table, "bonjean": ship_tables.bonjean}
_NAMES = ", ".join([*_BY_TRIM, *_WHOLE])


@command(
    argument("folder", "FOLDER", "Where to write the files. It is made if it does not exist."),
    option("--sample", "NAME", f"Copy a sample ship: {', '.join(sample_names())}."),
)
def new(folder: Path, sample: str | None) -> None:
    """Write an example ship file, sensor file and condition."""
    source = sample_folder(sample) if sample else _TEMPLATES
    templates = {it.name: it for it in source.iterdir() if it.suffix in (".toml", ".csv")}
    if folder.is_file():
        raise InputError("this is a file. Name a folder.", folder)
    for name in templates:
        if (folder / name).exists():
            raise InputError("this file exists, so nothing was written. Name a new folder.", folder / name)
    folder.mkdir(parents=True, exist_ok=True)
    for name, template in templates.items():
        write_whole(folder / name, template.read_bytes())
    condition = "loading.csv" if sample else "condition.csv"
    print(f"Wrote {', '.join(sorted(templates))} in {folder}. Next:\n")
    print(f"  cd {shlex.quote(str(folder))}")
    print("  draftmark build ship.toml")
    print(f"  draftmark check ship.tables {condition}")
    print(f"  draftmark deck ship.tables {condition}")


@command(
    argument("ship", "SHIP.toml", "The ship file."),
    option("--output -o", "FILE", "The table file to write. Default: beside the ship file.", Path),
    option("--cores", "N", "How many processor cores to use. Default: all.", between(1, read=whole_number)),
)
def build(ship: Path, output: Path | None, cores: int | None) -> None:
    """Make the table file from a hull or a booklet."""
    output = output or ship.with_suffix(".tables")
    if (
        output.suffix.lower() in (".toml", ".csv", ".xlsx", ".stl", ".pdf")
        or output.resolve() == ship.resolve()
    ):
        raise InputError("the tables would overwrite a source file. Name the output NAME.tables.", output)
    built = build_with_progress(ship, cores)
    write_whole(output, built.tables)
    made = Ship.open(output)
    print(*build_lines(made), *accuracy_lines(made), *(f"Warning: {it}" for it in made.warnings), sep="\n")
    print(f"Wrote {output}: {made.name}, {len(built.tables) / 1024:.0f} KiB, fingerprint {made.fingerprint}.")


@command(
    TABLES,
    argument("what", "WHAT", f"{_NAMES}, or the name of a tank.", str, optional=True),
    flag("--csv", "Print CSV, metric, with more rows and more trims.", dest="as_csv"),
    repeated("--trim", "M", "Trim, positive by the stern. May be repeated.", number),
    IMPERIAL,
)
def show(tables: Path, what: str | None, as_csv: bool, trim: list[float], imperial: bool) -> None:
    """Print the particulars and the accuracy of the tables, or one table."""
    ship = Ship.open(tables)
    if what is None and as_csv:
        raise InputError(f"--csv needs a table. Name one of {_NAMES}, or a tank.", tables)
    if what is None:
        print(particulars_text(ship))
        return
    table = _table(ship, what, trim, as_csv)
    if not table.rows:
        raise InputError(f"the tables have no {what} at that trim. Give a smaller --trim, in metres.", tables)
    print(ship_tables.table_csv(table) if as_csv else ship_tables.table_text(table, Units(imperial)))


def _table(ship: Ship, what: str, trims: list[float], close: bool) -> Table:
    key = name_key(what).replace("crosscurves", "cross-curves").replace("limitingkg", "limiting-kg")
    if key in _BY_TRIM:
        return _BY_TRIM[key](ship, trims or (ship_tables.service_trims(ship) if close else [0.0]), close)
    if trims:
        raise InputError("--trim is only for hydrostatics, cross-curves and limiting-kg. Leave it out.")
    if key in _WHOLE:
        return _WHOLE[key](ship)
    space = ship.find_space(what)
    if space is None:
        hint = suggestion(what, [*_BY_TRIM, *_WHOLE, *(it.name for it in ship.spaces)])
        raise InputError(
            f'there is no table "{what}".{hint} Name one of {_NAMES}, or a tank.', ship.tables.path
        )
    return ship_tables.space_table(space, close)


@command(
    TABLES,
    option("--sensors", "FILE", "The sensor file, with the board's pins.", Path, required=True),
    option("--condition", "FILE", "The condition to start from, as CSV or XLSX.", Path),
    option("--port", "URL", "The board's USB port, such as /dev/ttyACM0 or COM3."),
    option("--to-dir", "FOLDER", "Write the same files to a folder, not to a board.", Path),
    flag("--replace-condition", "Replace the condition that the crew saved on the board."),
)
def deploy(
    tables: Path,
    *,
    sensors: Path,
    condition: Path | None,
    port: str | None,
    to_dir: Path | None,
    replace_condition: bool,
) -> None:
    """Put the program and the ship's tables on a MicroPython board."""
    from tui.deployment import Deployment

    if (port is None) == (to_dir is None):
        raise InputError("give either --port, for a board, or --to-dir, for a folder.")
    if replace_condition and not condition:
        raise InputError("--replace-condition needs a new condition. Add --condition FILE.")
    deployment = Deployment(tables, sensors, condition, replace_condition)
    print(deployment.to_folder(to_dir) if to_dir else deployment.to_board(str(port)))
