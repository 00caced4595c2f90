"""The upright hull: hydrostatics, Bonjean curves, the deadweight scale, and trim."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from draftmark.files.units import round_step
from draftmark.papers.booklet.particulars import load_lines
from draftmark.papers.booklet.source import Missing, Source, trim_title
from draftmark.papers.charts.graphs import Graph, Series, graphs
from draftmark.papers.charts.scales import Ladder, draw_bonjean, draw_deadweight_scale
from draftmark.papers.paper import GREY, NAVY, SERIES, Beside, Block, Heading, Picture, Text, for_print
from draftmark.text import ship_tables
from draftmark.text.figures import is_known
from draftmark.text.ship_tables import reference_kg, trim_table
from draftmark.text.table import Cell, Column, Number, Table, fixed
from onboard import InputError, OutsideTables
from onboard.condition import SEA_WATER
from onboard.floating.loading import Loading
from onboard.floating.stability import Floating
from onboard.tables.grid import interpolate
from onboard.weight import Weight

_PANELS = {
    "Displacement, t": ("displacement",),
    "From the aft perpendicular, m": ("lcb", "lcf"),
    "Above the baseline, m": ("kb", "kmt"),
    "KMl, m": ("kml",),
    "TPC, t/cm": ("tpc",),
    "MCT, t·m/cm": ("mct",),
    "Area, m2": ("waterplane_area", "wetted_area"),
    "Form coefficients": ("cb", "cp", "cm", "cw"),
}
_MOST_RUNGS = 46
_KEY = (
    "Awp is the waterplane area. TPC is the weight that adds 1 cm of draft. MCT is the moment that changes the "
    "trim by 1 cm. Interpolate linearly between two rows."
)


def hydrostatics(source: Source) -> list[Block]:
    trim, level = next(iter(source.hydrostatics.items()))
    labels, drafts, panels = {it.key: it.label for it in level.columns}, level.column("draft"), []
    for title, keys in _PANELS.items():
        # A figure that never changes would be drawn as its rounding noise.
        figures = {key: [it and float(f"{it:.5g}") for it in level.column(key)] for key in keys}
        series = [Series(labels[key], it, drafts) for key, it in figures.items() if any(map(is_known, it))]
        if series:
            panels.append(Graph(title, "Draft, m", series, summer=source.ship.summer_draft, upright=True))
    columns = min(len(panels), 4 if len(panels) > 6 else 3)
    blocks: list[Block] = [
        Text(f"The curves are for {trim_title(trim).lower()}. {_KEY}"),
        graphs(panels, 105 * -(-len(panels) // columns), columns),
    ]
    for trim, table in source.hydrostatics.items():
        blocks += [Heading(f"Hydrostatics: {trim_title(trim).lower()}"), for_print(table, without=["trim"])]
    return blocks


def bonjean(source: Source) -> list[Block]:
    try:
        table = ship_tables.bonjean(source.ship)
    except InputError:
        raise Missing("they need the hull's shape, or a Bonjean table") from None
    rows = [
        row
        for row, draft in zip(table.rows, table.column("draft"), strict=True)
        if (draft or 0) <= 1.001 * source.ship.depth
    ]
    table = replace(table, rows=rows)
    every = 1 + len(rows) // 22
    printed = replace(table, rows=rows[every::every])
    return [
        Text("The area of each section below a draft. The columns are headed by x, in metres."),
        Picture(partial(draw_bonjean, source.ship, table), 75),
        Heading("Sectional areas, by draft and x"),
        for_print(printed),
    ]


def deadweight_scale(source: Source) -> list[Block]:
    ship, (trim, level) = source.ship, next(iter(source.hydrostatics.items()))
    light, lines = ship.lightship.mass, load_lines(source)
    figures = {
        key: [it or 0.0 for it in level.column(key)] for key in ("draft", "displacement", "tpc", "mct")
    }
    drafts, masses = figures["draft"], figures["displacement"]
    low = max([0, *(k for k, mass in enumerate(masses) if mass <= light)])
    deepest = max([ship.summer_draft, *(it.draft + it.fresh_water_allowance for it in lines)])
    high = min([len(drafts), *(k + 2 for k, draft in enumerate(drafts) if draft >= deepest)])
    part = slice(max(min(low, high - 3), 0), high)
    in_salt, in_fresh = ([it * share - light for it in masses[part]] for share in (1, 1 / SEA_WATER))
    ladders = [
        Ladder("Draft\nm", drafts[part]),
        Ladder("Displ.\nsea, t", masses[part]),
        Ladder("Deadweight\nsea, t", in_salt),
        Ladder("Deadweight\nfresh, t", in_fresh),
        Ladder("TPC\nt/cm", figures["tpc"][part]),
        Ladder("MCT\nt·m/cm", figures["mct"][part]),
    ]
    ladders = [it for it in ladders if all(map(is_known, it.values))]
    marks = [(it.name, it.draft) for it in lines]
    marks += [("Fresh water", it.draft + it.fresh_water_allowance) for it in lines if it.key == "summer"]
    marks += [("Lightship", interpolate(masses, drafts, light))] if masses[0] <= light else []
    every = 1 + len(drafts[part]) // _MOST_RUNGS
    roundest = min(range(every), key=lambda k: len(f"{drafts[part][k]:.5g}"))
    rows = [
        [fixed(draft, 3), source.tonnes(salt), source.tonnes(fresh)]
        for draft, salt, fresh in zip(drafts[part], in_salt, in_fresh, strict=True)
    ]
    table = Table(
        [Column("Draft", "m"), Column("Sea water", "t"), Column("Fresh water", "t")],
        rows[roundest::every][::-1],
    )
    return [
        Text(f"For {trim_title(trim).lower()}. Lay a ruler across at the mean draft."),
        Beside(
            [Picture(partial(draw_deadweight_scale, drafts[part], ladders, marks), 222)],
            [Heading("Deadweight"), table],
            0.76,
        ),
    ]


# The drafts: against displacement and LCG, and for a weight loaded at each station.

_RISE_SINK = ("up", "down")
_MOST_CURVES = 32
_PROBE = 0.003  # of the displacement
_NO_BALANCE = "the tables do not give the trim"


def trim_curves(source: Source) -> list[Block]:
    table = trim_table(source.ship)
    figures = (
        [it or 0.0 for it in table.column(key)] for key in ("displacement", "lcg", "draft_aft", "draft_fore")
    )
    drafts = {(mass, lcg): (aft, fore) for mass, lcg, aft, fore in zip(*figures, strict=True)}
    masses, lcgs = (sorted({key[k] for key in drafts}) for k in (0, 1))
    if len(masses) < 2 or len(lcgs) < 2:
        raise Missing(_NO_BALANCE)

    lcgs = lcgs[:: 1 + len(lcgs) // _MOST_CURVES]

    def series(name: str, keys: Sequence[tuple[float, float]], colour: str) -> Series:
        points = [drafts[key] for key in keys if key in drafts]
        return Series(name, [fore for _, fore in points], [aft for aft, _ in points], colour=colour)

    curves = [series(f"{mass:g} t", [(mass, lcg) for lcg in lcgs[::-1]], NAVY) for mass in masses]
    curves += [series(f"{lcg:g} m", [(mass, lcg) for mass in masses[::-1]], SERIES[1]) for lcg in lcgs]
    ends = [pick(sum(pair) / 2 for pair in drafts.values()) for pick in (min, max)]
    curves.append(Series("even keel", ends, ends, "--", GREY))
    kg = reference_kg(source.ship)
    blocks: list[Block] = [
        Text(
            "Find where the curve for the displacement (t) crosses the curve for the LCG (m). Read "
            f"both drafts there. They are at the perpendiculars, for a KG of {kg:g} m."
        ),
        graphs([Graph("Draft forward, m", "Draft aft, m", curves, named_at_ends=True)], 130),
    ]
    masses = masses[:: 1 + len(masses) // 14]
    lcgs = [lcg for lcg in lcgs if any((mass, lcg) in drafts for mass in masses)]
    columns = [Column("LCG", "m"), *(Column(f"{mass:g}", "t") for mass in masses)]
    for end, name in enumerate(("Draft aft", "Draft forward")):
        rows: list[list[Cell]] = [
            [
                fixed(lcg, 2),
                *(fixed(drafts[mass, lcg][end], 3) if (mass, lcg) in drafts else "" for mass in masses),
            ]
            for lcg in lcgs
        ]
        blocks += [Heading(f"{name} in metres, by LCG and displacement"), Table(columns, rows)]
    return blocks


def draft_changes(floating: Floating, x: float) -> tuple[float, float]:
    """Aft and forward, in metres for each tonne loaded at x: the mean of loading a little and discharging it."""
    ship, loading = floating.ship, floating.loading
    probe, drafts = _PROBE * loading.displacement, []
    for mass in (probe, -probe):
        weights = [*loading.weights, Weight("Probe", mass, (x, 0.0, loading.vcg))]
        upright = ship.hull.float_with(Loading(ship, weights, loading.density)).upright
        drafts.append((upright.draft_at(0.0), upright.draft_at(ship.lpp)))
    aft, fore = ((more - less) / (2 * probe) for more, less in zip(*drafts, strict=True))
    return aft, fore


def change_of_drafts(source: Source) -> list[Block]:
    ship = source.ship
    xs = [ship.lpp * k / 20 for k in range(21)]
    mass = min(100.0, round_step((ship.summer_displacement or ship.lightship.mass) / 10))
    curves, columns, rows = (
        [],
        [Column("Station"), Column("x", "m")],
        [[fixed(k, 0), fixed(x, 2)] for k, x in enumerate(xs)],
    )
    for floating, colour in zip(source.three_loads, SERIES, strict=False):
        with suppress(OutsideTables):
            changes = [draft_changes(floating, x) for x in xs]
            for end, (name, style) in enumerate((("Aft", "-"), ("Forward", "--"))):
                title, centimetres = (
                    f"{name}, at {source.draft_of(floating):.2f} m",
                    [100 * mass * it[end] for it in changes],
                )
                curves.append(Series(title, xs, centimetres, style, colour))
                columns.append(Column(title, "cm"))
                for row, change in zip(rows, centimetres, strict=True):
                    row.append(Number(change, 1, _RISE_SINK))
    if not curves:
        raise Missing(_NO_BALANCE)
    place = f"Where the {mass:g} t are loaded: forward of the aft perpendicular, m"
    return [
        Text(
            f"How far each end goes down or up for {mass:g} t loaded at a station, at several mean drafts. For a "
            "discharge, read up for down. Other weights are in proportion, up to about 10 % of the displacement."
        ),
        graphs([Graph(place, "Change of draft, cm", curves, y_sides=_RISE_SINK)], 90),
        Table(columns, rows),
    ]
