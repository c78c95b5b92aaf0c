"""Closing planning 1: it freezes, 2 and 3 move up, and a new 3 is laid out."""

from collections.abc import Sequence
from datetime import timedelta
from enum import StrEnum

from msgspec.structs import replace

from data.errors import WardError
from data.i18n import N_, _, format_span
from data.records.leave import Deposit
from data.records.periods import PERIODS, Period, Stage
from data.records.settings import FROZEN_SETTINGS, FrozenSettings
from kiosk.periods.deposits import save_days
from kiosk.planning import drafts
from kiosk.planning.lines import open_period
from kiosk.session import Session, forget_steps
from kiosk.ward import Ward


class Unsaved(StrEnum):
    """What becomes of the draft of a planning that closes."""

    SAVE = "save"
    DISCARD = "discard"


def overdue(ward: Ward) -> int:
    """How many closings it takes for planning 1 to reach today."""
    ended = sum(period.last < ward.today for period in ward.plannings)
    period = ward.plannings[-1]
    while (period := ward.settings.period_from(period.last + timedelta(1))).last < ward.today:
        ended += 1
    return ended


def unsaved_days(session: Session, closings: int = 1) -> int:
    """How many drafted days so many closings would meet."""
    session.require_supervisor()
    ward = session.ward
    return sum(len(drafts.drafted(ward, period)) for period in ward.plannings[:closings])


def close(
    session: Session, unsaved: Unsaved | None = None, deposits: Sequence[Deposit] = ()
) -> Period:
    """Final: no earlier change can be undone afterwards. A draft needs `unsaved`."""
    ward = session.ward
    period = ward.planning(1)
    text = N_("Closed the period from {first} to {last}")
    with session.change(text, undoable=False, first=period.start, last=period.last) as edit:
        _settle_draft(session, period, unsaved)
        save_days(session, deposits)
        edit.put(FROZEN_SETTINGS, FrozenSettings(period.start, ward.settings))
        edit.put(PERIODS, closed := replace(period, stage=Stage.CLOSED))
        open_period(ward, edit)
        forget_steps(edit)
    return closed


def catch_up(
    session: Session, unsaved: Unsaved | None = None, deposits: Sequence[Deposit] = ()
) -> list[Period]:
    """Close every period that has ended, all or none. `deposits` go with the first."""
    count, first = overdue(session.ward), session.ward.planning(1).start
    text = N_("Caught up from {first} (periods closed: {count})")
    with session.change(text, undoable=False, first=first, count=count):
        return [close(session, unsaved, () if later else deposits) for later in range(count)]


def _settle_draft(session: Session, period: Period, unsaved: Unsaved | None) -> None:
    if not drafts.drafted(session.ward, period):
        return
    if unsaved is None:
        raise WardError(
            _(
                "The planning of {span} has unsaved changes. Save or discard them first.",
                span=format_span(period.start, period.last),
            )
        )
    (drafts.save if unsaved is Unsaved.SAVE else drafts.discard)(session, period)
