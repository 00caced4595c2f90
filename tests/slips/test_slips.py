"""A few seeds of each kind of trial. `make test-long` runs thousands."""

import random

import pytest

from onboard import Ship, assess
from tests.slips import condition_slips, loadings, ship_files, ship_slips, trials
from tests.slips.sheets import plain_sheet
from tests.slips.trials import CRASH, FALSE_PASS, TRUE, condition_trial, ship_trial
from tests.support.tables import built_from


@pytest.fixture(scope="module")
def ship():
    return Ship.open(built_from(trials.usual_ship_text()))


def test_honest_conditions_get_their_true_verdicts_and_figures(ship, tmp_path):
    done = [condition_trial(ship, tmp_path, seed) for seed in range(200)]
    assert [trial for trial in done if trial.outcome != TRUE] == []
    assert 70 < sum(trial.safe for trial in done) < 130


@pytest.mark.parametrize("slip", condition_slips.SLIPS)
def test_a_slip_in_a_condition_never_passes_falsely(ship, tmp_path, slip):
    done = [condition_trial(ship, tmp_path, seed, slip, paired=seed >= 4) for seed in range(6)]
    assert [trial for trial in done if trial.outcome in (FALSE_PASS, CRASH)] == []


@pytest.mark.parametrize("form", ship_files.FORMS, ids=lambda form: form.__name__)
def test_an_honest_ship_file_gets_its_true_verdict_and_figures(tmp_path, form):
    trial = ship_trial(tmp_path, 0, form=form)
    assert trial.outcome == TRUE, trial


@pytest.mark.parametrize("slip", ship_slips.SLIPS)
def test_a_slip_in_a_ship_file_never_passes_falsely(tmp_path, slip):
    """As a booklet where the slip allows it, which is the quickest to build."""
    trial = ship_trial(tmp_path, 0, slip, form=ship_files.as_booklet)
    assert trial.outcome not in (FALSE_PASS, CRASH), trial


@pytest.mark.parametrize("hazard", loadings.OF_CONDITIONS, ids=lambda hazard: hazard.__name__)
def test_a_reader_that_misread_the_hazard_would_be_caught(ship, hazard):
    meant = loadings.draw(random.Random(1), hazard, safe=False)
    misread = plain_sheet(meant.misread, "python")
    assert trials.judge(assess(trials.entered(ship, misread)), meant)[0] == FALSE_PASS
