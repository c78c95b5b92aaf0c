"""The fields for whom, and for which days, a setting is about."""

from collections.abc import Callable, Iterable
from datetime import date, timedelta
from functools import partial
from typing import Any

from kivy.metrics import dp
from msgspec.structs import replace

from data.i18n import _, format_date
from data.records.groups import Days, Group
from data.records.settings import Settings
from data.text import plain
from kiosk.planning.words import weekday_name
from kiosk.ward import Ward
from screens.context import Context
from screens.widgets import Action, Column, DayLook, Dialog, Field, Flow, MonthCalendar, choose


class GroupField(Field):
    """A `Group`. `empty` names the chip for no one in particular: "Everybody" unless given."""

    def __init__(self, ward: Ward, empty: str = "", **options: Any) -> None:
        self.ward, self._empty = ward, empty or _("Everybody")
        super().__init__(Flow(spacing=dp(8)), **{"value": Group(), **options})

    def _show_value(self, *_args: Any) -> None:
        group, settings = self.value or Group(), self.ward.settings
        names = {nurse.id: nurse.name for nurse in self.ward.nurses()}
        kinds = (
            _chip(each.label, each.id in getattr(group, part), partial(self._toggle, part, each.id))
            for part in ("professions", "skills")
            for each in getattr(settings, part)
        )
        people = (
            *(("nurses", each, names.get(each, _("Former staff"))) for each in group.nurses),
            *(("initials", each, each) for each in group.initials),
        )
        self.control.show(
            _chip(self._empty, not group, partial(self.enter, Group())),
            *kinds,
            *(_removable(name, partial(self._toggle, part, key)) for part, key, name in people),
            Action(_("A person…"), self._add_person, icon="plus", kind="quiet"),
        )

    def _toggle(self, part: str, key: str) -> None:
        group = self.value or Group()
        self.enter(replace(group, **{part: _toggled(getattr(group, part), key)}))

    def _add_person(self) -> None:
        group, today = self.value or Group(), self.ward.today
        people = [
            (nurse.id, nurse.name, nurse.initials)
            for nurse in sorted(self.ward.nurses(), key=lambda nurse: plain(nurse.last_name))
            if (nurse.end or today) >= today and not group.names(nurse)
        ]
        choose(_("Choose a person"), people, partial(self._toggle, "nurses"))


class DaysField(Field):
    """`Days`: weekdays, holidays and dates. With none, it is every day."""

    def __init__(self, ward: Ward, **options: Any) -> None:
        self.ward = ward
        super().__init__(Column(spacing=dp(8)), **{"value": Days(), **options})

    @property
    def _days(self) -> Days:
        return self.value or Days()

    def _change(self, **changes: Any) -> None:
        self.enter(replace(self._days, **changes))

    def _show_value(self, *_args: Any) -> None:
        days = self._days
        weekdays = (
            _chip(
                weekday_name(day).capitalize(),
                day in days.weekdays,
                partial(self._change, weekdays=_toggled(days.weekdays, day)),
            )
            for day in week_order(self.ward.settings)
        )
        dates = (
            _removable(
                format_date(day, "d MMM y"), partial(self._change, dates=_toggled(days.dates, day))
            )
            for day in days.dates
        )
        holidays = partial(self._change, holidays=not days.holidays)
        usual = (
            _chip(words, days.weekdays == some, partial(self._change, weekdays=some))
            for words, some in ((_("Monday to Friday"), (0, 1, 2, 3, 4)), (_("Weekend"), (5, 6)))
        )
        lines = (
            [
                _chip(_("Every day"), not days, partial(self.enter, Days())),
                *usual,
                _chip(_("Public holidays"), days.holidays, holidays),
            ],
            [
                *weekdays,
                *dates,
                Action(_("Dates…"), self._ask_dates, icon="calendar_outline", kind="quiet"),
            ],
        )
        self.control.show(*(Flow(*line, spacing=dp(8)) for line in lines))

    def _ask_dates(self) -> None:
        pick_dates(self.ward, self._days.dates, lambda dates: self._change(dates=dates))


def pick_group(
    ui: Context, title: str, group: Group, then: Callable[[Group], object], empty: str = ""
) -> Dialog:
    return _ask(title, GroupField(ui.session.ward, empty, value=group), then)


def pick_days(ui: Context, title: str, days: Days, then: Callable[[Days], object]) -> Dialog:
    return _ask(title, DaysField(ui.session.ward, value=days), then)


def pick_dates(
    ward: Ward, dates: Iterable[date], then: Callable[[tuple[date, ...]], object]
) -> Dialog:
    """A tap takes or drops a day, and a sweep takes several. Closed days can only be dropped."""
    chosen, opening = set(dates), ward.plannings[0].start

    def look(day: date) -> DayLook:
        outline = "edge" if day == ward.today else None
        return DayLook(
            outline=outline, selected=day in chosen, enabled=day >= opening or day in chosen
        )

    def toggle(day: date) -> None:
        chosen.symmetric_difference_update({day})
        month.calendar.refresh()

    def sweep(first: date, last: date) -> None:
        chosen.update(first + timedelta(n) for n in range((last - first).days + 1))

    shown = min((day for day in chosen if day >= opening), default=max(ward.today, opening))
    month = MonthCalendar(shown, look=look, picked=toggle, swept=sweep)
    dialog = Dialog(_("Choose the dates"), month, width=460)
    dialog.add_action(_("OK"), lambda: then(tuple(sorted(chosen))), kind="primary")
    return dialog.open()


def week_order(settings: Settings) -> list[int]:
    """The weekdays, from the first of the ward's week."""
    return [(settings.week_starts + n) % 7 for n in range(7)]


def _ask(title: str, field: Field, then: Callable[[Any], object]) -> Dialog:
    dialog = Dialog(title, field, width=800)
    dialog.add_action(_("Cancel"))
    dialog.add_action(_("OK"), lambda: then(field.value), kind="primary")
    return dialog.open()


def _chip(text: str, chosen: bool, action: Callable[[], object]) -> Action:
    look = {"kind": "selected", "icon": "check"} if chosen else {}
    return Action(text, action, radius=24, **look)


def _removable(text: str, remove: Callable[[], object]) -> Action:
    return Action(text, remove, radius=24, kind="selected", icon="close")


def _toggled(values: tuple[Any, ...], value: Any) -> tuple[Any, ...]:
    return tuple(sorted({*values} ^ {value}))
