"""The field for the hours of a code, or of one person's day."""

from datetime import time
from functools import partial
from typing import Any

from kivy.metrics import dp
from msgspec.structs import replace

from data.i18n import _, format_duration
from data.records.hour_limits import MOST_RANGES, hours_error
from data.records.hours import DAY_MINUTES, Hours, TimeRange, hours_from
from screens.widgets import Action, Column, Field, Row, Stepper, Text, TimeField

USUAL_HOURS = hours_from("08:00-16:00")
LONGEST_BREAK = 12 * 60


class HoursField(Field):
    """`Hours`: time ranges and an unpaid break, with what they add up to."""

    shown_by = ("error",)

    def __init__(self, **options: Any) -> None:
        self._ranges = Column(spacing=dp(8))
        self._add = Action(_("Add a time range"), self._add_range, icon="plus", kind="quiet")
        self._break = Stepper(label=_("Unpaid break"), unit=_("min"), most=LONGEST_BREAK, step=5)
        self._break.changed = lambda minutes: self._change(break_minutes=minutes)
        self._add.pos_hint = {"y": 0}
        self._total = Text(style="strong")
        control = Column(self._ranges, Row(self._break, self._add), self._total, spacing=dp(8))
        super().__init__(control, **options)

    @property
    def _hours(self) -> Hours:
        return self.value or Hours()

    def _show_value(self, *_args: Any) -> None:
        hours = self._hours
        self._ranges.show(*map(self._range_row, range(len(hours.ranges))))
        self._add.disabled = len(hours.ranges) >= MOST_RANGES
        self._break.value, self._break.disabled = hours.break_minutes, not hours
        error = hours_error(hours) if hours else ""
        self._total.tone = "danger" if error else "ink"
        self._total.text = "" if self.error else error or _worked_words(hours)

    def _range_row(self, place: int) -> Row:
        ranges = self._hours.ranges
        labels = (_("Starts again at") if place else _("Starts at"), _("Ends at"))
        start, end = (
            TimeField(
                label=label,
                value=getattr(ranges[place], edge),
                changed=partial(self._set_time, place, edge),
            )
            for label, edge in zip(labels, ("start", "end"), strict=True)
        )
        if len(ranges) == 1:
            return Row(start, end)
        drop = partial(self._change, ranges=ranges[:place] + ranges[place + 1 :])
        remove = Action(_("Remove this time range"), drop, icon="close", icon_only=True)
        remove.kind, remove.pos_hint = "quiet", {"y": 0}
        return Row(start, end, remove)

    def _change(self, **changes: Any) -> None:
        self.enter(replace(self._hours, **changes))

    def _set_time(self, place: int, edge: str, moment: time) -> None:
        ranges = list(self._hours.ranges)
        ranges[place] = replace(ranges[place], **{edge: moment})
        self._change(ranges=tuple(ranges))

    def _add_range(self) -> None:
        """Two hours, an hour after the last range."""
        hours = self._hours
        start, end = (time(*divmod((hours.end_minute + m) % DAY_MINUTES, 60)) for m in (60, 180))
        self._change(ranges=(*hours.ranges, TimeRange(start, end)) if hours else USUAL_HOURS.ranges)


def _worked_words(hours: Hours) -> str:
    if not hours:
        return ""
    if hours.end_minute > DAY_MINUTES:
        return _("{time} worked, ending the next day", time=format_duration(hours.minutes))
    return _("{time} worked", time=format_duration(hours.minutes))
