from datetime import date, timedelta

import pytest

from data.errors import AccessError, WardError
from data.records.corrections import Counter
from data.records.days import DAY_DETAILS, DayDetails
from kiosk.clock import Clock
from kiosk.opening import open_ward
from kiosk.periods.closing import Unsaved, catch_up, close, overdue
from kiosk.periods.closing_summary import closing_summary
from kiosk.planning.drafts import drafted, paint, set_days
from kiosk.staff.opening_balances import set_opening_balances
from tests.kiosk.rights.days import cells, write
from tests.wards import START, TODAY, as_nurse, empty_ward, hire, set_settings, write_ward


@pytest.fixture
def session():
    return empty_ward()


@pytest.fixture
def ann(session):
    return hire(session, "ANN")


def test_plannings_move_up_and_a_new_one_follows_the_cycle(session, ann):
    ward = session.ward
    first, second, third = ward.plannings
    paint(session, second, cells(ann, second.start, "N"))
    with pytest.raises(AccessError):
        close(as_nurse(session, ann))
    assert close(session).closed and ward.plannings[:2] == [second, third]
    new = ward.planning(3)
    assert list(ward.days(ann, new.start, new.last).values()) == list(
        ward.days(ann, first.start, first.last).values()
    )
    assert drafted(ward, second) and not session.undoable()


@pytest.mark.parametrize(("unsaved", "kept"), [(Unsaved.SAVE, True), (Unsaved.DISCARD, False)])
def test_a_draft_is_never_dropped_unasked(session, ann, unsaved, kept):
    paint(session, session.ward.planning(1), cells(ann, START, "N"))
    with pytest.raises(WardError, match="unsaved"):
        close(session)
    assert closing_summary(session, kept).rows[0].nights == kept
    close(session, unsaved)
    assert (session.ward.days(ann, START, START, draft=True)[START] == "N") == kept


@pytest.mark.parametrize("weeks", [4, 3])
@pytest.mark.parametrize("days", [0, 27, 28, 83, 84, 104, 105, 111, 112, 300])
def test_catching_up_stops_on_today(session, weeks, days):
    set_settings(session, period_weeks=weeks)
    session.ward.clock.fixed = START + timedelta(days)
    assert overdue(session.ward) == len(catch_up(session))
    assert session.ward.today in session.ward.planning(1) and not overdue(session.ward)


def test_catching_up_is_all_or_nothing(session, ann):
    ward = session.ward
    paint(session, ward.planning(3), cells(ann, ward.planning(3).start, "N"))
    ward.clock.fixed = date(2027, 9, 1)
    with pytest.raises(WardError):
        catch_up(session)
    assert ward.planning(1).start == START


def test_the_summary_warns_of_what_closing_freezes():
    session = empty_ward(start=date(2026, 12, 21))
    write(session, hire(session, "ANN", start=date(2020, 1, 1)), date(2026, 12, 21), "RCC")
    assert "not known for 1 nurse" in closing_summary(session).warnings[-1]
    set_opening_balances(session, {"ann": {Counter.LEAVE_LEFT: 12}})
    warnings = " ".join(closing_summary(session).warnings)
    for words in ("not over", "not published", "minimum", "them: ANN.", "lapse: 10."):
        assert words in warnings


def test_the_command(session, ann, roulement, tmp_path):
    def start():
        return open_ward(tmp_path / "ward", Clock(TODAY), writable=False).planning(1).start

    paint(session, session.ward.planning(1), cells(ann, START, "N"))
    write_ward(session, tmp_path / "ward")
    status, _out, err = roulement("close")
    assert status == 2 and "--draft save" in err
    assert "nights: 1" in roulement("close", "--draft", "save", "--dry-run")[1] and start() == START
    status, out, _err = roulement("close", "--draft", "save")
    assert status == 0 and "Closed 4 – 31 Jan 2027." in out and start() == date(2027, 2, 1)
    assert "nothing to catch up" in roulement("close", "--catch-up")[2]
    assert roulement("--today", "2027-06-01", "close", "--catch-up")[1].count("Closed") == 4


def test_the_summary_counts_half_a_day_of_leave(session, ann):
    with session.change("Set") as edit:
        set_days(edit, {(ann.id, START): "M"})
        edit.put(DAY_DETAILS, DayDetails(ann.id, START, "M", half="C"))
    assert "Days of leave: 0.5. Other days away: 0." in str(closing_summary(session))
