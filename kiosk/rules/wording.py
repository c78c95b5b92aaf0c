"""The sentence for each kind of breach."""

from data.i18n import N_, _, format_date, format_duration, format_number
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.personal import rule_id
from kiosk.rules.rulebook import RULEBOOK
from solver import Breach

_TITLES = {
    "skill": N_("Skills on a shift"),
    "apart": N_("Kept apart"),
    "together": N_("Kept together"),
    "earned": N_("Days earned"),
    "balance": N_("Hours balance"),
    "credits": N_("Leave and recovery days spent"),
}
_IN_MINUTES = ("daily_rest", "rolling_week", "weekly_rest", "hours")

# By rule name, or else by rule.
_SENTENCES = {
    "daily_rest": N_("{found} of rest between {first} and {last}, for {limit} required."),
    "daily_rest:none": N_("no rest at all between the shifts of {first} and {last}."),
    "rolling_week": N_("{found} worked in seven days from {first}, for {limit} at most."),
    "weekly_rest": N_("no unbroken rest of {limit} in the week of {first}."),
    "fortnight": N_("too few days off in the fortnight of {first}: {found} of {limit}."),
    "fortnight:sunday": N_("no two days off including a Sunday in the fortnight of {first}."),
    "longest_run": N_("{found} days running from {first}, for {limit} at most."),
    "no_day_after_night": N_("a day shift on {last}, straight after a night."),
    "forward_rotation": N_("an earlier shift on {last} than the day before."),
    "night_runs": N_("{found} nights running from {first}, for {limit} at most."),
    "night_runs:under": N_("too short a run of nights from {first}: {found} of {limit}."),
    "whole_weekends": N_("a split weekend on {first} and {last}."),
    "lone_days:work": N_("a lone working day on {first}."),
    "lone_days:off": N_("a lone day off on {first}."),
    "hours": N_("{found} over the period, for {limit} at most."),
    "hours:under": N_("{found} over the period, for {limit} at least."),
    "line_shifts": N_("more shifts than her line: {found} for {limit}."),
    "line_shifts:under": N_("fewer shifts than her line: {found} for {limit}."),
    "can_work": N_("a shift that she cannot work, on {days}."),
    "night_quota": N_("nights over her yearly quota: {found} in this period, with {limit} left."),
    "earned": N_("{code} on {first}, with no such day left to her."),
    "apart": N_("on the same shift as {other} on {first}."),
    "together": N_("without {other} on {first}."),
    "cover_minimum": N_("{code}, {first}: {found} of the {limit} needed."),
    "cover_desired": N_("{code}, {first}: {found} of the {limit} desired."),
    "cover_maximum": N_("{code}, {first}: {found} nurses, for {limit} at most."),
    "skill": N_("{code}, {first}: {found} of the {limit} needed as {skill}."),
}


def title_of(rule: str) -> str:
    return _(RULEBOOK[rule].title if rule in RULEBOOK else _TITLES[rule])


def words_of(planning: PlanningArrays, breach: Breach) -> str:
    rule = rule_id(breach.rule)
    show = format_duration if rule in _IN_MINUTES else format_number
    days = [format_date(planning.day(day), "EEE d MMM") for day in breach.days] or [""]
    return _(
        _SENTENCES[_key(breach)],
        found=show(breach.found),
        limit=show(breach.limit),
        first=days[0],
        last=days[-1],
        days=", ".join(days),
        **_details(planning, breach),
    )


def _key(breach: Breach) -> str:
    rule = rule_id(breach.rule)
    if rule == "fortnight" and (breach.found, breach.limit) == (1, 2):
        return "fortnight:sunday"
    if rule == "daily_rest" and breach.found <= 0:
        return "daily_rest:none"
    if breach.found < breach.limit and f"{rule}:under" in _SENTENCES:
        return f"{rule}:under"
    return breach.rule if breach.rule in _SENTENCES else rule


def _details(planning: PlanningArrays, breach: Breach) -> dict[str, str]:
    rule, *details = breach.rule.split(":", 2)
    if rule in ("apart", "together"):
        return {"other": planning.nurses[int(details[0])].initials}
    if rule != "earned" and breach.nurse is not None:
        return {}
    found = {"code": str(planning.codes[int(details[0])].label)}
    if rule == "skill":
        found["skill"] = next(s.label for s in planning.settings.skills if s.id == details[1])
    return found
