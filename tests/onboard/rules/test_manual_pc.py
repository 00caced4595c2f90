"""docs/rules.md names every criterion, set and setting, and its example is judged."""

import importlib
import pkgutil
import re

import onboard.rules
from onboard import assess
from onboard.margin import Criterion
from onboard.rules.own import QUANTITIES
from onboard.ship import RULE_SETS
from onboard.voyage import SETTINGS
from tests.onboard.rules.box import Box
from tests.support.data import ROOT
from tests.support.restaged import restaged

PAGE = (ROOT / "docs" / "rules.md").read_text("utf-8")


def criteria():
    for module in pkgutil.walk_packages(onboard.rules.__path__, "onboard.rules."):
        for value in vars(importlib.import_module(module.name)).values():
            yield from (
                it for it in (value if isinstance(value, tuple) else [value]) if isinstance(it, Criterion)
            )


def test_nothing_is_left_out():
    ids = {it.id for it in criteria()}
    assert len(ids) > 55
    names = [*ids, *RULE_SETS, *SETTINGS, *QUANTITIES]
    assert [name for name in names if f"`{name}`" not in PAGE] == []


def test_the_example_criterion():
    ship = restaged("flat-box", re.search(r"```toml\n(.*?)```", PAGE, re.DOTALL)[1])
    margin = assess(Box(ship, 2.0, 3.0).condition()).margin("own_heel_in_a_gust")
    assert (margin.status, margin.rule) == ("pass", "Owner's instruction 4")
