"""How the commands that make a paper hand it over."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from draftmark.papers.paper import Paper

Output = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="FILE", help="Save it as .pdf, .txt, .xlsx or .csv."),
]
Readings = Annotated[Path, typer.Argument(metavar="READINGS", help="A TOML file; `new` writes an example.")]


def hand_over(
    paper: "Paper",
    output: Path | None,
    data: dict[str, Any] | None = None,
    inputs: Sequence[Path | None] = (),
) -> None:
    """Saves the paper if there is a file for it, and prints `data` as JSON, or else the paper or its verdict."""
    from draftmark.papers.paper import Verdict
    from draftmark.papers.saving import as_text, save

    if output:
        save(paper, output, inputs)
    if data is not None:
        print(json.dumps(data, indent=1, allow_nan=False))
    elif output:
        if isinstance(top := paper.blocks[0], Verdict):
            print(top.words, top.detail, sep="\n")
        print(f"Wrote {output}.")
    else:
        print(as_text(paper, to_sign=False), end="")
