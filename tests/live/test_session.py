"""What a session reuses between saves never shows."""

import random

from reportgen.live.session import Session
from tests.support.pits import SCHOOL
from tests.support.stations import MAIN, loutraki
from tests.support.workbooks import write_plain


def sheets_of(pick):
    first = loutraki(pump_flow=pick.choice([550, 550, 400]), max_velocity=pick.choice([1.5, 6]))
    # With an efficiency it explains more formulas, which renumbers those that the later chapters cite.
    first |= pick.choice([{}, {"pump_efficiency": 70}])
    second = loutraki(
        pump_flow="@A.pump_flow",
        sweeps=[{"sweep": "L", "parameter": f"pipes.{MAIN}.length", "values": pick.choice(["100; 200", "100; 900"])}],
    )
    text = {"kind": "text", "blocks": [{"text": "H = @A.cases.1.total_head"}]}
    return pick.choice([{}, {}, {"T": text}]) | {"A": first, "B": second, "P": SCHOOL, "U": text}


def test_after_any_saves_the_page_is_that_of_a_new_session(tmp_path):
    pick, path = random.Random(3), tmp_path / "study.xlsx"
    session, reused = Session(path, {}), 0
    for _ in range(12):
        earlier = session.snapshot.shown
        write_plain(path, sheets_of(pick), {"language": pick.choice(["el", "el", "el", "en"])})
        fresh = Session(path, {})
        for each in (session, fresh):
            each.reload()
        shown = session.snapshot.shown
        assert not session.snapshot.problems
        assert (shown.parts, shown.html) == (fresh.snapshot.shown.parts, fresh.snapshot.shown.html)
        before = earlier.source.study.chapters if earlier else ()
        reused += sum(new is old for new in shown.source.study.chapters for old in before)
    assert reused > 5
