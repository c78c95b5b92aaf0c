"""For each figure of an account of hours: a sentence, and the rows that add up to it."""

from collections.abc import Callable
from itertools import accumulate
from typing import NamedTuple

from data.i18n import _, format_date, format_duration, format_number, format_span
from data.records.codes import Worth
from data.records.periods import Period
from kiosk.rights.full_week import has_night_home, is_night_staff
from kiosk.rules.hours.account import Entry
from kiosk.rules.hours.contract import weekly_minutes
from kiosk.rules.hours.worth import is_a_fifth
from kiosk.rules.hours.year import towards_the_year
from kiosk.staff.hours import Statement
from kiosk.staff.words import WORTHS, signed_hours
from kiosk.ward import Ward
from screens.widgets import Heading

_DAY = "EEE d MMM"


class Explanation(NamedTuple):
    note: str
    headings: list[Heading]
    rows: list[list[str]]
    links: list[Period | None] | None = None  # For each row, the period that a tap opens.


def week_words(ward: Ward, shown: Statement) -> str:
    start = shown.hours.period.start
    settings, nurse = ward.settings_on(start), shown.nurse.as_on(start)
    if not shown.owes:
        return _("No hours are due.")
    week = format_duration(weekly_minutes(settings, nurse))
    if is_night_staff(settings, nurse):
        return _("{hours} a week, as night staff", hours=week)
    if has_night_home(settings, nurse) and nurse.weekly_minutes is None:
        return _("{hours} a week: by the ward's settings, not night staff", hours=week)
    return _("{hours} a week", hours=week)


def _days(_ward: Ward, shown: Statement) -> Explanation:
    hours = shown.hours
    note = _("Each day of service owes a seventh of the week. Overtime is counted apart.")
    if not hours.counts:
        note = _("This period does not move the balance: no shift is planned, or no hours are due.")
    moves = (entry.counted - entry.due if hours.counts else 0 for entry in hours.entries)
    rows = [
        [
            format_date(entry.done.day, _DAY),
            _day_words(entry),
            *(format_duration(each) if each else "–" for each in (entry.counted, entry.due)),
            signed_hours(shown.opening + moved) if shown.owes else "–",
        ]
        for entry, moved in zip(hours.entries, accumulate(moves), strict=True)
    ]
    return Explanation(note, _headings(_("Hours done"), _("Hours due"), _("Hours balance")), rows)


def _balance(_ward: Ward, shown: Statement) -> Explanation:
    periods = [*shown.earlier, (shown.hours.period, shown.hours.difference)]
    moves: list[tuple[str, str, int, Period | None]] = [
        (format_date(each.made_on, "d MMM y"), each.reason, each.amount, None)
        for each in shown.adjustments
    ]
    moves += [
        (format_span(period.start, period.last), "", minutes, period)
        for period, minutes in periods
        if shown.nurse.serves(period.start, period.last)
    ]
    totals = accumulate(move[2] for move in moves)
    rows = [
        [when, why, signed_hours(minutes), signed_hours(total)]
        for (when, why, minutes, _period), total in zip(moves, totals, strict=True)
    ]
    note = _(
        "Hours done less hours due; a planning still to be filled passes nothing on. "
        "Tap a period for its days."
    )
    headings = [
        Heading(_("Period"), 2),
        Heading("", 2),
        *_figures(_("Difference"), _("Hours balance")),
    ]
    return Explanation(note, headings, rows[::-1], [move[3] for move in reversed(moves)])


def _year(ward: Ward, shown: Statement) -> Explanation:
    if not (year := shown.year):
        return _days(ward, shown)
    note = _(
        "A full-time year is {full} (Sundays and holidays worked: {sundays}; at night: {night}). "
        "The contract over {days} days, on record or to come, makes it {due}: {left} remain after "
        "{last}. Annual leave, recoveries and RTT are already outside it.",
        full=format_duration(year.full_time),
        sundays=format_number(year.sundays),
        night=format_number(year.at_night, "0%"),
        days=year.days,
        due=format_duration(year.due),
        left=format_duration(year.due - year.counted),
        last=format_date(year.last, "d MMM"),
    )
    entries = [entry for entry in year.entries if entry.counted]
    minutes = list(map(towards_the_year, entries))
    rows = [
        [format_date(entry.done.day, _DAY), _year_words(entry), *map(format_duration, figures)]
        for entry, *figures in zip(entries, minutes, accumulate(minutes), strict=True)
    ]
    return Explanation(note, _headings(_("Hours done"), _("Total")), rows[::-1])


def _time_off(_ward: Ward, shown: Statement) -> Explanation:
    totals = accumulate(each.minutes for each in shown.time_off)
    rows = [
        [
            format_date(day, "d MMM y"),
            _("Overtime")
            if minutes > 0
            else _("Savings account")
            if saved
            else _("Time off taken"),
            signed_hours(minutes),
            format_duration(total),
        ]
        for (day, minutes, saved), total in zip(shown.time_off, totals, strict=True)
    ]
    note = _("Overtime that is not paid is kept here, until a supervisor gives a shift off for it.")
    return Explanation(note, _headings(_("Hours"), _("Total")), rows[::-1])


def _year_words(entry: Entry) -> str:
    if towards_the_year(entry):
        return _day_words(entry)
    return f"{entry.done.code.label} · " + _("outside the annual due")


def _day_words(entry: Entry) -> str:
    done = entry.done
    parts = [str(done.code.label)]
    if done.code.is_work:
        parts.append(str(done.hours))
        if pause := done.hours.break_minutes:
            parts.append(_("{minutes} min break", minutes=pause))
        if done.minutes != done.hours.minutes:
            parts.append(_("the clocks change"))
    elif entry.owed_back:
        parts.append(_("beyond five days in the week, so also due"))
    elif done.code.is_away:
        worth = Worth.FIFTH if is_a_fifth(done.code, done.planned) else done.code.worth
        parts.append(_(WORTHS[worth]))
    if done.half:
        parts.append(f"½ {done.half.label} {format_duration(entry.away)}")
    if done.overtime:
        parts.append(_("{hours} of overtime", hours=format_duration(done.overtime)))
    return " · ".join(parts)


def _headings(*figures: str) -> list[Heading]:
    return [Heading(_("Date"), 1.6), Heading("", 3), *_figures(*figures)]


def _figures(*texts: str) -> list[Heading]:
    return [Heading(text, 1.1, "right") for text in texts]


EXPLANATIONS: dict[str, Callable[[Ward, Statement], Explanation]] = {
    "worked": _days,
    "due": _days,
    "balance": _balance,
    "year": _year,
    "time off": _time_off,
}
