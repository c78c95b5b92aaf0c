"""Every rule a ward can set, in plain words, with its figures and their ranges."""

from collections.abc import Mapping
from dataclasses import dataclass

from data.i18n import N_, _, format_number
from data.records.rules import USUAL_WEIGHT, Level, Rule

HARD, SOFT, OFF = Level.HARD, Level.SOFT, Level.OFF
LEVELS = {HARD: N_("Always"), SOFT: N_("If possible"), OFF: N_("Off")}
WEIGHTS = {USUAL_WEIGHT // 2: N_("Minor"), USUAL_WEIGHT: N_("Usual"), 3 * USUAL_WEIGHT: N_("Major")}


@dataclass(frozen=True)
class Figure:
    key: str
    label: str
    default: float
    lowest: float
    highest: float
    step: float = 1
    optional: bool = False  # Left out of a rule's values until the ward sets it.


@dataclass(frozen=True)
class Entry:
    """`cost` is what one breach costs at the usual weight; `level` holds until a ward sets one."""

    id: str
    title: str
    sentence: str
    cost: int
    figures: tuple[Figure, ...] = ()
    level: Level = OFF
    levels: tuple[Level, ...] = (HARD, SOFT, OFF)

    def setting(self, rules: Mapping[str, Rule]) -> Rule:
        """As this ward has it, with every figure filled in."""
        rule = rules.get(self.id) or Rule(self.level)
        defaults = {figure.key: figure.default for figure in self.figures if not figure.optional}
        return Rule(rule.level, rule.weight, defaults | rule.values)

    def words(self, rules: Mapping[str, Rule]) -> str:
        values = self.setting(rules).values
        return _(self.sentence, **{key: format_number(value) for key, value in values.items()})


def _aim(id: str, title: str, sentence: str, cost: int, *figures: Figure) -> Entry:
    """Something to aim for, which it makes no sense to require."""
    return Entry(id, title, sentence, cost, figures, SOFT, (SOFT, OFF))


_REST = (
    Entry(
        "daily_rest",
        N_("Daily rest"),
        N_("At least {hours} h of rest between two shifts."),
        300,
        (Figure("hours", N_("Hours of rest"), 12, 6, 16, 0.5),),
    ),
    Entry(
        "rolling_week",
        N_("Rolling week"),
        N_("At most {hours} h worked in any seven days."),
        40,
        (Figure("hours", N_("Hours worked"), 48, 30, 72),),
    ),
    Entry(
        "weekly_rest",
        N_("Unbroken weekly rest"),
        N_("Each week holds at least {inside} h of an unbroken rest of {hours} h or more."),
        300,
        (
            Figure("hours", N_("Hours of rest"), 36, 24, 72),
            Figure("inside", N_("Hours of it within the week"), 24, 12, 48),
        ),
    ),
    Entry(
        "fortnight",
        N_("Days off in a fortnight"),
        N_("{days} days off a fortnight, two of them running and including a Sunday."),
        200,
        (Figure("days", N_("Number of days"), 4, 2, 8),),
    ),
    Entry(
        "longest_run",
        N_("Days running"),
        N_("At most {days} working days running."),
        150,
        (Figure("days", N_("Number of days"), 7, 2, 14),),
    ),
    Entry(
        "no_day_after_night", N_("After a night"), N_("No day shift the day after a night."), 300
    ),
)

_CONTRACTS = (
    Entry(
        "hours",
        N_("Contract hours"),
        N_(
            "{week} h a week at full time ({night_week} h for night-only staff), met over the "
            "period to within one shift. The difference carries over."
        ),
        20,
        (
            Figure("week", N_("Hours a week"), 35, 20, 48, 0.5),
            Figure("night_week", N_("Hours a week, nights only"), 32.5, 20, 48, 0.5),
            Figure("within", N_("Hours either side"), 8, 0, 48, 0.25, optional=True),
        ),
    ),
    Entry(
        "line_shifts",
        N_("As many shifts as her line"),
        N_("A nurse works as many shifts as her line of the base cycle, less her days away."),
        150,
    ),
    Entry(
        "can_work",
        N_("Shifts she cannot work"),
        N_("A nurse works only the shifts ticked in her record."),
        200,
        level=HARD,
    ),
    Entry(
        "night_quota",
        N_("Yearly night quota"),
        N_("A nurse works no more nights in a year than her quota."),
        60,
        level=HARD,
    ),
    _aim(
        "recoveries",
        N_("Recovery days owed"),
        N_("Filling days off gives each nurse up to {days} of the days owed to her, unasked."),
        5,
        Figure("days", N_("Number of days"), 2, 1, 8),
    ),
)

_COVER = (
    Entry(
        "cover_minimum",
        N_("Minimum cover"),
        N_("Each shift has its minimum number of nurses."),
        1000,
        level=HARD,
    ),
    Entry(
        "cover_desired",
        N_("Desired cover"),
        N_("Each shift has its desired number of nurses."),
        30,
        level=SOFT,
    ),
    Entry(
        "cover_maximum",
        N_("Maximum cover"),
        N_("A shift that has a maximum does not go over it."),
        60,
        level=HARD,
    ),
    _aim("even_cover", N_("Even cover"), N_("Spare staff are spread evenly over the days."), 3),
)

_HEALTH = (
    Entry(
        "forward_rotation",
        N_("Forward rotation"),
        N_("A shift never starts earlier than that of the day before."),
        20,
    ),
    Entry(
        "night_runs",
        N_("Runs of nights"),
        N_("Nights come in runs of {shortest} to {longest}."),
        20,
        (
            Figure("shortest", N_("Shortest run"), 2, 1, 4),
            Figure("longest", N_("Longest run"), 4, 2, 7),
        ),
    ),
    Entry(
        "whole_weekends",
        N_("Whole weekends"),
        N_("A weekend is worked on both days, or on neither."),
        35,
    ),
    Entry("lone_days", N_("No lone days"), N_("No lone working day, and no lone day off."), 10),
    _aim("home_shift", N_("Line and home shift"), N_("A nurse keeps to her line and shift."), 8),
)

_FAIRNESS = (
    _aim("wishes", N_("Wishes"), N_("Wishes are granted, those with most points first."), 25),
    _aim(
        "preferences",
        N_("Dislikes"),
        N_("A nurse is spared the shifts and patterns that she dislikes."),
        10,
    ),
    _aim("fair_nights", N_("Share of nights"), N_("Nights even out over twelve months."), 8),
    _aim("fair_weekends", N_("Share of weekends"), N_("Weekends even out over twelve months."), 20),
    _aim(
        "fair_holidays",
        N_("Share of holidays"),
        N_("Public holidays even out over twelve months."),
        12,
    ),
    _aim(
        "fair_wishes",
        N_("Share of refusals"),
        N_("Whoever had more than her share of wishes refused comes first."),
        25,
    ),
)

CHAPTERS = {
    N_("Working time and rest"): _REST,
    N_("Contracts and rights"): _CONTRACTS,
    N_("Staffing"): _COVER,
    N_("Health and habits"): _HEALTH,
    N_("Wishes and fairness"): _FAIRNESS,
}
RULEBOOK = {entry.id: entry for entries in CHAPTERS.values() for entry in entries}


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
