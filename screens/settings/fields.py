"""Fields that several settings pages use."""

from datetime import date
from typing import Any

from kivy.uix.widget import Widget

from data.i18n import _, format_date
from data.records.codes import Label
from data.records.rules import Level
from data.records.settings import Settings
from data.text import plain
from kiosk.access import LONGEST_PIN, PIN_LENGTH
from kiosk.calendar import regions
from kiosk.rules.rulebook import LEVELS
from kiosk.settings.checks import LIMITS, LONGEST_NAME
from kiosk.settings.general import countries, time_zones, time_zones_of
from screens.widgets import (
    ChoiceField,
    Columns,
    DateField,
    Field,
    Segments,
    Stepper,
    TextField,
)


class SettingStepper(Stepper):
    """Its limits are those of the setting that it is named after."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.fbind("name", self._limit)
        self._limit()

    def _limit(self, *_args: Any) -> None:
        if self.name:
            self.least, self.most, self.step = LIMITS[self.name]


class LabelField(Field):
    """A `Label`: a name in French and in English. `usual` shows in what is left empty."""

    def __init__(self, usual: Label | None = None, **options: Any) -> None:
        usual = usual or Label("", "")
        self._french, self._english = (
            TextField(label=label, placeholder=text, longest=LONGEST_NAME, changed=self._typed)
            for label, text in ((_("Name in French"), usual.fr), (_("Name in English"), usual.en))
        )
        super().__init__(Columns(self._french, self._english, least=200), **options)

    def _typed(self, _text: str) -> None:
        self.enter(Label(self._french.value, self._english.value))

    def _show_value(self, *_args: Any) -> None:
        label = self.value or Label("", "")
        self._french.value, self._english.value = label.fr, label.en


class YearlyDateField(DateField):
    """A date whose year does not matter."""

    def _describe(self) -> str:
        return format_date(self.value, "d MMMM") if self.value else ""


class WeekdayField(ChoiceField):
    """0 is Monday."""

    def __init__(self, **options: Any) -> None:
        super().__init__(options=[(day, weekday_name(day)) for day in range(7)], **options)


class PlaceFields(Columns):
    """A country, and a region and a time zone that follow it."""

    def __init__(self, **options: Any) -> None:
        names = countries()
        by_name = sorted(names.items(), key=lambda country: plain(country[1]))
        zones = [
            (z, z.replace("_", " "), names.get(c, "")) for z, c in sorted(time_zones().items())
        ]
        self._zone = ChoiceField(name="time_zone", label=_("Time zone"), options=zones)
        country = ChoiceField(name="country", label=_("Country"), options=by_name)
        country.hint, country.changed = _("It gives the public holidays."), self._follow
        self._region = ChoiceField(name="region", label=_("Region"))
        country.fbind("value", self._offer)
        super().__init__(country, self._region, self._zone, least=260, **options)

    def _offer(self, _field: Widget, country: str) -> None:
        named = sorted(regions(country).items(), key=lambda region: plain(region[1]))
        self._region.options = [("", _("National holidays only")), *named]

    def _follow(self, country: str) -> None:
        if self._zone.value not in (zones := time_zones_of(country)):
            self._zone.value = zones[0]
        if self._region.value not in regions(country):
            self._region.value = ""


class PinFields(Columns):
    """A supervisor's new PIN, typed twice."""

    def __init__(self, **options: Any) -> None:
        first = _("PIN ({least} to {most} digits)", least=PIN_LENGTH, most=LONGEST_PIN)
        labels = {"pin": first, "again": _("PIN again")}
        fields = (
            TextField(name=name, label=label, kind="pin", longest=LONGEST_PIN)
            for name, label in labels.items()
        )
        super().__init__(*fields, least=180, **options)


def level_field(value: Level, levels: tuple[Level, ...] = tuple(Level), **options: Any) -> Segments:
    choices = [(level, _(LEVELS[level])) for level in levels]
    return Segments(name="level", options=choices, value=value, **options)


def shift_options(settings: Settings) -> list[tuple[str, str]]:
    return [(shift.id, str(shift.label)) for shift in settings.shifts]


def weekday_name(weekday: int, pattern: str = "EEEE") -> str:
    return format_date(date.fromisocalendar(2001, 1, weekday + 1), pattern).capitalize()


def show_if(shown: bool, slot: Widget, *fields: Widget) -> None:
    """`slot` holds `fields`, or nothing. Hidden fields are not read by the form."""
    if shown != bool(slot.children):
        slot.show(*(fields if shown else ()))
