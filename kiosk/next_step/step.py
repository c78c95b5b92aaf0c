"""One thing to do, and the planning that is next to be filled and published."""

from dataclasses import dataclass
from enum import Enum, auto

from data.i18n import _, format_span, language
from data.records.periods import Period, Stage
from kiosk.calendar import month_label
from kiosk.periods.stages import stage_of
from kiosk.planning.sheet import sheet
from kiosk.session import Session
from kiosk.ward import Ward

FILLED_SHARE = 0.8  # Of the minimum cover. A few painted cells do not fill a planning.


class Task(Enum):
    SHIFTS = auto()
    PEOPLE = auto()
    LEARN = auto()
    COVER = auto()
    RULES = auto()
    FILL = auto()
    PUBLISH = auto()
    PRINT = auto()
    SLIPS = auto()
    REPLACE = auto()
    ANSWER = auto()
    CLOSE = auto()


@dataclass(frozen=True)
class Step:
    task: Task
    text: str
    done: bool = False
    planning: int | None = None


def to_publish(ward: Ward) -> Period | None:
    """The first that is not published. One that is half over is not worth planning any more."""
    for period in ward.plannings:
        ahead = 2 * (ward.today - period.start).days < period.length
        if ahead and stage_of(ward, period) is not Stage.PUBLISHED:
            return period
    return None


def fill_step(session: Session, period: Period) -> Step:
    ward = session.ward
    text = _("Fill {period}", period=period_name(ward, period))
    return Step(Task.FILL, text, _is_filled(session, period), ward.number_of(period))


def publish_step(ward: Ward, period: Period) -> Step:
    text = _("Publish {period}", period=period_name(ward, period))
    return Step(Task.PUBLISH, text, bool(period.published_on), ward.number_of(period))


def close_step(ward: Ward) -> Step:
    return Step(Task.CLOSE, _("Close {period}", period=period_name(ward, ward.planning(1))))


def period_name(ward: Ward, period: Period) -> str:
    """Short enough for a button: its month, or its dates without the year."""
    if ward.settings.monthly and period.start.day == 1:
        month = month_label(ward.settings, period.start.month)
        return month.lower() if language() == "fr" else month
    return (
        format_span(period.start, period.last)
        .removesuffix(f" {period.last.year}")
        .replace(f" {period.start.year}", "")
    )


def _is_filled(session: Session, period: Period) -> bool:
    shown = sheet(session, period)
    totals = [t for line in shown.totals.values() for t in line if t.day >= session.ward.today]
    needed = sum(total.need.minimum for total in totals)
    met = sum(min(total.count, total.need.minimum) for total in totals)
    return not shown.is_blank and met >= FILLED_SHARE * needed
