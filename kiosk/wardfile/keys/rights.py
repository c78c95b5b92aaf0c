"""[rights], [[holiday]] and [wishes]."""

from datetime import date
from typing import Any

from data.i18n import N_, _
from data.records.codes import Label
from data.records.settings import Bonus, OwnHoliday, Repeat, Rights
from kiosk.wardfile.keys.place import Place
from kiosk.wardfile.keys.tables import Key, Keys, each_written, entries
from kiosk.wardfile.keys.values import DATE, LABEL, MONTH_DAY, TIME, WHOLE, Value, choice

RIGHTS_KEYS = Keys(
    Key("annual_leave", WHOLE, title=N_("Days of annual leave")),
    Key("days_per_hour_39", WHOLE, title=N_("Days worked that earn a day off")),
    Key("night_quota", WHOLE, title=N_("Nights a year")),
    Key("night_turn", WHOLE, title=N_("Nights in one turn")),
    Key("night_hours_start", TIME, title=N_("Night hours start at")),
    Key("night_hours_end", TIME, title=N_("Night hours end at")),
    Key("summer_start", MONTH_DAY, title=N_("First day of summer")),
    Key("summer_end", MONTH_DAY, title=N_("Last day of summer")),
    Key(
        "bonus",
        choice({each.value: each for each in Bonus}),
        title=N_("Bonus for leave taken outside summer"),
    ),
    Key("bonus_weeks", WHOLE, title=N_("Weeks to take")),
    Key("bonus_days", WHOLE, title=N_("Days they earn")),
    Key("bonus_one_from", WHOLE, title=N_("Days taken that earn one day")),
    Key("bonus_two_from", WHOLE, title=N_("Days taken that earn two days")),
    Key("bonus_spells", WHOLE, title=N_("Spells of leave that earn one more")),
    Key("bonus_spell_days", WHOLE, title=N_("Days in such a spell")),
)
WISHES_KEYS = Keys(
    Key("points", WHOLE, title=N_("Points per period")),
    Key("carry_cap", WHOLE, title=N_("Most points carried over")),
    Key("aversion_points", WHOLE, title=N_("Aversion points")),
    Key("deadline_days", WHOLE, title=N_("Wish deadline")),
    Key("notice_days", WHOLE, title=N_("Notice for publishing")),
    Key("late_change_hours", WHOLE, title=N_("Late change")),
)
_HOLIDAY = Keys(
    Key("name", LABEL, "label", needed=True),
    Key("date", DATE, "day", needed=True),
    Key("repeat", choice({each.value: each for each in Repeat})),
)


def _rights(raw: Any, at: Place) -> Rights:
    rights = RIGHTS_KEYS.read(raw, at, at.settings.rights)
    with at.checking(RIGHTS_KEYS.of_field) as check:
        rising = rights.bonus_one_from <= rights.bonus_two_from
        check.require("bonus_two_from", rising, _("Two days cannot take less than one."))
        fits = not rights.night_quota or rights.night_turn <= rights.night_quota
        check.require("night_turn", fits, _("A turn cannot exceed the nights of a year."))
        lasts = rights.night_hours_start != rights.night_hours_end
        check.require("night_hours_end", lasts, _("Choose two different times."))
    return rights


def _holidays(raw: Any, at: Place) -> tuple[OwnHoliday, ...]:
    by_day: dict[date, OwnHoliday] = {}
    for entry, here in entries(raw, at):
        holiday = _HOLIDAY.read(entry, here, OwnHoliday(date.min, Label("", "")))
        if (other := by_day.setdefault(holiday.day, holiday)) is not holiday:
            raise (here / "date").refusal(_("Already taken by “{name}”.", name=other.label))
    return tuple(by_day.values())


RIGHTS = Value(_rights, RIGHTS_KEYS.write)
HOLIDAYS = Value(_holidays, each_written(_HOLIDAY.write))
WISHES = Value(lambda raw, at: WISHES_KEYS.read(raw, at, at.settings.wishes), WISHES_KEYS.write)
