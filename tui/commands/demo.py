"""`draftmark demo`."""

from typing import Annotated

import typer

from tui.commands.arguments import Imperial
from tui.commands.screen_options import LookOption


def demo(
    sample: Annotated[str, typer.Option(help="The sample ship to load.", metavar="NAME")] = "coaster",
    look: LookOption = None,
    imperial: Imperial = False,
) -> None:
    """Watch a sample ship being loaded, live from simulated sensors, and one undeclared weight being caught."""
    from tui.demo import demo_files

    files = demo_files(sample)

    from tui.demo import demo_app, tell
    from tui.starting import has_terminal, show

    with demo_app(files, look, imperial) as app:
        (show if has_terminal() else tell)(app)
    raise typer.Exit(app.return_code or 0)
