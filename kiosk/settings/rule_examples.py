"""A few days that break one of the ward's own rules, to show what it forbids."""

from collections.abc import Collection, Iterator, Sequence
from datetime import date, timedelta
from itertools import islice
from typing import NamedTuple

from data.i18n import _, format_span
from data.records.codes import Code, Kind
from data.records.groups import Days
from data.records.own_rules import (
    Barred,
    Codes,
    Count,
    Never,
    OwnRule,
    Per,
    RestAfter,
    Run,
    SameWeekend,
    Weekends,
    matches,
)
from kiosk.calendar import is_holiday
from kiosk.rules.sentence_phrases import nouns
from kiosk.ward import Ward

SATURDAY = 5
_SEARCHED_DAYS = 400  # Every holiday comes round in that time.


class ExampleDay(NamedTuple):
    day: date
    code: Code
    at_fault: bool


class Example(NamedTuple):
    days: tuple[ExampleDay, ...]  # Days running.
    caption: str = ""


def examples_of(ward: Ward, rule: OwnRule) -> list[Example]:
    """One for each limit of a checked rule. None if no days can break it, as for a share."""
    maker = _Maker(ward)
    match rule:
        case Run():
            found = [maker.short_run(rule), maker.long_run(rule)]
        case RestAfter():
            found = [maker.short_rest(rule)]
        case Never():
            found = [maker.sequence(rule.sequence, rule.days)]
        case Barred():
            found = [maker.sequence((rule.codes,), rule.days)]
        case Count():
            found = [maker.too_few(rule), maker.too_many(rule)]
        case Weekends():
            found = [maker.weekends(rule)]
        case SameWeekend():
            found = [maker.mixed_weekend()]
        case _:
            found = []
    return [example for example in found if example]


