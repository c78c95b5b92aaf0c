"""Rules on patterns that are easier to live with."""

from collections.abc import Iterator
from itertools import product

from data.i18n import N_
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.constraint import AppliedRule, Constraint, RowConstraint, over_or_under
from kiosk.rules.definition import Definition, Figure
from solver import Runs, Succession, WholeWeekends


@Definition(
    "forward_rotation",
    N_("Forward rotation"),
    N_("A shift never starts earlier than that of the day before."),
    cost=20,
).for_everyone
def forward_rotation(rule: AppliedRule, planning: PlanningArrays) -> Iterator[RowConstraint]:
    starts = {code: planning.codes[code].hours.start_minute for code in planning.shifts}
    backwards = frozenset((a, b) for a, b in product(starts, repeat=2) if starts[b] < starts[a])
    words = N_("an earlier shift on {last} than the day before.")
    yield Constraint(rule, Succession(*rule.named(), backwards), words)


@Definition(
    "night_runs",
    N_("Runs of nights"),
    N_("Nights come in runs of {shortest} to {longest}."),
    cost=20,
    figures=(
        Figure("shortest", N_("Shortest run"), 2, 1, 4),
        Figure("longest", N_("Longest run"), 4, 1, 7),
    ),
).for_everyone
def night_runs(rule: AppliedRule, planning: PlanningArrays) -> Iterator[RowConstraint]:
    words = over_or_under(
        N_("{found} nights running from {first}, for {limit} at most."),
        N_("too short a run of nights from {first}: {found} of {limit}."),
    )
    runs = Runs(*rule.named(), planning.nights, rule.whole("shortest"), rule.whole("longest"))
    yield Constraint(rule, runs, words)


@Definition(
    "long_shifts",
    N_("Long shifts running"),
    N_("At most {days} shifts of {hours} h or more running."),
    cost=150,
    figures=(
        Figure("days", N_("Number of days"), 3, 1, 7),
        Figure("hours", N_("Hours of a long shift"), 12, 8, 24, 0.5),
    ),
).for_everyone
def long_shifts(rule: AppliedRule, planning: PlanningArrays) -> Iterator[RowConstraint]:
    """A shift is long by the time that she is there, her break included."""
    lengths = {code: planning.codes[code].hours for code in planning.work}
    long = frozenset(
        code
        for code, hours in lengths.items()
        if hours.minutes + hours.break_minutes >= rule.minutes("hours")
    )
    if long:
        words = N_("{found} long shifts running from {first}, for {limit} at most.")
        yield Constraint(rule, Runs(*rule.named(), long, longest=rule.whole("days")), words)


@Definition(
    "whole_weekends",
    N_("Whole weekends"),
    N_("A weekend is worked on both days, or on neither."),
    cost=35,
).for_everyone
def whole_weekends(rule: AppliedRule, planning: PlanningArrays) -> Iterator[RowConstraint]:
    words = N_("a split weekend on {first} and {last}.")
    yield Constraint(rule, WholeWeekends(*rule.named()), words)


@Definition(
    "lone_days", N_("No lone days"), N_("No lone working day, and no lone day off."), cost=10
).for_everyone
def lone_days(rule: AppliedRule, planning: PlanningArrays) -> Iterator[RowConstraint]:
    of_work = Runs(*rule.named("work"), planning.work, shortest=2)
    yield Constraint(rule, of_work, N_("a lone working day on {first}."))
    off = Runs(*rule.named("off"), planning.off, shortest=2)
    yield Constraint(rule, off, N_("a lone day off on {first}."))
