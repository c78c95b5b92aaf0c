"""The first steps of a new ward, each ticked from the ward as it stands."""

from datetime import timedelta

from data.i18n import _
from data.records.periods import Period
from kiosk.display import display
from kiosk.next_step.step import Step, Task, fill_step, period_name, publish_step, to_publish
from kiosk.periods.stages import is_empty
from kiosk.session import Session
from kiosk.staff.slips import needing_slips
from kiosk.ward import Ward

LAST_STEPS = timedelta(7)  # After the first publication, to print it and the slips.


def checklist(session: Session) -> list[Step]:
    """Empty once the ward is under way."""
    session.require_supervisor()
    ward = session.ward
    period = _first_planning(ward)
    if period is None:
        return []
    settings, seen = ward.settings, display(ward)
    staffed = bool(ward.nurses(period))
    learn = not (settings.cover or seen.suggestions_seen) and _has_past(ward)
    published = bool(period.published_on)
    printing = _("Print {period}", period=period_name(ward, period))
    steps = [
        *([] if settings.shifts else [Step(Task.SHIFTS, _("Add the shifts"))]),
        Step(Task.PEOPLE, _("Add the staff"), staffed),
        Step(Task.LEARN if learn else Task.COVER, _("Set the cover"), bool(settings.cover)),
        Step(Task.RULES, _("Check the rules"), seen.rules_seen or bool(settings.own_rules)),
        fill_step(session, period),
        publish_step(ward, period),
        Step(
            Task.PRINT, printing, published and seen.printed == period.start, ward.number_of(period)
        ),
        Step(Task.SLIPS, _("Print PIN slips"), staffed and not needing_slips(ward)),
    ]
    return [] if published and not first_to_do(steps) else steps


def first_to_do(steps: list[Step]) -> Step | None:
    """Once the planning is filled or published, what she skipped on the way is left behind."""
    passed = (n for n, s in enumerate(steps) if s.done and s.task is Task.PUBLISH)
    filled = any(step.done for step in steps if step.task is Task.FILL)
    left = (step for step in steps[next(passed, 0) :] if not step.done)
    return next((step for step in left if not (filled and step.task is Task.RULES)), None)


def _first_planning(ward: Ward) -> Period | None:
    published = [period for period in ward.periods if period.published_on]
    if not published:
        return None if ward.periods[0].closed and ward.settings.cover else to_publish(ward)
    first, *others = published
    recent = first.published_on and ward.today - first.published_on <= LAST_STEPS
    return first if recent and not (others or first.closed) else None


def _has_past(ward: Ward) -> bool:
    first = ward.periods[0]
    earlier = any(month < first.start.replace(day=1) for month in ward.store.months())
    return earlier or not is_empty(ward, first)
