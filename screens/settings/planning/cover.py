"""How many people each shift needs: a row by shift and profession, a column by weekday."""

from functools import partial

from kivy.metrics import dp
from kivy.uix.widget import Widget

from data.i18n import _
from data.records.cover import Need
from data.records.groups import Days, Group
from kiosk.calendar import is_holiday
from kiosk.planning.needs import NO_NEED
from kiosk.planning.words import days_words, weekday_name
from kiosk.settings.cover import set_emergency
from kiosk.settings.cover.rows import CoverRow, table_rows
from screens.settings.fields import SettingStepper
from screens.settings.groups import week_order
from screens.settings.pages import SettingsPage
from screens.settings.planning.cover_dialogs import add_row, edit_figures, edit_row
from screens.settings.planning.cover_words import need_words, range_words, row_detail, shift_words
from screens.theme import theme
from screens.widgets import (
    Action,
    Card,
    Column,
    Columns,
    EmptyState,
    Flow,
    Row,
    Swatch,
    Tappable,
    Text,
    ask_date,
)

NAME_WIDTH = 3.4  # In columns of figures.


class CoverCell(Tappable, Row):
    """A line of words over a smaller one, to tap."""

    def __init__(self, top: Text, below: str, *leading: Widget, **options: object) -> None:
        lines = Column(top, spacing=0)
        if below:
            lines.add_widget(Text(below, style="caption", tone="muted", align=top.align))
        super().__init__(*leading, lines, least_height=theme.touch, radius=8, **options)


class CoverSettings(SettingsPage):
    def setup(self) -> None:
        super().setup()
        # A large table is slow to draw, so a change draws only the rows that it touched.
        self._drawn: dict[object, tuple[CoverRow, Widget]] = {}

    def leave(self) -> None:
        self._drawn.clear()

    def refresh(self) -> None:
        settings = self.ward.settings
        if not settings.shifts:
            codes = partial(self.ui.open, "settings.labels.codes")
            link = Action(_("Codes and shift hours"), codes, kind="primary")
            self.ids.rows.show(EmptyState(_("Add a shift first"), link, icon="clock_outline"))
            return
        self.set_actions(Action(_("Add a row"), self.add_row, icon="plus", kind="primary"))
        days = (weekday_name(day).capitalize() for day in week_order(settings))
        titles = (
            Text(title, style="label", tone="muted", align="center")
            for title in (*days, _("Holiday"), _("Date"))
        )
        self.ids.heading.show(_line(Text(size_hint_x=NAME_WIDTH), *titles))
        self.ids.rows.show_each([*table_rows(settings), None], self._block)

    def add_row(self, who: Group | None = None) -> None:
        add_row(self, CoverRow((), who or Group()))

    def _block(self, row: CoverRow | None) -> Widget:
        if row is None:
            return self._foot()
        if row.key not in self._drawn or self._drawn[row.key][0] != row:
            self._drawn[row.key] = row, self._row(row)
        return self._drawn[row.key][1]

    def _row(self, row: CoverRow) -> Widget:
        settings = self.ward.settings
        code = settings.codes_by_id[row.shifts[0]]
        name = CoverCell(
            Text(shift_words(settings, row), style="strong"),
            row_detail(self.ward, row),
            *([Swatch(code.letter, code.colour)] if len(row.shifts) == 1 else []),
            action=partial(edit_row, self, row),
            size_hint_x=NAME_WIDTH,
            spacing=dp(8),
            padding=(dp(4), dp(2)),
        )
        week = (self._figure(row, Days((day,)), row.week[day]) for day in week_order(settings))
        holiday = self._figure(row, Days(holidays=True), row.holiday)
        add = Action(_("Add a date"), partial(self._add_date, row), icon="plus", icon_only=True)
        add.kind, add.size_hint_x = "quiet", 1
        block = Column(_line(name, *week, holiday, add), spacing=0, fill="surface", outline="line")
        if dates := row.exceptions(self.ward.plannings[0].start):
            chips = (self._exception(row, Days(dates=days), need) for need, days in dates.items())
            block.add_widget(Column(Flow(*chips, spacing=dp(4)), padding=(dp(8), 0, dp(8), dp(4))))
        return block

    def _figure(self, row: CoverRow, days: Days, need: Need | None) -> CoverCell:
        is_set = need is not None and need != NO_NEED
        words = "=" if need is None else range_words(need)
        capped = need is not None and need.maximum is not None
        return CoverCell(
            Text(words, style="strong", tone="ink" if is_set else "muted", align="center"),
            _("max {count}", count=need.maximum) if need and capped else "",
            fill="accent_soft" if is_set else "background",
            action=partial(edit_figures, self, row, days, need or row.week[-1]),
        )

    def _exception(self, row: CoverRow, days: Days, need: Need) -> Action:
        words = _("{days}: {need}", days=days_words(days), need=need_words(need))
        edit = partial(edit_figures, self, row, days, need)
        return Action(words, edit, icon="calendar_outline", kind="quiet", style="label")

    def _add_date(self, row: CoverRow) -> None:
        settings, first = self.ward.settings, self.ward.plannings[0].start
        ask_date(
            _("Add a date"),
            lambda day: edit_figures(
                self, row, Days(dates=(day,)), row.need_on(day, is_holiday(settings, day))
            ),
            allowed=lambda day: day >= first,
            around=max(first, self.ward.today),
        )

    def _foot(self) -> Widget:
        settings = self.ward.settings
        legend = _(
            "Tap a figure to change it, or a name for more. “6–7” is a minimum of 6, and 7 desired."
            " “=” is as on that weekday. All rows hold at once."
        )
        hint = _("Under this number, and under the minimum, the planning shows an emergency.")
        if settings.professions:
            hint += " " + _("It applies to a shift's row for everybody.")
        steppers = []
        for shift in settings.shifts:
            stepper = SettingStepper(name="emergency", label=str(shift.label))
            stepper.value = settings.emergency.get(shift.id, 0)
            stepper.changed = partial(self._set_emergency, shift.id)
            steppers.append(stepper)
        return Column(
            Text(legend, style="small", tone="muted"),
            Card(
                Text(hint, style="small", tone="muted"),
                Columns(*steppers, least=190, even=True),
                title=_("Emergency below"),
            ),
            padding=(0, dp(6), 0, 0),
        )

    def _set_emergency(self, shift: str, count: int) -> None:
        self.apply(partial(set_emergency, self.session, shift, count))


def _line(*cells: Widget) -> Row:
    return Row(*cells, spacing=dp(4), padding=dp(4))
