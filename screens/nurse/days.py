"""How each day of a nurse's own calendar looks."""

from datetime import date

from data.i18n import _, format_duration, ngettext
from data.records.codes import Code
from data.records.nurses import Nurse
from data.records.periods import Period
from data.records.wishes import Wish, WishKind
from kiosk.calendar import holidays_between
from kiosk.hours import day_details, days_as_worked
from kiosk.negotiation.calls.open_shifts import open_to
from kiosk.negotiation.outcomes import outcomes
from kiosk.negotiation.own_days import awaiting
from kiosk.planning.sheet import is_public, visible_days
from kiosk.session import Session
from kiosk.wishes.asked import demand, is_standing, wishes_of
from kiosk.wishes.deadline import wishes_open
from screens.theme import mix, theme
from screens.widgets import DayLook


class OwnDays:
    """Her shifts once they are public. Before that her wishes, over the pale base cycle."""

    def __init__(self, session: Session, nurse: Nurse, period: Period, changed: set[date]) -> None:
        ward = self._ward = session.ward
        self._nurse, self._changed = nurse, changed
        self._codes = ward.settings.codes_by_id
        self._days = visible_days(session, nurse, period, draft=False)
        self._demand = demand(ward, period, nurse.id)
        self._holidays = holidays_between(ward.settings, period.start, period.last)
        self.public = is_public(ward, period) and not wishes_open(ward, period)
        self.wishes = wishes_of(session, nurse.id, period)
        self.outcomes = outcomes(session, nurse.id, period)
        span = period.start, period.last
        self.worked = days_as_worked(ward, nurse, *span) if self.public else {}
        details = day_details(ward, *span).get(nurse.id, {}) if self.public else {}
        self.notes = {day: each.note for day, each in details.items() if each.note}
        self.awaiting = awaiting(session, nurse.id)
        self.open = open_to(session, nurse.id)

    def code(self, day: date) -> Code | None:
        return self._codes.get(self._days.get(day, ""))

    def look(self, day: date) -> DayLook:
        if not self._nurse.serves(day):
            return DayLook(enabled=False)
        look = self._shift(day) if self.public else self._wish(day)
        offers = [offered for shift, offered in self.open if shift.day == day]
        if day in self.awaiting or any(offers):
            return look._replace(icon="timer_sand", note=look.note or _("Pending"))
        if offers:
            return look._replace(icon="bullhorn_outline", outline="accent", note=_("Open shift"))
        if not look.note and day in self._holidays:
            return look._replace(note=_("Holiday"))
        return look

    def _shift(self, day: date) -> DayLook:
        code, outcome = self.code(day), self.outcomes.get(day)
        look = DayLook(theme.code(code.colour), code.letter) if code else DayLook("surface", " ")
        if day in self.notes:
            look = look._replace(icon="note_text_outline")
        elif outcome:
            look = look._replace(icon="heart" if outcome.granted else "heart_off_outline")
        look = look._replace(note=self._hours(day))
        if day in self._changed:
            return look._replace(outline="danger", note=_("Changed"))
        if day == self._ward.today:
            return look._replace(outline="ink", note=look.note or _("Today"))
        return look

    def _hours(self, day: date) -> str:
        """Her half day away, or else her hours."""
        worked = self.worked.get(day)
        if worked and worked.half:
            return f"½ {worked.half.letter}"
        if not (worked and worked.hours and worked.code.is_work):
            return ""
        ranges = worked.hours.ranges
        return str(ranges[0]) if len(ranges) == 1 else format_duration(worked.minutes)

    def _wish(self, day: date) -> DayLook:
        code, wish, asked = self.code(day), self.wishes.get(day), self._demand[day]
        outline = "warning" if asked.crowded else None
        if wish:
            points = ngettext("{count} pt", "{count} pts", wish.points)
            icon = "repeat" if is_standing(self._ward, wish) else "heart"
            return DayLook("accent", self._short(wish), points, icon, outline)
        look = DayLook("surface", " ", outline=outline)
        if code:
            fill = mix(
                theme.code(code.colour), theme.rgba("surface"), 0.65 if code.is_movable else 0
            )
            look = look._replace(fill=fill, text=code.letter)
        if asked.crowded:
            note = _("{count} asked", count=asked.others)
            return look._replace(note=note, icon="account_group")
        return look

    def _short(self, wish: Wish) -> str:
        if wish.shift is None:
            return _("Off duty")
        letter = self._codes[wish.shift].letter
        return letter if wish.kind is WishKind.WANT else _("Not {shift}", shift=letter)
