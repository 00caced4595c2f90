"""`draftmark build`."""

from pathlib import Path
from typing import Annotated

import typer

from draftmark.files.text import write_whole
from draftmark.text.particulars import accuracy_lines, build_lines
from onboard import InputError, Ship


def build(
    ship: Annotated[Path, typer.Argument(metavar="SHIP.toml", help="The ship file.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The table file. Otherwise beside the ship file.")
    ] = None,
    cores: Annotated[int | None, typer.Option(min=1, help="How many to use. Otherwise all.")] = None,
) -> None:
    """Make the table file from a hull or a booklet."""
    from tui.building import build_with_progress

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
