"""The printed record of one condition."""

from dataclasses import dataclass, field, replace
from datetime import datetime
from itertools import accumulate
from typing import TYPE_CHECKING

from onboard import Assessment
from onboard.margin import FAIL, PASS
from onboard.monitor.report import Report
from tui.deck.document import fingerprint
from tui.reports.charts.scene import Scene
from tui.reports.charts.ship import ship_picture
from tui.reports.loading.damage import damage_blocks
from tui.reports.loading.measured import NOT_MEASURED, measured_blocks
from tui.reports.loading.stability import gz_blocks, lever_blocks
from tui.reports.loading.strength import strength_blocks
from tui.reports.loading.summary import as_measured, criteria, key_figures, verdict_of, voyage_rows
from tui.reports.loading.weights import weight_blocks
from tui.reports.paper import (
    Block,
    Chapter,
    Column,
    Facts,
    Heading,
    Listing,
    Paper,
    RowMark,
    Signatures,
    Text,
    Verdict,
    warnings,
)
from tui.text.assessment import position_rows, scope_rows, step_rows
from tui.text.figures import METRIC, Units
from tui.text.stability import stability_rows

if TYPE_CHECKING:
    from tui.deck.departure import Departure

_ROOM = 156.0  # mm of the first page, beside the title, one line of verdict, the figures and the signatures
_SUPPLEMENT = (
    "This record supplements her approved stability booklet and loading manual, and replaces neither."
)


@dataclass(frozen=True)
class Record:
    """`result` is the condition as declared, and `stage` says how much of it is aboard.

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
                found.status, f"WHAT-IF: {found.words}", f"This is not the ship as she is. {found.detail}"
            )
        return found


def _departure_words(done: "Departure") -> str:
    if done.voided:
        return f"VOID since {done.voided}; it was made by {done.who}, {done.when}"
    doubt = "" if done.status == PASS else ", NOT JUDGED in part"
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
    head, *rows = step_rows(result, units)
    marks: dict[int, RowMark] = {
        k: "fail" if it.status == FAIL else "unknown"
        for k, it in enumerate(result.states)
        if it.status != PASS
    }
    return (
        [Heading("The end of each step"), Listing([Column(it) for it in head], rows, marks)] if rows else []
    )


def _input(result: Assessment) -> list[Block]:
    """What was taken on the user's word, and what the file held beside the weights."""
    blocks: list[Block] = []
    if confirmed := [[it["name"], it["doubt"] or "None."] for it in result.confirmed]:
        blocks += [
            Heading("Rows confirmed by the user"),
            Listing([Column("Row"), Column("Doubt")], confirmed),
        ]
    if left_out := [[it["place"], it["text"], it["reason"]] for it in result.left_out]:
        columns = [Column("Place"), Column("Text"), Column("Reason")]
        blocks += [Heading("Left out of the condition file"), Listing(columns, left_out)]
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
        "Righting levers": gz_blocks(Scene.of(result), units)
        + [Facts(angles)] * bool(angles)
        + lever_blocks(result, units),
        "Strength": strength_blocks(result, units, brief=bool(record.fault)),
        "Damage": damage_blocks(result, units, record.fault),
        "Measured against declared": measured_blocks(live, result, record.source, units, record.fault)
        if live
        else [],
    }
    blocks = _first_page(record, list(dict.fromkeys(alarms + result.warnings)))
    for title, content in chapters.items():
        blocks += [Chapter(title), *content] if content else []
    return Paper("Loading report", result.condition.name, result.ship, blocks, record.time, top)
