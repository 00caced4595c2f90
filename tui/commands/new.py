"""`draftmark new`."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from draftmark.files.text import write_whole
from hull_tables.samples import sample_folder, sample_names
from onboard import InputError

_TUI = Path(__file__).parent.parent


def new(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="It is made if need be.")],
    sample: Annotated[
        str | None, typer.Option(metavar="NAME", help=f"Copy a sample ship: {', '.join(sample_names())}.")
    ] = None,
) -> None:
    """Write a commented ship file, sensor file and condition to start from."""
    source = sample_folder(sample) if sample else _TUI / "templates"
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
