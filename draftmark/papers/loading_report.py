"""The printed record of one condition, with what the sensors measure beside it."""

import os
from dataclasses import dataclass, field, replace
from datetime import datetime
from itertools import accumulate
from pathlib import Path
from typing import TYPE_CHECKING

from draftmark.files.document import fingerprint
from draftmark.papers.charts.ship import Scene, ship_picture
from draftmark.papers.condition import (
    as_measured,
    criteria,
    damage_blocks,
    gz_blocks,
    key_figures,
    lever_blocks,
    strength_blocks,
    verdict_of,
    voyage_rows,
    weight_blocks,
)
from draftmark.papers.paper import (
    Block,
    Chapter,
    Facts,
    Heading,
    Paper,
    Signatures,
    Text,
    Verdict,
    mass_decimals,
    warnings,
)
from draftmark.papers.saving import save
from draftmark.text.assessment import position_rows, scope_rows, stability_rows, step_table
from draftmark.text.figures import METRIC, Units
from draftmark.text.table import HEAD_STERN, Cell, Column, RowMark, Table, athwart, fixed, measure
from onboard import Assessment
from onboard.margin import PASS
from onboard.monitor.report import Report, SensorState
from onboard.selftest import first_fault

if TYPE_CHECKING:
    from draftmark.live.departure import Departure


# What the sensors measure, beside what was entered.

NOT_MEASURED = "No sensors were read. The weights and their centres are as entered."
_NO_PROOF = "Drafts do not show the height of G. Drafts that agree do not prove stability."


def _age(seconds: float | None) -> str:
    if seconds is None:
        return "never"
    return f"{seconds:.0f} s ago" if seconds < 120 else f"{seconds / 60:.0f} min ago"


def _comparison(live: Report, declared: Assessment, units: Units) -> list[Block]:
    measured = live.measured
    if measured is None:
        return [Text("The drafts are not measured: too few sensors work.", "warning")]
    metres = units.name("m")
    drafts = {"aft": "draft_aft", "midships": "draft_mid", "forward": "draft_fore"}
    rows: list[list[Cell]] = [
        [f"Draft {end}", metres, *(measure(getattr(it, key), "m", units) for it in (measured, declared))]
        for end, key in drafts.items()
    ]
    rows += [
        ["Trim", metres, *(measure(it.trim, "m", units, 2, HEAD_STERN) for it in (measured, declared))],
        ["Heel", "°", *(athwart(it.heel, "°") for it in (measured, declared))],
        ["LCG", metres, *(measure(it.lcg, "m", units) for it in (measured, declared))],
    ]
    return [
        Table(
            [
                Column(it)
                for it in (
                    "Quantity",
                    "Unit",
                    "Measured",
                    "Entered" + ", every step done" * bool(declared.condition.steps),
                )
            ],
            rows,
        )
    ]


def _measured_facts(live: Report, units: Units, source: str) -> Facts:
    measured, unexplained = live.measured, live.unexplained
    decimals = mass_decimals(10 * (live.declared or 0.0))
    rows = [("Readings", source), ("Water", f"{live.density:.3f} t/m3, {live.density_source}")]
    if measured and measured.displacement is not None:
        within = (
            "" if measured.uncertainty is None else f" ± {units.amount(measured.uncertainty, 't', decimals)}"
        )
        rows.append(("Measured displacement", units.amount(measured.displacement, "t", decimals) + within))
    if live.declared is not None:
        rows.append(("Entered displacement", units.amount(live.declared, "t", decimals)))
    if unexplained.mass is not None:
        gap = f"{units.amount(abs(unexplained.mass), 't')} {'more' if unexplained.mass > 0 else 'less'} than entered"
        rows.append(
            ("Difference", unexplained.text if unexplained.significant else f"{gap}, within the uncertainty")
        )
    if progress := live.progress:
        done, planned = (units.amount(abs(it), "t") for it in (progress.loaded, progress.planned))
        rows.append(("Progress", f"step {progress.number} of {progress.count}: {done} of {planned}"))
    rows.append(("GM", f"{units.amount(live.gm, 'm')}, {live.gm_source}"))
    if live.worst_case:
        rows.append(("Checked for the worst case", live.worst_case))
    return Facts(rows)


def _sensor(it: SensorState) -> list[Cell]:
    typed = it.manual_age is not None
    note = f"entered by hand {_age(it.manual_age)}" if typed else it.note
    state = f"{it.state}, manual" if typed else it.state
    return [it.name, it.kind, fixed(it.value, 3), it.unit, state, _age(it.age), note]


def measured_blocks(live: Report, declared: Assessment, source: str, units: Units, fault: str) -> list[Block]:
    marks: dict[int, RowMark] = {k: "unknown" for k, it in enumerate(live.sensors) if it.state != "ok"}
    labels = ("Sensor", "Kind", "Reading", "Unit", "State", "Last signal", "Remark")
    return [
        _measured_facts(live, units, source),
        *([Text(live.suspended, "warning")] if live.suspended else []),
        *_comparison(live, declared, units),
        Text(_NO_PROOF, "note"),
        Heading("Sensors"),
        Table([Column(label) for label in labels], [_sensor(it) for it in live.sensors], marks),
        Heading("Criteria for the ship as measured"),
        criteria(live.margins, units, fault),
    ]


# The first page, and the order of the chapters.

_ROOM = 156.0  # mm of the first page, beside the title, one line of verdict, the figures and the signatures
_SUPPLEMENT = (
    "This report is an addition to the approved stability booklet and loading manual. "
    "It does not replace them."
)


