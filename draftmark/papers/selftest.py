"""The self-test's record for the annual survey: each stored and approved figure beside the one found."""

import math
from dataclasses import dataclass
from typing import Any

from draftmark.papers.paper import Block, Chapter, Facts, Heading, Paper, Signatures, Text, Verdict
from draftmark.text.figures import STATUS_WORDS
from draftmark.text.table import Cell, Column, Table, athwart, fixed
from onboard import Assessment, InputError, Ship, selftest
from onboard.margin import FAIL, PASS

_LABELS = {
    "displacement": "Displacement",
    "draft_aft": "Draft aft",
    "draft_mid": "Draft amidships",
    "draft_fore": "Draft forward",
    "heel": "Heel",
    "gm_solid": "GM, solid",
    "flooding_angle": "Flooding angle",
    "status": "Limits",
}
_DECIMALS = {"m·rad": 4, "°": 2, "%": 2, "t": 2, "kN": 1, "kN·m": 1}
_LEAST_CONDITIONS = 4
_CLASS_NOTE = (
    "Tolerances are those of IACS UR L5 and MSC.1/Circ.1229. They give none for shear, bending and some "
    "margins. Ours (5 %, 1°, or 1 % and 5 cm) are unconfirmed: ask the ship's class."
)


@dataclass(frozen=True)
class Comparison:
    key: str
    name: str
    unit: str
    expected: float | str | None
    found: float | str | None
    tolerance: float

    @property
    def agrees(self) -> bool:
        return selftest.agrees(self.found, self.expected, self.tolerance)


@dataclass(frozen=True)
class Rerun:
    """`fault` says why the condition could not be run. `given` is off for one that the builder generated."""

    name: str
    given: bool
    stored: list[Comparison]
    approved: list[Comparison]
    fault: str = ""

    @property
    def passed(self) -> bool:
        return not self.fault and all(it.agrees for it in self.stored + self.approved)


def reruns(ship: Ship) -> list[Rerun]:
    return [_rerun(ship, selftest.stored_case(ship, index)) for index in range(selftest.count(ship))]


def all_passed(found: list[Rerun]) -> bool:
    return bool(found) and all(it.passed for it in found)


def as_dict(ship: Ship, found: list[Rerun]) -> dict[str, Any]:
    def rows(comparisons: list[Comparison]) -> list[dict[str, Any]]:
        return [{**vars(it), "agrees": it.agrees} for it in comparisons]

    return {
        "status": PASS if all_passed(found) else FAIL,
        "ship": ship.name,
        "fingerprint": ship.fingerprint,
        "conditions": [
            {"name": it.name, "passed": it.passed, "stored": rows(it.stored), "approved": rows(it.approved)}
            for it in found
        ],
    }


def _rerun(ship: Ship, case: dict[str, Any]) -> Rerun:
    name, given = case["condition"]["name"], case.get("given", True)
    try:
        result = selftest.rerun(ship, case)
    except InputError as error:
        return Rerun(name, given, [], [], str(error))
    stored, approved = (
        [
            Comparison(
                key,
                _label(result, key),
                selftest.unit_of(result, key),
                value,
                selftest.figure(result, key),
                room,
            )
            for key, value, room in case[source]
        ]
        for source in ("stored", "approved")
    )
    return Rerun(name, given, stored, approved)


def _label(result: Assessment, key: str) -> str:
    kind, _, which = key.partition("/")
    if not which:
        return _LABELS.get(key, key.upper())
    if kind == "gz":
        return f"GZ at {which}°"
    if kind in ("shear", "bending"):
        known = int(which) < len(result.strength)
        return f"{kind.capitalize()} at x {result.strength[int(which)].x:g} m" if known else key
    margin = selftest.margin_of(result, key)
    name = margin.name if margin else which
    return f"Criterion: {name}" if kind in ("value", "status") else f"{kind.capitalize()}: {name}"


def _cells(it: Comparison) -> list[Cell]:
    decimals = _DECIMALS.get(it.unit, 3)

    def shown(value: float | str | None) -> Cell:
        if isinstance(value, str):
            return STATUS_WORDS[value]
        return athwart(value, decimals=decimals) if it.key in ("tcg", "heel") else fixed(value, decimals)

    cells = [it.name, it.unit, shown(it.expected), shown(it.found)]
    if isinstance(it.found, int | float) and isinstance(it.expected, int | float):
        cells += [fixed(math.fabs(it.found - it.expected), decimals), fixed(it.tolerance, decimals)]
    else:
        cells += ["", ""]
    return [*cells, "agrees" if it.agrees else "DIFFERS"]


def _listing(source: str, comparisons: list[Comparison]) -> Table:
    """A limit is listed only if it has changed."""
    listed = [it for it in comparisons if not (it.agrees and it.key.startswith("limit/"))]
    labels = ("Quantity", "Unit", source, "Found", "Difference", "Allowed", "Result")
    return Table(
        [Column(label) for label in labels],
        [_cells(it) for it in listed],
        {number: "fail" for number, it in enumerate(listed) if not it.agrees},
    )


def _verdict(found: list[Rerun]) -> Verdict:
    if all_passed(found):
        figures = sum(len(it.stored) + len(it.approved) for it in found)
        return Verdict(PASS, "SELF-TEST PASSED", f"The file is not damaged, and all {figures} figures agree.")
    failed = ", ".join(f'"{it.name}"' for it in found if not it.passed)
    why = f"The results differ for {failed}." if found else "The tables have no test conditions."
    remedy = "Do not use these tables. Find the cause, and build them again."
    return Verdict(FAIL, "SELF-TEST FAILED", f"{why} {remedy}")


def selftest_paper(ship: Ship, found: list[Rerun]) -> Paper:
    verdict, given = _verdict(found), sum(it.given for it in found)
    facts = [
        (
            "Table file",
            f"SHA-256 checksum correct; format {ship.tables.version}; fingerprint {ship.fingerprint}",
        ),
        ("Built by", f"Draftmark {(ship.section('pc/build') or {}).get('version', '(not recorded)')}"),
        ("Conditions", f"{len(found)}, " + ("from the ship file" if given else "generated by the builder")),
        ("With approved results", str(sum(bool(it.approved) for it in found) or "none")),
    ]
    blocks: list[Block] = [verdict, Facts(facts)]
    if given < _LEAST_CONDITIONS:
        advice = "IACS UR L5 6.2 asks for four of the booklet's conditions. Add them to the ship file as [[standard]]."
        blocks.append(Text(advice, "warning"))
    blocks.append(Signatures(("Master", "Surveyor")))
    for it in found:
        blocks.append(Chapter(it.name))
        if it.fault:
            blocks.append(Text(f"It cannot be run: {it.fault}", "warning"))
            continue
        blocks.append(_listing("Stored", it.stored))
        if it.approved:
            blocks += [Heading("Against the approved results"), _listing("Approved", it.approved)]
            blocks.append(Text(_CLASS_NOTE, "note"))
    return Paper("Self-test", "", ship, blocks, flag=verdict)
