"""The draft survey's form, with the initial and the final survey side by side."""

from collections.abc import Callable

from draftmark.papers.paper import (
    Beside,
    Block,
    Chapter,
    Facts,
    Heading,
    Paper,
    Signatures,
    Text,
    Verdict,
    warnings,
)
from draftmark.surveys.draft_survey import Deductibles, Stage, Survey
from draftmark.surveys.readings import ENDS, Reading
from draftmark.text.table import HEAD_STERN, Cell, Column, Number, RowMark, Table, fixed

_END_NAMES = {"fore": "Forward", "mid": "Midships", "aft": "Aft"}
_DATUMS = {"fore": "the forward perpendicular", "mid": "midships", "aft": "the aft perpendicular"}
_BEND, _ALONG = ("hog", "sag"), ("fwd", "aft")
_TAKEN = ("less", "more")


class _Form:
    """Collects the lines of one table."""

    def __init__(self, survey: Survey) -> None:
        self._stages = survey.stages
        self._rows: list[list[Cell]] = []
        self._marks: dict[int, RowMark] = {}

    def group(self, title: str) -> None:
        self._marks[len(self._rows)] = "group"
        self._rows.append([title])

    def line(self, label: str, unit: str, of: Callable[[Stage], Cell | float | None], code: str = "") -> None:
        found = [of(stage) for stage in self._stages]
        cells = [it if isinstance(it, str | Number) else fixed(it, 3) for it in found]
        self._rows.append([label, code, unit, *cells])

    def total(self, label: str, unit: str, of: Callable[[Stage], float | None], code: str = "") -> None:
        self._marks[len(self._rows)] = "total"
        self.line(label, unit, of, code)

    def listing(self) -> Table:
        labels = ["Item", "Form line", "Unit", *(it.name.capitalize() for it in self._stages)]
        return Table([Column(label) for label in labels], self._rows, self._marks)


def _worded(value: float | None, words: tuple[str, str]) -> Number:
    return Number(value, 3, words)


def _added(value: float | None) -> Number:
    """A correction, with the sign that it is applied by."""
    return Number(value, 3, with_plus=True)


def _end_lines(form: _Form, end: str, datum: float) -> None:
    def reading(stage: Stage) -> Reading | None:
        found: Reading | None = getattr(stage.drafts, end)
        return found

    form.group(f"{_END_NAMES[end]} marks")
    form.line("Port", "m", lambda it: (read := reading(it)) and read.port)
    form.line("Starboard", "m", lambda it: (read := reading(it)) and read.starboard)
    form.line("Mean", "m", lambda it: getattr(it.lines, f"mean_{end}"))
    form.line(
        f"Distance from {_DATUMS[end]}",
        "m",
        lambda it: _worded(datum - read.scale.x if (read := reading(it)) else None, _ALONG),
    )
    form.line(
        "Correction: apparent trim × distance / length between marks",
        "m",
        lambda it: _added(getattr(it.lines, f"correction_{end}")),
    )
    code = {"fore": "134", "aft": "141", "mid": "149"}[end]
    form.total(f"Draft at {_DATUMS[end]}", "m", lambda it: getattr(it.lines, end), code)


def _drafts(survey: Survey) -> Table:
    form, lpp = _Form(survey), survey.ship.lpp
    form.line("Length between perpendiculars", "m", lambda _: lpp)
    form.line("Length between the forward and aft marks", "m", lambda it: it.lines.between_marks)
    form.line("Apparent trim, between the marks", "m", lambda it: _worded(it.lines.apparent_trim, HEAD_STERN))
    for end, datum in zip(ENDS, (lpp, lpp / 2, 0.0), strict=True):
        _end_lines(form, end, datum)
    form.group("Mean draft")
    form.line("Mean of forward and aft", "m", lambda it: it.lines.mean, "143")
    form.line("Deflection", "m", lambda it: _worded(it.lines.sag, _BEND), "150")
    form.line("Mean of means", "m", lambda it: it.lines.mean_of_means, "151")
    form.line("Mean of mean of means", "m", lambda it: it.lines.quarter_mean, "152")
    form.line("Keel thickness", "m", lambda it: _added(-it.lines.keel), "153")
    form.total("Moulded draft, to enter the tables", "m", lambda it: it.lines.moulded)
    form.line("Trim between the perpendiculars", "m", lambda it: _worded(it.lines.trim, HEAD_STERN), "155")
    return form.listing()


