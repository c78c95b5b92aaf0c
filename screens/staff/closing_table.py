"""The rows of the closing summary: what each nurse did, and her hours."""

from collections.abc import Sequence
from typing import Any

from kivy.core.window import Window
from kivy.metrics import dp

from data.i18n import _, format_duration, format_number
from kiosk.periods.closing_summary import Worked
from kiosk.staff.words import done_and_due, signed_hours
from screens.widgets import Column, Heading, Text

_WIDE = 1000  # dp. On a narrower screen the hours take the place of the counts.


def closing_table(rows: Sequence[Worked]) -> tuple[list[Heading], list[list[Any]]]:
    counts = [Heading(each, 1, "right") for each in _count_names()]
    if not any(row.hours for row in rows):
        return [Heading(_("Nurse"), 2.2), *counts], [[_name(row), *_counts(row)] for row in rows]
    hours = [Heading(_("Hours done / due"), 1.9, "right"), Heading(_("Balance"), 1.1, "right")]
    if Window.width < dp(_WIDE):
        return [Heading(_("Nurse"), 3.6), *hours], [[_folded(row), *_hours(row)] for row in rows]
    cells: list[list[Any]] = [[_name(row), *_counts(row), *_hours(row)] for row in rows]
    return [Heading(_("Nurse"), 2.2), *counts, *hours], cells


def _count_names() -> tuple[str, ...]:
    return (
        _("Shifts worked"),
        _("Nights"),
        _("Sundays"),
        _("Leave taken"),
        _("Other days away"),
        _("Overtime worked"),
    )


def _name(row: Worked) -> str:
    return f"{row.nurse.initials}  {row.nurse.name}"


def _counts(row: Worked) -> list[str]:
    counts = row.shifts, row.nights, row.sundays, row.leave, row.other_days_away
    overtime = format_duration(row.overtime) if row.overtime else "–"
    return [*(format_number(n) if n else "–" for n in counts), overtime]


def _hours(row: Worked) -> tuple[str, str]:
    return (done_and_due(row.hours), signed_hours(row.hours.balance)) if row.hours else ("–", "–")


def _folded(row: Worked) -> Column:
    named = zip(_count_names(), _counts(row), strict=True)
    counts = " · ".join(f"{name} {figure}" for name, figure in named if figure != "–")
    return Column(Text(_name(row)), Text(counts or "–", style="caption", tone="muted"), spacing=0)
