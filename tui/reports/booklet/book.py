"""The booklet's cover, and its chapters in their order."""

from collections.abc import Callable
from typing import NamedTuple

from onboard import InputError
from tui.reports.booklet import conditions, hand_form, hydrostatics, particulars, spaces, stability, trim
from tui.reports.booklet.source import Missing, Source
from tui.reports.charts.scene import Scene
from tui.reports.charts.ship import ship_picture
from tui.reports.loading.summary import self_test_failed
from tui.reports.paper import Block, Chapter, Contents, Heading, Paper, Text

_STANDING = (
    "Worked out from the ship's table file. No flag state or class has approved this print; "
    "where it differs from her approved booklet, that one holds."
)


class Part(NamedTuple):
    title: str
    make: Callable[[Source], list[Block]]
    new_page: bool = True


PARTS = (
    Part("Particulars", particulars.particulars),
    Part("Strength limits", particulars.strength_limits, new_page=False),
    Part("Body plan", particulars.body_plan, new_page=False),
    Part("Hydrostatics", hydrostatics.hydrostatics),
    Part("Bonjean curves", hydrostatics.bonjean, new_page=False),
    Part("Trim curves", trim.trim_curves, new_page=False),
    Part("Change of drafts for a weight loaded", trim.change_of_drafts),
    Part("Deadweight scale", hydrostatics.deadweight_scale),
    Part("Cross curves", stability.cross_curves),
    Part("Flooding angles", stability.flooding_angles, new_page=False),
    Part("Limiting KG and least GM", stability.limiting_kg, new_page=False),
    Part("GM from the period of roll", stability.roll_periods, new_page=False),
    Part("Tanks", spaces.tanks),
    Part("Holds", spaces.holds, new_page=False),
    Part("Standard conditions", conditions.standard_conditions),
    Part("Calculation by hand", hand_form.hand_calculation),
)


def booklet_paper(source: Source) -> Paper:
    """A chapter that her tables cannot give is named on the cover, with the reason."""
    if not source.hydrostatics:
        raise InputError(
            "her hydrostatics have too few rows to print. Add more drafts.", source.ship.tables.path
        )
    body: list[Block] = []
    missing = []
    for title, make, new_page in PARTS:
        try:
            if blocks := make(source):
                body += [Chapter(title, new_page), *blocks]
        except Missing as why:
            missing.append(f"{title} ({why})")
    failed = self_test_failed(source.fault) if source.fault else None
    cover: list[Block] = [
        *([failed] if failed else []),
        ship_picture(Scene(source.ship)),
        particulars.main_figures(source),
        Text(_STANDING),
        *([Text(f"Left out: {'; '.join(missing)}.", "note")] if missing else []),
        Heading("Contents"),
        Contents(),
    ]
    return Paper("Trim and stability booklet", "", source.ship, cover + body, flag=failed)
