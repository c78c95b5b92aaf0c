"""Making and withdrawing a wish for a day or a range."""

from collections.abc import Iterable
from datetime import date

from data.errors import WardError
from data.i18n import N_, _, format_date, format_span
from data.records.nurses import Nurse
from data.records.settings import Settings
from data.records.wishes import WISHES, Wish, WishKind
from kiosk.session import Session
from kiosk.wishes.deadline import wishes_open
from kiosk.wishes.points import within_budget


def set_wish(
    session: Session,
    nurse_id: str,
    days: Iterable[date],
    kind: WishKind,
    shift: str | None = None,
    points: int = 1,
) -> None:
    """The same wish on each of `days`, at `points` a day. It replaces any wish already there."""
    session.require_self(nurse_id)
    nurse, days = session.ward.nurse(nurse_id), sorted(days)
    shift = checked_shift(session.ward.settings, nurse, kind, shift, points)
    if not days:
        return
    text = N_("Entered a wish of {name} for {first}")
    if len(days) > 1:
        text = N_("Entered a wish of {name} from {first} to {last}")
    values = {"name": nurse.name, "first": days[0], "last": days[-1]}
    with (
        session.change(text, about=nurse_id, own=True, **values) as edit,  # type: ignore[arg-type]
        within_budget(session, nurse_id),
    ):
        for day in days:
            _check_day(session, nurse, day)
            edit.put(WISHES, Wish(nurse_id, day, kind, shift, points))


def remove_wishes(session: Session, nurse_id: str, days: Iterable[date]) -> None:
    """Days without a dated wish are passed over."""
    session.require_self(nurse_id)
    nurse, store = session.ward.nurse(nurse_id), session.ward.store
    stored = (store.get_dated(WISHES, day, Wish(nurse_id, day, WishKind.OFF).id) for day in days)
    text = N_("Withdrew wishes of {name}")
    with (
        session.change(text, about=nurse_id, own=True, name=nurse.name) as edit,
        within_budget(session, nurse_id),
    ):
        for wish in filter(None, stored):
            _check_open(session, wish.day)
            edit.remove(WISHES, wish)


def checked_shift(
    settings: Settings, nurse: Nurse, kind: WishKind, shift: str | None, points: int
) -> str | None:
    """The shift to store with a wish that makes sense for her."""
    if points < 1:
        raise WardError(_("A wish takes at least one point."))
    if kind is WishKind.OFF:
        return None
    code = settings.codes_by_id.get(shift or "")
    if code is None or not code.is_shift:
        raise WardError(_("This wish must name one of the ward's shifts."))
    if kind is WishKind.WANT and not nurse.may_work(code.id):
        raise WardError(
            _("{name} does not work this shift: {shift}.", name=nurse.name, shift=code.label)
        )
    return code.id


def _check_day(session: Session, nurse: Nurse, day: date) -> None:
    _check_open(session, day)
    if not nurse.serves(day):
        raise WardError(
            _("{name} is not in this planning on {day}.", name=nurse.name, day=format_date(day))
        )


def _check_open(session: Session, day: date) -> None:
    """The deadline binds a nurse. A supervisor may still enter a late wish for her."""
    ward = session.ward
    period = ward.period_of(day)
    if period is None or period.closed:
        raise WardError(
            _(
                "{day} is outside the open plannings ({span}).",
                day=format_date(day),
                span=format_span(ward.plannings[0].start, ward.plannings[-1].last),
            )
        )
    if not session.is_supervisor and not wishes_open(ward, period):
        span = format_span(period.start, period.last)
        raise WardError(_("Wishes for {span} are closed. Speak to your supervisor.", span=span))
