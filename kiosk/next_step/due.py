"""The most urgent thing that waits for the supervisor."""

from collections.abc import Iterator
from datetime import timedelta

from data.i18n import ngettext
from kiosk.negotiation.calls.vacancies import vacancies
from kiosk.negotiation.inbox import waiting_count
from kiosk.next_step.checklist import first_to_do
from kiosk.next_step.step import Step, Task, close_step, fill_step, publish_step, to_publish
from kiosk.notice import publish_by
from kiosk.session import Session
from kiosk.wishes.deadline import wishes_open

SOON = timedelta(2)


def due(session: Session, first_steps: list[Step]) -> Step | None:
    """`first_steps` is the ward's `checklist`."""
    session.require_supervisor()
    return next(_by_urgency(session, first_steps), None)


def _by_urgency(session: Session, first_steps: list[Step]) -> Iterator[Step]:
    ward = session.ward
    unfilled = [each.day for each in vacancies(session)]
    text = ngettext("Staff {count} shift", "Staff {count} shifts", len(unfilled))
    if unfilled and min(unfilled) <= ward.today + SOON:
        yield Step(Task.REPLACE, text)
    # Before a fill, which has to know the leave that is granted.
    if count := waiting_count(session):
        yield Step(
            Task.ANSWER, ngettext("Answer {count} request", "Answer {count} requests", count)
        )
    if first := first_to_do(first_steps):
        yield first
    period = to_publish(ward)
    ready = []
    if period and ward.nurses(period):
        pressing = publish_by(ward, period) <= ward.today + SOON
        if pressing or not wishes_open(ward, period):
            fill = fill_step(session, period)
            ready = [publish_step(ward, period) if fill.done else fill]
        if pressing:
            yield from ready
    if unfilled:
        yield Step(Task.REPLACE, text)
    if ward.planning(1).last < ward.today and not ward.clock.jumped_from(ward.folder):
        yield close_step(ward)
    yield from ready
