"""The settings of a condition that are not weights: where the ship is, and which rules the voyage adds."""

from onboard.errors import InputError
from onboard.ship import RULE_SETS
from onboard.weight import NO, YES
from onboard.wording import suggestion

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

ZONES = ("summer", "tropical", "winter", "winter-north-atlantic")
_SPELLINGS = {
    "kn": ("knots", "knot", "kts", "kt"),
    "°": ("degrees", "deg"),
    "t·m": ("t.m", "tm"),
    "s": ("sec",),
}


class Setting:
    """`kind` is "switch", "number" (in `unit`, from `least` to `most`), "choice" or "choices" (of `choices`)."""

    unit = ""
    least = most = 0.0
    choices: "Sequence[str]" = ()

    def __init__(self, label: str, help: str, kind: str = "switch", choices: "Sequence[str]" = ()) -> None:
        self.label = label
        self.help = help
        self.kind = kind
        self.choices = choices


def _number(label: str, help: str, unit: str, least: float, most: float) -> Setting:
    setting = Setting(label, help, "number")
    setting.unit, setting.least, setting.most = unit, least, most
    return setting


# On a PC these keep their order, which is that of the form. A condition file may name a setting by its label.
SETTINGS = {
    "harbour": Setting("In harbour", "Yes: harbour limits apply. No: every step must meet sea limits."),
    "zone": Setting("Load line zone", "Summer if empty.", "choice", ZONES),
    "rules": Setting("Further rule sets", "For this voyage, added to the ship's own.", "choices", RULE_SETS),
    "water_depth": _number("Depth of water", "The minimum, at the berth or bar.", "m", 0, 12000),
    "keel_clearance": _number("Keel clearance", "The minimum required under the keel.", "m", 0, 50),
    "headroom": _number("Air draft limit", "From the water to the bridge or loader.", "m", 0, 200),
    "wind_speed": _number("Wind", "Steady. Used if stronger than the rule's wind.", "kn", 0, 250),
    "ice": _number("Icing", "Of the IS Code's allowance; 100 is usual.", "%", 0, 1000),
    "water_uptake": _number("Water in timber", "Of the timber's weight; 10 on arrival.", "%", 0, 100),
    "containers": Setting(
        "Inland containers", "Secured only if all are.", "choice", ("unsecured", "secured")
    ),
    "sheltered": Setting("Sheltered water", "For a lift: a fetch of 6 miles at most."),
    "heeling_moment": _number("Trial moment", "Such as a shift of cargo. Shown, not checked.", "t·m", 0, 1e7),
    "wave_period": _number("Wave period", "For the warning of resonance.", "s", 1, 30),
    "wave_heading": _number("Waves from", "Off the bow: 0 ahead, 180 astern.", "°", -180, 360),
    "wave_height": _number("Wave height", "Significant height.", "m", 0, 30),
    "speed": _number("Speed", "Through the water, in those waves.", "kn", 0, 60),
    "observed_trim": _number("Trim at sounding", "By the stern, when the levels were read.", "m", -20, 20),
    "observed_heel": _number("Heel at sounding", "To starboard, when the levels were read.", "°", -15, 15),
}


def checked(key: str, value: "Any") -> "Any":
    """A setting's value in its stored form, from that form or from text."""
    setting = SETTINGS.get(key)
    if setting is None:
        hint = suggestion(key, SETTINGS) or " The settings are: " + ", ".join(sorted(SETTINGS)) + "."
        raise InputError(f'there is no setting "{key}".{hint}')
    text = (",".join(map(str, value)) if isinstance(value, (list, tuple)) else str(value)).strip().lower()
    if setting.kind == "switch":
        if text not in YES + NO:
            raise InputError(f'{key} is "{value}". Write yes or no.')
        return text in YES
    if setting.kind == "number":
        return _amount(key, setting, text)
    if setting.kind == "choice":
        return chosen(key, text, setting.choices)
    words = [word.strip(" \"'[]") for word in text.replace(";", ",").replace("\t", ",").split(",")]
    names = [chosen("rule set", word, setting.choices) for word in words if word]
    return [name for name in setting.choices if name in names]


def chosen(what: str, text: str, choices: "Sequence[str]") -> str:
    word = "-".join(text.lower().replace("_", " ").split())
    word = {"wna": "winter-north-atlantic", "non-secured": "unsecured"}.get(word, word)
    for choice in choices:
        if choice in (word, "is-code-" + word):
            return choice
    known = ", ".join(choices)
    raise InputError(f'{what} "{text}" is not known.{suggestion(word, choices)} Known: {known}.')


def _amount(key: str, setting: Setting, text: str) -> float:
    if key == "ice" and text in ("yes", "true", "no", "false"):
        return 100.0 if text in YES else 0.0
    figure = text
    for unit in _SPELLINGS.get(setting.unit, ()) + (setting.unit,):
        if text.endswith(unit):
            figure = text[: -len(unit)].strip()
            break
    # A comma before three digits may part thousands, and is not guessed at.
    if len(figure.split(",")[-1]) < 3:
        figure = figure.replace(",", ".")
    try:
        number = float(figure)
    except ValueError:
        number = setting.least - 1
    if not setting.least <= number <= setting.most:
        span = f"from {setting.least:g} to {setting.most:g}"
        raise InputError(f'{key} is "{text}". Give a number in {setting.unit}, {span}.')
    if key == "ice" and 0 < number < 10:
        raise InputError(f'ice is "{text}". Give it in per cent of the allowance, such as 100, or write yes.')
    return number
