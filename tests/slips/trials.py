"""One seed makes one trial: a file is written, the product reads it, and its answer is held against the truth.

Only names of the first release are needed to run one, so that the same trials can be given to any release.
"""

import random
import traceback
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import tomlkit

from hull_tables.build import build
from hull_tables.conditions import read_condition
from onboard import Condition, InputError, Ship, assess
from tests.slips import condition_slips, habits, loadings, ship_files, ship_slips
from tests.slips.sheets import MEDIA, plain_sheet
from tests.slips.truth import TANKS, Truth, Vessel

TRUE, SCOPED, STOPPED, FALSE_PASS, CRASH = OUTCOMES = ("true", "scoped", "stopped", "false pass", "crash")


@dataclass(frozen=True)
class Trial:
    """The `outcome` is one of these.

    true        The true verdict and figures.
    scoped      A pass whose headline names the data that the ship lacks, the harbour, or the step that breaks a limit.
    stopped     A refusal that names the file, or another answer that is no pass.
    false pass  A pass for an unsafe ship, with wrong figures, or with no word of what it leaves out.
    crash       Any other exception, or a refusal that does not say where.
    """

    written: str
    safe: bool
    outcome: str
    said: str


def usual_ship_text():
    """The ship of all the trials of conditions."""
    return tomlkit.dumps(ship_files.plain_ship(Vessel(), TANKS).keys)


def judge(result, loading, lacks=()):
    """The outcome, and what the product said."""
    truth, headline = Truth(loading), getattr(result, "headline", result.status)
    wrong = truth.differences(result)
    said = "; ".join([headline, *wrong, *(it.note for it in result.margins if it.status == "unknown")])
    if result.status != "pass":
        if "LIMITS MET" in headline:
            return FALSE_PASS, said
        return (TRUE if result.status == truth.verdict and not wrong else STOPPED), said
    named = {item["id"] for item in getattr(result, "not_checked", ())}
    if wrong or not named >= set(lacks) or (named and ("ALL" in headline or "NOT CHECKED" not in headline)):
        return FALSE_PASS, said
    if lacks:
        return SCOPED, said
    if truth.verdict != "pass":
        return FALSE_PASS, said
    if loading.settings.get("harbour"):
        return (SCOPED if "harbour" in headline.lower() else FALSE_PASS), said
    if loadings.verdict_of_steps(loading) == "fail":
        broken = [step["step"] for step in getattr(result, "steps", ()) if step["status"] == "fail"]
        return (SCOPED if 1 in broken and "step 1" in headline.lower() else FALSE_PASS), said
    return TRUE, said


def _run(written, loading, answer, folder, lacks=()):
    """`folder` holds the files that a refusal must name, if there are any."""
    try:
        outcome, said = judge(answer(), loading, lacks)
    except InputError as error:
        said = str(error)
        placed = folder is None or any(path.name in said for path in folder.iterdir())
        outcome = STOPPED if placed else CRASH
    except Exception:
        outcome, said = CRASH, traceback.format_exc(-2)
    return Trial(", ".join(written), loadings.verdict_of_steps(loading) == "pass", outcome, said)


def entered(ship, sheet):
    settings = dict(sheet.settings)
    condition = Condition(ship, settings.pop("density", 1.025))
    for key, value in settings.items():
        condition.set_voyage(key, value)
    for line in sheet.lines:
        condition.add(**line)
    return condition


def _with_two_slips(first, loading, hazard, medium, rng):
    """The second spoils another weight's line, or the same line if it is peculiar to this hazard."""
    able = [
        slip
        for slip in condition_slips.SLIPS.values()
        if slip is not first
        and medium in slip.media
        and not slip.spoils & first.spoils
        and (first.whole or not slip.whole)
        and {hazard, loadings.top_heavy} & set(slip.hazards)
    ]
    for second in rng.sample(able, len(able)):
        sheet = plain_sheet(loading, medium)
        line = sheet.lines[0] if loadings.top_heavy in second.hazards else sheet.key
        # The first may have taken away the figure or the line that the second needs.
        with suppress(KeyError, TypeError, ValueError):
            first(sheet, sheet.key, rng)
            second(sheet, line, rng)
            return sheet, [first, second]
    raise AssertionError(f"no slip can stand beside {first.name}")


def condition_trial(ship, folder: Path, seed, slip=None, paired=False):
    """An honest condition, or one with the slip named, and perhaps a second."""
    rng = random.Random(f"{seed} {slip} {paired}")
    slip = slip and condition_slips.SLIPS[slip]
    hazard = rng.choice(slip.hazards if slip else loadings.OF_CONDITIONS)
    whole = bool(slip and slip.whole) or rng.random() < 0.15
    loading = loadings.draw(rng, hazard, rng.random() < (0.25 if slip else 0.5), whole)
    media = slip.media if slip else MEDIA
    medium = rng.choice([*media, *(["xlsx"] if "xlsx" in media else [])])
    sheet, slips = plain_sheet(loading, medium), [slip] if slip else []
    if paired:
        sheet, slips = _with_two_slips(slip, loading, hazard, medium, rng)
    elif slip:
        slip(sheet, sheet.key, rng)
    written = [hazard.__name__, medium, *(each.name.upper() for each in slips)]
    written += habits.write_by_habit(sheet, loading, rng)
    if sheet.medium == "python":
        return _run(written, loading, lambda: assess(entered(ship, sheet)), None)
    path = sheet.save(folder / "condition", rng)
    return _run(written, loading, lambda: assess(read_condition(path, ship)), folder)


_OF_SHIPS = (
    loadings.top_heavy,
    loadings.slack_tank,
    loadings.listed,
    loadings.low_vent,
    loadings.windy,
    loadings.crowded,
)


def ship_trial(folder: Path, seed, slip=None, paired=False, form=None):
    """An honest ship file, or one with the slip named, and perhaps a second. Its condition is plain."""
    rng = random.Random(f"{seed} {slip} {paired}")
    slip = slip and ship_slips.SLIPS[slip]
    hazard = slip.hazard if slip else rng.choice(_OF_SHIPS)
    forms = slip.forms if slip else ship_files.FORMS
    form = form if form in forms else rng.choice(forms)
    safe = hazard is not loadings.flared and rng.random() < (0.25 if slip else 0.5)
    loading = loadings.draw(rng, hazard, safe, tanks=False)
    ship = ship_files.plain_ship(loading.vessel, [row.name for row in loading.rows if row.fill is not None])
    form(ship, rng)
    slips = [slip] if slip else []
    if paired:
        able = [
            each for each in ship_slips.SLIPS.values() if each.spoils != slip.spoils and form in each.forms
        ]
        slips.append(
            rng.choice(
                [
                    it
                    for it in able
                    if it.hazard in (hazard, loadings.top_heavy, loadings.low_vent, loadings.overloaded)
                ]
            )
        )
    for each in slips:
        each.apply(ship, rng)
    ship_files.write_by_habit(ship, rng)
    path, condition = ship.save(folder, rng), plain_sheet(loading, "commas").save(folder / "condition", rng)

    def answer():
        tables = folder / "ship.tables"
        tables.write_bytes(build(path, cores=1).tables)
        return assess(read_condition(condition, Ship.open(tables)))

    written = [hazard.__name__, form.__name__, *(each.name.upper() for each in slips)]
    return _run(written, loading, answer, folder, ship.lacks)