@dataclass(frozen=True)
class Record:
    """`result` is the condition as entered, and `stage` says how much of it is aboard.

    `fault` is why the self-test failed. `live` is the monitor's report, and `source` where its readings came from.
    """

    result: Assessment
    units: Units = METRIC
    fault: str = ""
    stage: str = ""
    what_if: bool = False
    live: Report | None = None
    source: str = ""
    departure: "Departure | None" = None
    time: datetime = field(default_factory=datetime.now)

    @property
    def verdict(self) -> Verdict:
        measured = [as_measured(it) for it in self.live.margins] if self.live else []
        found = verdict_of(self.result, self.units, self.fault, measured)
        if self.result.outside and not self.fault and self.result.outside.reason not in found.detail:
            found = replace(found, detail=f"{self.result.outside.reason} {found.detail}")
        if self.what_if:
            return Verdict(
                found.status,
                f"WHAT-IF: {found.words}",
                f"This is not the real condition of the ship. {found.detail}",
            )
        return found


def _departure_words(done: "Departure") -> str:
    if done.voided:
        return f"VOID since {done.voided}; it was made by {done.who}, {done.when}"
    doubt = "" if done.status == PASS else ", NOT CHECKED in part"
    return f"accepted by {done.who}, {done.when}{doubt}. {done.remark}".strip()


def _facts(record: Record) -> Facts:
    result, units = record.result, record.units
    condition = result.condition
    stage = record.stage or ("with every step done" if condition.steps else "")
    rows = [
        (
            "Condition",
            "; ".join(filter(None, (condition.name, stage, f"fingerprint {fingerprint(condition)}"))),
        )
    ]
    rows += (
        voyage_rows(result)
        + position_rows(result, units)
        + ([] if record.fault else stability_rows(result, units)[:1])
    )
    if result.confirmed:
        rows.append(("Rows confirmed", f"{len(result.confirmed)}, by the user. See the weights."))
    if result.left_out:
        rows.append(("Left out of the file", f"{len(result.left_out)} of its parts. See the weights."))
    rows.append(("Sensors", f"Their readings are {record.source}." if record.live else NOT_MEASURED))
    if record.departure:
        rows.append(("Departure check", _departure_words(record.departure)))
    return Facts(rows)


def _steps(result: Assessment, units: Units) -> list[Block]:
    steps = step_table(result, units)
    return [Heading("The end of each step"), steps] if steps.rows else []


def _input(result: Assessment) -> list[Block]:
    """What was taken on the user's word, and what the file held beside the weights."""
    blocks: list[Block] = []
    if confirmed := [[it["name"], it["doubt"] or "None."] for it in result.confirmed]:
        blocks += [
            Heading("Rows confirmed by the user"),
            Table([Column("Row"), Column("Doubt")], confirmed),
        ]
    if left_out := [[it["place"], it["text"], it["reason"]] for it in result.left_out]:
        columns = [Column("Place"), Column("Text"), Column("Reason")]
        blocks += [Heading("Left out of the condition file"), Table(columns, left_out)]
    return blocks


def _first_page(record: Record, sentences: list[str]) -> list[Block]:
    """The signatures stand under the verdict and its scope. The picture, and then the last warnings, give way."""
    result, top, facts, scope = record.result, record.verdict, _facts(record), scope_rows(record.result)
    picture = ship_picture(Scene.of(result))
    room = _ROOM - 6 * (len(top.words) // 50) - 4 * (len(top.detail) // 105)
    room -= sum(4.5 + 3.4 * (len(text) // 90) for _, text in (*facts.rows, *scope)) + 10 * bool(sentences)
    heights = list(accumulate(6.4 + 3.4 * (len(text) // 115) for text in sentences))
    first = [text for text, height in zip(sentences, heights, strict=True) if height < room - 7]
    later = sentences[len(first) :]
    fits = max(heights, default=0) + picture.height < room
    return [
        top,
        key_figures(result, record.units),
        *[Facts(scope)] * bool(scope),
        *warnings(first + [f"{len(later)} more warnings follow the signatures."] * bool(later)),
        *[picture] * fits,
        facts,
        Text(_SUPPLEMENT, "note"),
        Signatures(("Chief officer", "Master")),
        *warnings(later),
        *[picture] * (not fits),
    ]


def record_paper(record: Record) -> Paper:
    result, units, top, live = record.result, record.units, record.verdict, record.live
    alarms = [it.text for it in live.alarms if it.active] + live.warnings if live else []
    angles = stability_rows(result, units)[1:]
    chapters: dict[str, list[Block]] = {
        "Criteria": [
            criteria(result.margins, units, record.fault),
            *([] if record.fault else _steps(result, units)),
        ],
        "Weights and tanks": weight_blocks(result, units) + _input(result),
        **{kind.title: kind.tables(result) for kind in result.ship.cargo},
        "Righting levers": gz_blocks(Scene.of(result), units)
        + [Facts(angles)] * bool(angles)
        + lever_blocks(result, units),
        "Strength": strength_blocks(result, units, brief=bool(record.fault)),
        "Damage": damage_blocks(result, units, record.fault),
        "Measured against entered": measured_blocks(live, result, record.source, units, record.fault)
        if live
        else [],
    }
    blocks = _first_page(record, list(dict.fromkeys(alarms + result.warnings)))
    for title, content in chapters.items():
        blocks += [Chapter(title), *content] if content else []
    return Paper("Loading report", result.condition.name, result.ship, blocks, record.time, top)


def write_report(path: str | os.PathLike[str], result: Assessment, imperial: bool = False) -> None:
    """The loading report, in the form that the name's ending says. The tables' self-test is run for it."""
    save(record_paper(Record(result, Units(imperial), first_fault(result.ship))), Path(path))