class _Maker:
    """Its examples fall as early as they can from the first Monday of the current planning."""

    def __init__(self, ward: Ward) -> None:
        self.ward, self.settings = ward, ward.settings
        self.opening = ward.planning(1).start
        self.monday = self.opening + timedelta(-self.opening.weekday() % 7)
        # The plainest first: day shifts, nights, rest, then duties and days away.
        self.codes = sorted(
            self.settings.codes, key=lambda c: (not c.is_movable, not c.is_work, c.night)
        )
        self.work = [code for code in self.codes if code.is_work]
        self.rest = next(code for code in self.codes if code.kind is Kind.REST)

    def long_run(self, rule: Run) -> Example | None:
        if rule.at_most is None or not (code := self._one_of(rule.codes)):
            return None
        return self._run(rule, code, rule.at_most + 1)

    def short_run(self, rule: Run) -> Example | None:
        code, length = self._one_of(rule.codes), (rule.at_least or 1) - 1
        return (
            self._run(rule, code, length) if code and length and self._other(rule.codes) else None
        )

    def short_rest(self, rule: RestAfter) -> Example | None:
        code = self._one_of(rule.codes)
        # With no day off between, more of the same would only make the run longer.
        same = code if rule.days_off > 1 else None
        back = next((each for each in self.work if not matches(rule.codes, each)), same)
        if not (code and back):
            return None
        codes = [*[code] * rule.run, *[self.rest] * (rule.days_off - 1), back]
        return _example(self.monday, codes, {len(codes) - 1})

    def sequence(self, steps: Sequence[Codes], days: Days) -> Example | None:
        codes = [code for step in steps if (code := self._one_of(step))]
        first = next(self._days_among(days), None)
        if first is None or len(codes) < len(steps):
            return None
        caption = format_span(first, first + timedelta(len(codes) - 1))
        return _example(first, codes, range(len(codes)), caption if _is_dated(days) else "")

    def too_many(self, rule: Count) -> Example | None:
        if rule.at_most is None:
            return None
        for window, counted in self._windows(rule):
            if len(counted) > rule.at_most:
                return self._count(rule, window, _spread(counted, rule.at_most + 1))
        return None

    def too_few(self, rule: Count) -> Example | None:
        other = self._other(rule.codes)
        if not (rule.at_least and other) or other.is_away:  # Days away may excuse her.
            return None
        for window, counted in self._windows(rule):
            if counted:
                number = min(rule.at_least, len(counted)) - 1
                return self._count(rule, window, _spread(counted, number))
        return None

    def weekends(self, rule: Weekends) -> Example | None:
        if not self.work:
            return None
        weeks = {*range(rule.at_most), rule.in_any - 1 if rule.at_most else 0}
        worked = {7 * week + day for week in weeks for day in (0, 1)}
        codes = [self.work[0] if day in worked else self.rest for day in range(max(worked) + 1)]
        return _example(self.monday + timedelta(SATURDAY), codes, worked)

    def mixed_weekend(self) -> Example | None:
        shifts = [code for code in self.codes if code.is_shift][:2]
        saturday = self.monday + timedelta(SATURDAY)
        return _example(saturday, shifts, {0, 1}) if len(shifts) == 2 else None

    def _run(self, rule: Run, code: Code, length: int) -> Example:
        ends = [other] if (other := self._other(rule.codes)) else []
        caption = f"{length} {nouns(self.settings, rule.codes, length)}"
        if length < (rule.at_least or 0):
            caption = _("Only {days}", days=caption)
        run = range(len(ends), len(ends) + length)
        return _example(self.monday, [*ends, *[code] * length, *ends], run, caption)

    def _count(self, rule: Count, window: list[date], taken: list[date]) -> Example | None:
        code, other = self._one_of(rule.codes), self._other(rule.codes)
        if not code:
            return None
        if not other:  # Every day counts, so the example stops at the one too many.
            counted = [day for day in window if self._is_among(day, rule.days)]
            taken = counted[: len(taken)]
            window = window[: window.index(taken[-1]) + 1]
        caption = _(
            "{span}: {count} {codes}",
            span=format_span(window[0], window[-1]),
            count=len(taken),
            codes=nouns(self.settings, rule.codes, len(taken)),
        )
        codes = [code if day in taken else other or code for day in window]
        return _example(window[0], codes, {window.index(day) for day in taken}, caption)

    def _one_of(self, codes: Codes) -> Code | None:
        return next((code for code in self.codes if matches(codes, code)), None)

    def _other(self, codes: Codes) -> Code | None:
        return next((code for code in (self.rest, *self.codes) if not matches(codes, code)), None)

    def _is_among(self, day: date, days: Days) -> bool:
        return bool(days.precedence(day, days.holidays and is_holiday(self.settings, day)))

    def _days_among(self, days: Days) -> Iterator[date]:
        """From the current planning on, in order."""
        first = self.opening if _is_dated(days) else self.monday
        near = (first + timedelta(n) for n in range(_SEARCHED_DAYS))
        far = (day for day in days.dates if (day - first).days >= _SEARCHED_DAYS)
        yield from (day for day in near if self._is_among(day, days))
        yield from sorted(far)

    def _windows(self, rule: Count) -> Iterator[tuple[list[date], list[date]]]:
        """The days of each span that the rule counts over, and those of them that count."""
        spans = dict.fromkeys(
            self._span(rule.per, day) for day in islice(self._days_among(rule.days), 100)
        )
        # One that opened before the current planning is a last resort.
        for first, length in sorted(spans, key=lambda span: span[0] < self.opening):
            window = [first + timedelta(n) for n in range(length)]
            yield window, [day for day in window if self._is_among(day, rule.days)]

    def _span(self, per: Per | int, day: date) -> tuple[date, int]:
        """The first day and the length of the span that holds `day`, or that opens on it."""
        if per is Per.WEEK:
            return self.settings.week_of(day), 7
        if per is Per.MONTH:
            first = day.replace(day=1)
            return first, ((first + timedelta(31)).replace(day=1) - first).days
        if per is Per.PERIOD:
            period = self.ward.period_of(day) or self.ward.plannings[-1]
            while period.last < day:
                period = self.settings.period_from(period.last + timedelta(1))
            return period.start, (period.last - period.start).days + 1
        return day, per


def _is_dated(days: Days) -> bool:
    return days.holidays or bool(days.dates)


def _spread(days: list[date], number: int) -> list[date]:
    """So many of them, in threes if there is room, so that they do not read as one run."""
    in_threes = [day for place, day in enumerate(days) if place % 5 < 3]
    return (in_threes if len(in_threes) >= number else days)[:number]


def _example(
    first: date, codes: list[Code], at_fault: Collection[int], caption: str = ""
) -> Example:
    days = (ExampleDay(first + timedelta(n), code, n in at_fault) for n, code in enumerate(codes))
    return Example(tuple(days), caption)
