"""Stability against displacement: cross curves, flooding angles, limiting KG and the period of roll."""

from contextlib import suppress

from draftmark.files.units import round_step
from draftmark.papers.booklet.source import Missing, Source, trim_title
from draftmark.papers.charts.graphs import Graph, Series, Spot, graphs
from draftmark.papers.paper import SERIES, Block, Heading, Text, for_print
from draftmark.text.table import Cell, Column, Table, fixed
from onboard import OutsideTables
from onboard.rules.case import Case
from onboard.rules.roll import roll_factor

_DISPLACEMENT = "Displacement, t"
_NO_CURVES = "the booklet has no cross curves"


def cross_curves(source: Source) -> list[Block]:
    if not source.cross_curves:
        raise Missing(_NO_CURVES)
    trim, level = next(iter(source.cross_curves.items()))
    heels = [it for it in level.columns[2:] if 0 < float(it.key) <= 90]
    masses = level.column("displacement")
    curves = [
        Series(it.label, masses, level.column(it.key), colour=SERIES[k % 7])
        for k, it in enumerate(
            it for it in heels if len(heels) <= 12 or float(it.key) % 10 == 0 or it.key == "5"
        )
    ]
    two_sided = " Angles below zero are to port." if float(level.columns[2].key) < 0 else ""
    blocks: list[Block] = [
        Text(
            "GZ = KN − KG × sin(heel) − TCG × cos(heel), with KG raised by the free-surface correction. The ship "
            f"is free to trim while it heels. The curves are for {trim_title(trim).lower()}.{two_sided}"
        ),
        graphs(
            [
                Graph(
                    _DISPLACEMENT, "KN, m", curves, summer=source.ship.summer_displacement, named_at_ends=True
                )
            ],
            120,
        ),
    ]
    for trim, table in source.cross_curves.items():
        blocks += [Heading(f"KN: {trim_title(trim).lower()}"), for_print(table, _unprinted(source, table))]
    return blocks


def _unprinted(source: Source, table: Table) -> list[str]:
    """Beyond 50° every other angle is enough. A booklet ship keeps the angles that its booklet prints."""
    own = getattr(source.ship.hull, "printed_heels", None)
    keys = [it.key for it in table.columns[2:]]
    if own:
        return ["trim", *(key for key in keys if abs(float(key)) not in own)]
    upright = ["0"] if getattr(source.ship.hull, "symmetric", True) else []
    return ["trim", *upright, *(key for key in keys if abs(float(key)) > 50 and float(key) % 10)]


def flooding_angles(source: Source) -> list[Block]:
    trim, level = next(iter(source.hydrostatics.items()))
    masses = [it for it in level.column("displacement") if it]
    floated = [it for mass in masses[:: 1 + len(masses) // 24] if (it := source.level(mass))]
    masses = [it.loading.displacement for it in floated]
    flooding = [it.flooding for it in floated]
    decks = [
        min((a for side in it.sides if (a := side.deck_immersion.angle) is not None), default=None)
        for it in floated
    ]
    curves = [
        Series(name, masses, angles)
        for name, angles in (("Flooding", [it.angle for it in flooding]), ("Deck edge immersion", decks))
        if sum(map(bool, angles)) > 1
    ]
    if not curves:
        raise Missing("the tables do not give them")
    rows: list[list[Cell]] = [
        [
            fixed(source.draft_of(it), 3),
            source.tonnes(mass),
            fixed(deck, 1),
            fixed(first.angle, 1),
            first.name,
        ]
        for it, mass, deck, first in zip(floated, masses, decks, flooding, strict=True)
    ]
    columns = [
        Column("Draft", "m"),
        Column("Displacement", "t"),
        Column("Deck edge immersion", "°"),
        Column("Flooding", "°"),
    ]
    return [
        Text(
            "The heel at which the first opening that cannot be closed goes under water, to the worse side, for "
            f"{trim_title(trim).lower()}. The GZ curve counts only up to this angle. "
            "A dash means that the tables show none."
        ),
        graphs([Graph(_DISPLACEMENT, "Heel, degrees", curves, summer=source.ship.summer_displacement)], 80),
        Heading("Angles of flooding and of the deck edge"),
        Table([*columns, Column("First opening")], rows),
    ]


def limiting_kg(source: Source) -> list[Block]:
    if not source.limits:
        raise Missing("no KG can be shown to meet all the ship's rules")
    spots: dict[str, list[Spot]] = {"kg": [], "gm": []}
    for number, it in enumerate(source.conditions if source.has_standard else [], 1):
        if it.floating and it.displacement and it.gm is not None:
            spots["kg"].append(Spot(str(number), it.displacement, it.floating.km - it.gm))
            spots["gm"].append(Spot(str(number), it.displacement, it.gm))
    shown = [
        Graph(
            _DISPLACEMENT,
            label,
            [
                Series(trim_title(trim), it.column("displacement"), it.column(key))
                for trim, it in source.limits.items()
            ],
            spots[key],
            source.ship.summer_displacement,
        )
        for key, label in (("kg", "Limiting KG, m: stay below"), ("gm", "Minimum GM, m: stay above"))
    ]
    caveats = " ".join(f"{it}." for it in next(iter(source.limits.values())).notes)
    blocks: list[Block] = [
        Text(
            "The upright ship meets its stability rules if KG is not above the limit, or GM is not below the minimum. "
            f"Both include free surface. Between two trims, use the stricter limit. {caveats}"
        ),
        graphs(shown, 100),
    ]
    for trim, table in source.limits.items():
        blocks += [Heading(f"Limiting KG: {trim_title(trim).lower()}"), for_print(table, without=["trim"])]
    return blocks


def roll_periods(source: Source) -> list[Block]:
    ship, factors = source.ship, {}
    for floating in source.three_loads:
        with suppress(OutsideTables):
            factors[source.draft_of(floating)] = roll_factor(Case(ship, {}, ship.rules, floating))
    if not factors:
        raise Missing("the tables give no floating position")
    arm = ship.breadth * max(factors.values())
    shortest, longest = arm / (0.3 * ship.breadth) ** 0.5, arm / min(0.2, 0.02 * ship.breadth) ** 0.5
    step = round_step((longest - shortest) / 9)
    periods = [k * step for k in range(round(shortest / step) or 1, round(longest / step) + 1)]
    close = [periods[0] + (periods[-1] - periods[0]) * k / 80 for k in range(81)]

    def gm(factor: float, period: float) -> float:
        return (factor * ship.breadth / period) ** 2

    names = {draft: f"At {draft:.2f} m, f = {factor:.3f}" for draft, factor in factors.items()}
    curves = [
        Series(names[draft], close, [gm(factor, it) for it in close]) for draft, factor in factors.items()
    ]
    rows = [[fixed(it, 1), *(fixed(gm(factor, it), 2) for factor in factors.values())] for it in periods]
    return [
        Text(
            "GM = (f × B / T)², where T is one whole roll, out and back. Time five or more free rolls in still water. "
            "f is an estimate, by IS Code A 2.3.4 unless the radius of gyration is known. The result checks "
            "the calculated GM, but does not prove it. It is not reliable for a small GM."
        ),
        graphs([Graph("Period of roll, s", "GM, m", curves)], 75),
        Heading("GM against the period of roll"),
        Table(
            [
                Column("Period", "s"),
                *(Column(f"GM {name[0].lower()}{name[1:]}", "m") for name in names.values()),
            ],
            rows,
        ),
    ]
