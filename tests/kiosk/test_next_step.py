from datetime import date, timedelta

import pytest

from data.errors import AccessError
from data.records.codes import Kind
from data.records.leave import LEAVE_REQUESTS
from kiosk.clock import Clock
from kiosk.next_step.checklist import checklist
from kiosk.next_step.due import due
from kiosk.next_step.step import Task
from kiosk.periods.publishing import publish
from kiosk.planning.drafts import set_days
from kiosk.rights.leave import requests
from kiosk.session import Session
from tests.wards import empty_ward, hire, sample_ward


def what_is_due(session, today=None):
    session.ward.clock = Clock(today) if today else session.ward.clock
    step = due(session, checklist(session))
    return step and step.text


def test_the_checklist_follows_the_ward_and_one_painted_day_fills_nothing():
    session = empty_ward("fr-12h")
    assert what_is_due(session) == "Add the staff"
    nurse = hire(session, "ANN", shift="J")
    assert what_is_due(session) == "Check the rules"
    with session.change("") as edit:
        set_days(edit, {(nurse.id, session.ward.planning(1).last): "J"})
    assert {step.task for step in checklist(session) if step.done} == {Task.PEOPLE, Task.COVER}
    publish(session, session.ward.planning(1))
    assert what_is_due(session).startswith("Print 4")
    session.ward.clock = Clock(session.ward.today + timedelta(8))
    assert checklist(session) == []


def test_what_is_due_goes_by_urgency_and_is_nothing_in_between():
    session = sample_ward(closed=1)
    ward = session.ward
    for request in requests.pending(session):
        with session.change("") as edit:
            edit.remove(LEAVE_REQUESTS, request)
    assert what_is_due(session, date(2027, 1, 4)) is None
    assert what_is_due(session, date(2027, 1, 20)) == "Publish 1 – 28 Feb"
    day, leave = ward.planning(3).last - timedelta(3), ward.settings.code_of(Kind.LEAVE).id
    nurse = next(n for n in ward.nurses() if ward.days(n, day, day)[day] in "MS")
    requests.ask(session, nurse.id, day, day, leave)
    assert what_is_due(session) == "Answer 1 request"
    session.undo()
    publish(session, ward.planning(2))
    assert what_is_due(session) is None
    assert what_is_due(session, date(2027, 2, 1)) == "Close 4 – 31 Jan"


def test_only_a_supervisor_is_told():
    with pytest.raises(AccessError):
        due(Session(empty_ward().ward), [])
