"""The texts of Help: its pages, what each margin means, and what to do when one is not met."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from onboard.margin import FAIL, PASS, Margin
from tui.deck.state import Deck

_OWN = ("own", "A limit from this ship's own file.")


@cache
def _texts(name: str = "margins") -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name(f"{name}.toml").read_text(encoding="utf-8"))


def written_pages() -> dict[str, dict[str, str]]:
    """By section, then by title."""
    return _texts("terms")


def explained_ids() -> list[str]:
    return list(_texts()["margins"])


def meaning(id: str) -> str:
    words: str = _texts()["margins"].get(id, _OWN)[1]
    return words


def usual_remedy(id: str) -> str:
    words: str = _texts()["remedies"][_texts()["margins"].get(id, _OWN)[0]]
    return words


def remedy(margin: Margin, deck: Deck, in_help: bool = False) -> str:
    """`in_help` leaves out the pointer to F1."""
    if margin.id in ("input", "file"):
        return usual_remedy(margin.id)
    if margin.id == "comparison" and deck.report and deck.report.unexplained.significant:
        return remedy_for("weight_mismatch", deck)
    if margin.id == "comparison" and not _lolls(deck):
        return str(_texts()["remedies"]["unchecked"])
    if margin.status == FAIL or _lolls(deck):
        return remedy_for(margin.id, deck)
    return str(_texts()["remedies"]["unknown"]) + ("" if in_help else " F1 says why it cannot be checked.")


def _lolls(deck: Deck) -> bool:
    return deck.gm is not None and deck.gm < 0


def remedy_for(id: str, deck: Deck) -> str:
    """For a broken limit or an alarm. The cure for a list would capsize a ship that lolls."""
    remedies: dict[str, str] = _texts()["remedies"]
    if id.endswith("_mismatch") and _lolls(deck):
        return f"{remedies[id]} Risk of loll: never shift weight across."
    if id in ("sensor", "ahead", "weight_mismatch", "gm_mismatch"):
        return remedies[id]
    if deck.shown.waterline is None and not deck.report:
        return remedies["lost"]
    if _lolls(deck):
        return remedies["loll"]
    unmet = [it.id for it in deck.margins if it.status != PASS]
    if id == "list" and any(it == "comparison" or usual_remedy(it) == remedies["lower_g"] for it in unmet):
        return remedies["tender"]
    if unmet == [id] == ["angle_max_gz"]:
        return remedies["peak"]
    if usual_remedy(id) == remedies["lower_g"] and not any(it.is_tank for it in deck.ship.spaces):
        return remedies["lower_g_dry"]
    return usual_remedy(id)