def _displacement(survey: Survey) -> Table:
    form = _Form(survey)
    form.group("From the even-keel tables")
    form.line("Tonnes per centimetre, TPC", "t/cm", lambda it: it.weights.tpc)
    form.line("Centre of flotation from midships, LCF", "m", lambda it: _worded(it.weights.lcf, _ALONG))
    form.line("MCT at a deeper draft", "t·m/cm", lambda it: it.weights.mct_above)
    form.line("MCT at a lighter draft", "t·m/cm", lambda it: it.weights.mct_below)
    form.line("Span between those two drafts", "m", lambda it: it.weights.mct_span)
    form.total("Displacement", "t", lambda it: it.weights.tabulated, "161")
    form.group("Corrections")
    first = "First trim correction: 100 × TPC × LCF × trim / Lpp"
    form.line(first, "t", lambda it: _added(it.weights.first_trim_correction), "162")
    second = "Second trim correction: 50 × trim² × (difference of MCT / span) / Lpp"
    form.line(second, "t", lambda it: _added(it.weights.second_trim_correction), "163")
    if survey.keys.list_correction:
        listed = "List: 6 × difference of the midship drafts × difference of their TPC"
        form.line(listed, "t", lambda it: _added(it.weights.list_correction))
    form.total("Displacement corrected for trim", "t", lambda it: it.weights.corrected_for_trim, "166")
    form.line("Density of the tables", "t/m3", lambda it: fixed(it.weights.table_density, 4))
    form.line("Density of the water, in air", "t/m3", lambda it: fixed(it.weights.density, 4))
    form.line("Density correction", "t", lambda it: _added(it.weights.density_correction), "167")
    form.total("Displacement corrected for density", "t", lambda it: it.weights.displacement, "168")
    form.group("Deductibles")
    for kind in Deductibles.model_fields:
        form.line(kind.replace("_", " ").capitalize(), "t", _deductible(kind))
    form.total("Total deductibles", "t", lambda it: it.deducted, "169")
    form.total("Net displacement", "t", lambda it: it.net, "170")
    if any(it.direct for it in survey.stages):
        form.group("Direct from the ship's tables, with trim, list and deflection")
        form.line("Displacement", "t", lambda it: it.direct.displacement if it.direct else None)
        form.line("Difference from the form", "t", lambda it: _worded(_excess(it), _TAKEN))
        form.line("Net displacement", "t", lambda it: it.direct_net)
        form.line(
            "LCG, forward of the aft perpendicular", "m", lambda it: it.direct.lcg if it.direct else None
        )
    return form.listing()


def _deductible(kind: str) -> Callable[[Stage], float]:
    return lambda stage: stage.deductibles[kind]


def _excess(stage: Stage) -> float | None:
    return stage.direct.displacement - stage.weights.displacement if stage.direct else None


def _tanks(stage: Stage) -> list[Block]:
    columns = [
        Column("Tank"),
        Column("Reading"),
        Column("Volume", "m3"),
        Column("Density", "t/m3"),
        Column("Weight", "t"),
    ]
    rows: list[list[Cell]] = [
        [it.name, read, fixed(it.volume, 3), fixed(it.density, 4), fixed(it.mass, 3)]
        for it, read, _ in stage.tanks
    ]
    return [Heading(f"Tanks at the {stage.name} survey"), Table(columns, rows)] if rows else []


def _result(survey: Survey) -> Verdict:
    cargo, direct, last = survey.cargo, survey.direct_cargo, survey.stages[-1]
    if cargo is None:
        return Verdict("", f"Net displacement {last.net:.3f} t", "The weight of cargo needs a second survey.")
    what = "aboard" if len(survey.stages) == 1 else "discharged" if survey.discharged else "loaded"
    detail = "By the UN ECE draught survey code."
    if direct is not None:
        detail += f" Direct from the ship's tables: {direct:.3f} t."
    return Verdict("", f"Cargo {what} {cargo:.3f} t", detail)


def _summary(survey: Survey) -> Beside:
    keys, cargo = survey.keys, survey.cargo
    about = [("Port", keys.port), ("Cargo", keys.cargo), ("Surveyor", keys.surveyor)]
    about += [
        (it.name.capitalize(), ", ".join(filter(None, (it.keys.time, it.drafts.how)))) for it in survey.stages
    ]
    figures = [(f"Net displacement, {it.name}", it.net) for it in survey.stages]
    figures.append(("Lightship", survey.ship.lightship.mass))
    figures.append(("Constant and any cargo" if cargo is None else "Constant [090]", survey.constant))
    rows = [(label, f"{mass:.3f} t") for label, mass in figures]
    if cargo is not None:
        rows.append(("Cargo [380]", f"{cargo:.3f} t"))
        if shore := keys.shore_figure:
            rows.append(
                ("Shore figure", f"{shore:.3f} t, {abs(shore - cargo):.3f} t {_TAKEN[shore > cargo]}")
            )
    return Beside([Facts([row for row in about if row[1]])], [Facts(rows)])


def survey_paper(survey: Survey) -> Paper:
    rounding = "Each line is rounded to three decimals before it is used. " if survey.keys.rounded else ""
    blocks: list[Block] = [
        _result(survey),
        _summary(survey),
        *warnings(survey.warnings()),
        Chapter("Drafts"),
        _drafts(survey),
        Chapter("Displacement"),
        _displacement(survey),
        Text(f"{rounding}Form lines are those of the UN ECE code, ECE/ENERGY/19.", "note"),
        *(block for stage in survey.stages for block in _tanks(stage)),
        Signatures(("Surveyor", "Chief officer", "Master")),
    ]
    return Paper("Draft survey", survey.keys.port, survey.ship, blocks)
