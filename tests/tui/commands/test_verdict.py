"""The headline and its scope, on each command's output and on the first page of the report."""

import pytest

from tests.support import papers
from tests.support.command import assert_refused, draftmark, draftmark_json
from tests.support.tables import tables

EXCHANGE = """name,mass,lcg,vcg,aft,fore,fill,step,# ticket,confirmed,tcg
Deck,800,25,{vcg},0,50,,,17,,
Boat,0.5,25,6,,,,,,yes,5.6
WB 1,,,,,,100,,,,
WB 1,,,,,,50,1,,,
WB 1,,,,,,100,2,,,
"""


@pytest.fixture
def exchange(tmp_path):
    def written(vcg):
        path = tmp_path / "exchange.csv"
        path.write_text(EXCHANGE.format(vcg=vcg), encoding="utf-8")
        return path

    return written


def test_check_names_the_step_and_keeps_the_finished_status(exchange):
    """Half full, WB 1 takes 854 t·m / 1,303 t = 0.66 m off a solid GM of 0.37 m."""
    status, data = draftmark_json("check", tables("barge"), exchange(5.4))
    assert (status, data["status"]) == (1, "pass")
    assert data["headline"] == "LIMIT BROKEN after step 1 (loll). NOT CHECKED: wind, flooding angle"
    assert [(it["step"], it["status"]) for it in data["steps"]] == [(1, "fail"), (2, "pass")]
    assert [it["id"] for it in data["not_checked"]] == ["weather", "flooding_angle"]
    assert ["ticket" in it["place"] + it["text"] for it in data["left_out"]] == [True]
    assert [it["name"] for it in data["confirmed"]] == ["Boat"]
    text = draftmark("check", tables("barge"), exchange(5.4)).stdout
    assert text.splitlines()[1] == data["headline"] and "Left out: " in text


def test_the_first_page_has_the_scope_above_the_signatures(exchange, tmp_path):
    condition, pdf = exchange(3), tmp_path / "report.pdf"
    rows = "".join(f"Float {k},0.01,25,6,,,,,,yes,{6 + k}\n" for k in range(15))
    condition.write_text("# harbour = yes\n" + condition.read_text("utf-8") + rows, encoding="utf-8")
    assert draftmark("report", tables("barge"), condition, "-o", pdf).returncode == 0
    first, *others = papers.pages(pdf.read_bytes())
    assert "HARBOUR LIMITS MET. NOT CHECKED" in first and "ALL LIMITS MET" not in first
    assert first.index("Not checked: flooding angle") < first.index("Chief officer")
    assert all(it in " ".join(others) for it in ("Rows confirmed by the user", "Float 14", "ticket"))
    assert papers.layout_faults(pdf.read_bytes()) == []


def test_a_sequence_at_sea_is_held_to_sea_limits(tmp_path):
    """Loaded at her ends, the coaster hogs 13 % beyond the sea's limit, but not the harbour's."""
    path = tmp_path / "plan.csv"
    tanks = ["Fuel P,,,,,,70,", "Fuel S,,,,,,70,", "Fore peak,,,,,,100,", "Aft peak,,,,,,100,"]
    cargo = ["A,200,16,2,14,18,,1", "B,260,50,2,48,52,,1", "Fore peak,,,,,,0,2", "B,-130,50,2,48,52,,2"]
    path.write_text("\n".join(["name,mass,lcg,vcg,aft,fore,fill,step", *tanks, *cargo]), encoding="utf-8")
    moored, at_sea = (
        draftmark_json("advise", tables("coaster"), path, "--sequence", *more)[1]
        for more in ((), ("--set", "harbour=no"))
    )
    ends = [it["steps"][1]["states"][-1] for it in (moored, at_sea)]
    assert [it["status"] for it in ends] == ["pass", "fail"] and ends[1]["closest"]["id"] == "bending"
    assert at_sea["status"] == "fail" and at_sea["headline"].startswith("LIMIT BROKEN after step 1")


def test_a_pdf_never_holds_csv(exchange, tmp_path):
    done = draftmark("advise", tables("barge"), exchange(3), "--trim", "0", "-o", tmp_path / "plan.pdf")
    assert_refused(done, "plan.pdf", ".csv")
    assert not (tmp_path / "plan.pdf").exists()
