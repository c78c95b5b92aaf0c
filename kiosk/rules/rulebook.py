"""Every built-in rule, by chapter as the settings show them."""

from collections.abc import Mapping

from data.i18n import N_, _, format_number
from data.records.rules import USUAL_WEIGHT, Level
from kiosk.rules.builtin import (
    aims,
    contracts,
    cover,
    day_length,
    days_away,
    health,
    rest,
    rights,
    working_time,
)
from kiosk.rules.hours import contract_hours

LEVELS = {Level.HARD: N_("Always"), Level.SOFT: N_("If possible"), Level.OFF: N_("Off")}
WEIGHTS = {USUAL_WEIGHT // 2: N_("Minor"), USUAL_WEIGHT: N_("Usual"), 3 * USUAL_WEIGHT: N_("Major")}

CHAPTERS = {
    N_("Working time and rest"): (
        rest.daily_rest,
        rest.rolling_week,
        working_time.calendar_week,
        working_time.cycle_average,
        rest.weekly_rest,
        rest.fortnight,
        day_length.day_length,
        day_length.split_day,
        working_time.CYCLE_LENGTH,
        working_time.overtime,
        rest.longest_run,
        rest.no_day_after_night,
    ),
    N_("Contracts and rights"): (
        contract_hours,
        contracts.line_shifts,
        contracts.can_work,
        rights.night_quota,
        days_away.days_away,
        aims.RECOVERIES,
    ),
    N_("Staffing"): (cover.minimum, cover.desired, cover.maximum, aims.EVEN_COVER),
    N_("Health and habits"): (
        health.forward_rotation,
        health.night_runs,
        health.long_shifts,
        health.whole_weekends,
        health.lone_days,
        aims.HOME_SHIFT,
    ),
    N_("Wishes and fairness"): (
        aims.WISHES,
        aims.PREFERENCES,
        aims.FAIR_NIGHTS,
        aims.FAIR_WEEKENDS,
        aims.FAIR_HOLIDAYS,
        aims.FAIR_WISHES,
    ),
}
RULEBOOK = {rule.id: rule for rules in CHAPTERS.values() for rule in rules}


def figure_errors(rule: str, values: Mapping[str, float]) -> dict[str, str]:
    """What is wrong with these figures, by key."""
    errors = {
        figure.key: _(
            "Choose from {lowest} to {highest}.",
            lowest=format_number(figure.lowest),
            highest=format_number(figure.highest),
        )
        for figure in RULEBOOK[rule].figures
        if not figure.lowest <= values.get(figure.key, figure.default) <= figure.highest
    }
    if values.get("shortest", 0) > values.get("longest", float("inf")):
        errors["longest"] = _("The longest run cannot be under the shortest.")
    return errors
