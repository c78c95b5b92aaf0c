"""Fields that open a dialog: a choice from a list, a date, a time, a colour."""

from collections.abc import Callable
from datetime import date, time
from functools import partial
from typing import Any

from kivy.metrics import dp
from kivy.properties import BooleanProperty, ListProperty, ObjectProperty, StringProperty

from data.i18n import _, format_date
from screens.theme import theme
from screens.widgets.buttons import Action
from screens.widgets.dialog import Dialog, choose
from screens.widgets.entry.calendar import DayLook, MonthCalendar
from screens.widgets.entry.choices import Chips
from screens.widgets.entry.fields import Field, FieldBox
from screens.widgets.layout import Columns
from screens.widgets.stage import Stage
from screens.widgets.text import Icon, Text

COLOURS = (
    *("#fecaca", "#fed7aa", "#fef08a", "#bbf7d0", "#a5f3fc", "#bfdbfe", "#ddd6fe", "#fbcfe8"),
    *("#f87171", "#fb923c", "#facc15", "#4ade80", "#22d3ee", "#60a5fa", "#a78bfa", "#f472b6"),
    *("#b91c1c", "#c2410c", "#a16207", "#15803d", "#0e7490", "#1d4ed8", "#6d28d9", "#a21caf"),
    *("#ffffff", "#f1f5f9", "#e2e8f0", "#cbd5e1", "#94a3b8", "#64748b", "#334155", "#0f172a"),
)


class _Picker(Field):
    placeholder = StringProperty()
    shown_by: tuple[str, ...] = ("placeholder", "error")
    icon = ""

    def __init__(self, **options: Any) -> None:
        self._words, self._glyph = Text(wrap=False), Icon(self.icon)
        super().__init__(FieldBox(self._words, self._glyph, action=self._ask), **options)

    def _show_value(self, *_args: Any) -> None:
        shown = self._describe()
        self._words.text = shown or self.placeholder or _("Choose…")
        self._words.tone = "ink" if shown else "muted"
        self.control.outline = "danger" if self.error else "edge"

    def _describe(self) -> str:
        raise NotImplementedError

    def _ask(self) -> None:
        raise NotImplementedError


class ChoiceField(_Picker):
    """An option is (value, label) or (value, label, detail)."""

    options = ListProperty()
    shown_by = (*_Picker.shown_by, "options")
    icon = "chevron_down"

    def _describe(self) -> str:
        return next((option[1] for option in self.options if option[0] == self.value), "")

    def _ask(self) -> None:
        choose(self.label or self.placeholder, self.options, self.enter, self.value)


def ask_date(
    title: str,
    picked: Callable[[date], object],
    current: date | None = None,
    allowed: Callable[[date], bool] | None = None,
    around: date | None = None,
) -> Dialog:
    """One tap on a day answers. It opens on `current`, else `around`, else today."""
    today = Stage.current.today()

    def look(day: date) -> DayLook:
        outline = "edge" if day == today else None
        return DayLook(
            outline=outline, selected=day == current, enabled=not allowed or allowed(day)
        )

    dialog = Dialog(title, width=460)
    month = current or around or today
    dialog.body.show(MonthCalendar(month, look=look, picked=partial(dialog.answer, picked)))
    return dialog.open()


class DateField(_Picker):
    """`allowed(day)` greys out other days; an `optional` date can be cleared."""

    allowed = ObjectProperty(None, allownone=True)
    around = ObjectProperty(None, allownone=True)
    optional = BooleanProperty(False)
    shown_by = (*_Picker.shown_by, "width")
    icon = "calendar_outline"

    def _describe(self) -> str:
        pattern = "EEE d MMM y" if self.width >= dp(210) else "d MMM y"
        return format_date(self.value, pattern) if self.value else ""

    def _ask(self) -> None:
        title = self.label or _("Date")
        dialog = ask_date(title, self.enter, self.value, self.allowed, self.around)
        if self.optional and self.value:
            dialog.add_action(_("No date"), partial(self.enter, None), icon="calendar_remove")


class TimeField(_Picker):
    """The value is a `datetime.time`, to five minutes."""

    icon = "clock_outline"

    def _describe(self) -> str:
        return "" if self.value is None else f"{self.value:%H:%M}"

    def _ask(self) -> None:
        now = self.value or time(8)
        hours = [(hour, f"{hour:02} h") for hour in range(24)]
        minutes = [(minute, f":{minute:02}") for minute in range(0, 60, 5)]
        hour = _Grid(label=_("Hour"), options=hours, value=now.hour)
        minute = _Grid(label=_("Minutes"), options=minutes, value=now.minute)
        dialog = Dialog(self.label or _("Time"), hour, minute, width=760)
        dialog.add_action(
            _("OK"), lambda: self.enter(time(hour.value, minute.value)), kind="primary"
        )
        dialog.open()


class _Grid(Chips):
    """Short choices of one width, in neat columns."""

    def _show_value(self, *_args: Any) -> None:
        keys = (
            Action(label, partial(self.enter, value), size_hint_x=1, style="body",
                   kind="primary" if value == self.value else "secondary")
            for value, label in self.options
        )  # fmt: skip
        self.control.show(Columns(*keys, least=52, spacing=dp(4)))


class ColourField(_Picker):
    """The value is "#rrggbb"."""

    icon = "palette_outline"

    def _describe(self) -> str:
        return _("Change the colour") if self.value else ""

    def _show_value(self, *_args: Any) -> None:
        super()._show_value()
        self.control.fill = self.value or "surface"
        if self.value:
            self._words.tone = self._glyph.tone = theme.ink_on(self.value)

    def _ask(self) -> None:
        dialog = Dialog(self.label or _("Colour"))
        wells = Columns(least=48, most=8, spacing=dp(6))
        for colour in COLOURS:
            tick = "check" if colour == self.value else ""
            well = Action(colour, partial(dialog.answer, self.enter, colour), size_hint_x=1)
            well.colour, well.icon, well.icon_only = colour, tick, True
            well.outline = "line"
            wells.add_widget(well)
        dialog.body.show(wells)
        dialog.open()
