"""How many nurses a shift needs: each weekday, holidays, and given dates."""

from collections.abc import Callable
from datetime import date
from functools import partial

from kivy.uix.widget import Widget

from data.i18n import _, format_date
from data.records.cover import Cover, Need
from kiosk.planning.needs import need_on
from kiosk.settings.cover import set_date_need, set_emergency, set_holiday_need, set_weekday_need
from screens.settings.fields import SettingStepper, shift_options, weekday_name
from screens.settings.pages import SettingsPage, Values
from screens.widgets import Action, Chips, Columns, ListRow, Text, ask_date

WEEK = range(7)


class CoverSettings(SettingsPage):
    @property
    def shift(self) -> str:
        return str(self.ids.shift.value)

    @property
    def cover(self) -> Cover:
        return self.ward.settings.cover[self.shift]

    def refresh(self) -> None:
        shifts = self.ids.shift.options = shift_options(self.ward.settings)
        if self.ids.shift.value not in dict(shifts):
            self.ids.shift.value = shifts[0][0]
        cover, first = self.cover, self.ward.plannings[0].start
        self.ids.week.show(
            *(
                _row(weekday_name(day), cover.weekdays[day], partial(self._edit_weekdays, [day]))
                for day in WEEK
            )
        )
        dates = (day for day in sorted(cover.dates) if day >= first)
        self.ids.exceptions.show(
            _row(_("Public holidays"), cover.holiday, self._edit_holidays),
            *(_row(format_date(d), cover.dates[d], partial(self._edit_date, d)) for d in dates),
            Action(_("Add a date"), self._add_date, icon="plus"),
        )
        self.ids.emergency.value = cover.emergency

    def edit_every_day(self) -> None:
        self._edit_weekdays(list(WEEK))

    def set_emergency(self, count: int) -> None:
        self.apply(partial(set_emergency, self.session, self.shift, count))

    def _edit_weekdays(self, days: list[int]) -> None:
        options = [(day, weekday_name(day, "EEE")) for day in WEEK]
        self.edit(
            str(self.ward.settings.codes_by_id[self.shift].label),
            Chips(
                name="weekdays",
                label=_("Days concerned"),
                options=options,
                value=days,
                multiple=True,
            ),
            *_need_fields(self.cover.weekdays[days[0]]),
            save=lambda v: set_weekday_need(self.session, self.shift, v["weekdays"], _need(v)),
            width=760,
        )

    def _edit_holidays(self) -> None:
        own, change = self.cover.holiday, partial(set_holiday_need, self.session, self.shift)
        self._edit_exception(_("Public holidays"), own or self.cover.weekdays[6], bool(own), change)

    def _add_date(self) -> None:
        first = self.ward.plannings[0].start
        ask_date(_("Add a date"), self._edit_date, allowed=lambda day: day >= first)

    def _edit_date(self, day: date) -> None:
        need = need_on(self.ward.settings, self.shift, day)
        change = partial(set_date_need, self.session, self.shift, day)
        self._edit_exception(format_date(day), need, day in self.cover.dates, change)

    def _edit_exception(
        self, title: str, need: Need, exists: bool, change: Callable[[Need | None], None]
    ) -> None:
        self.edit(
            title,
            *_need_fields(need),
            save=lambda values: change(_need(values)),
            remove=partial(change, None) if exists else None,
            width=760,
        )


def _row(title: str, need: Need | None, action: Callable[[], object]) -> ListRow:
    if need is None:
        return ListRow(title, detail=_("As on their weekday"), action=action)
    words = _("Minimum {minimum}, desired {desired}", minimum=need.minimum, desired=need.desired)
    if need.maximum is not None:
        words += _(", at most {maximum}", maximum=need.maximum)
    return ListRow(title, detail=words, action=action)


def _need_fields(need: Need) -> list[Widget]:
    numbers = Columns(
        SettingStepper(name="minimum", label=_("Minimum"), value=need.minimum),
        SettingStepper(name="desired", label=_("Desired"), value=need.desired),
        SettingStepper(name="maximum", label=_("Maximum"), value=need.maximum or 0),
        least=180,
    )
    return [numbers, Text(_("A maximum of 0 means no maximum."), style="small", tone="muted")]


def _need(values: Values) -> Need:
    return Need(values["minimum"], values["desired"], values["maximum"] or None)
