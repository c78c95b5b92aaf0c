"""The three rules on cover. `kiosk.planning.cover` says what each allows."""

from collections.abc import Iterator

from data.i18n import N_, _
from kiosk.planning.cover import USUAL_LEVELS, Limit, bounds, level_of
from kiosk.planning.words import group_words, requirement_words
from kiosk.rules.arrays import DailyNeeds, PlanningArrays
from kiosk.rules.constraint import AppliedRule, ColumnConstraint, Constraint, scaled
from kiosk.rules.definition import Definition
from solver import Cover

OWN_LEVEL_COST = 60  # For each person too few or too many, in an entry that is itself soft.


@Definition(
    Limit.MINIMUM.value,
    N_("Minimum cover"),
    N_("Each shift has its minimum number of nurses."),
    cost=1000,
    level=USUAL_LEVELS[Limit.MINIMUM],
).for_each_day
def minimum(rule: AppliedRule, planning: PlanningArrays) -> Iterator[ColumnConstraint]:
    words = N_("{code}, {first}: {found} of the {limit} needed.")
    return _held(rule, planning, Limit.MINIMUM, words)


@Definition(
    Limit.DESIRED.value,
    N_("Desired cover"),
    N_("Each shift has its desired number of nurses."),
    cost=30,
    level=USUAL_LEVELS[Limit.DESIRED],
).for_each_day
def desired(rule: AppliedRule, planning: PlanningArrays) -> Iterator[ColumnConstraint]:
    words = N_("{code}, {first}: {found} of the {limit} desired.")
    return _held(rule, planning, Limit.DESIRED, words)


@Definition(
    Limit.MAXIMUM.value,
    N_("Maximum cover"),
    N_("A shift that has a maximum does not go over it."),
    cost=60,
    level=USUAL_LEVELS[Limit.MAXIMUM],
).for_each_day
def maximum(rule: AppliedRule, planning: PlanningArrays) -> Iterator[ColumnConstraint]:
    words = N_("{code}, {first}: {found} nurses, for {limit} at most.")
    return _held(rule, planning, Limit.MAXIMUM, words)


def _held(
    rule: AppliedRule, planning: PlanningArrays, limit: Limit, words: str
) -> Iterator[ColumnConstraint]:
    """An entry with a level of its own holds even while the ward's rule is off."""
    settings, everyone = planning.settings, len(planning.nurses)
    for place, line in enumerate(planning.cover):
        allowed = [bounds(settings, line.requirement, need, limit) for need in line.needs]
        fewest = tuple(low for low, _high in allowed)
        most = tuple(everyone if high is None else high for _low, high in allowed)
        capped = min(most) < everyone
        if any(fewest) or capped:
            source = _source(rule, planning, line, limit)
            cover = Cover(
                *source.named(place), line.codes, fewest, most if capped else None, line.rows
            )
            yield _worded(source, cover, planning, line, words)


def _source(
    rule: AppliedRule, planning: PlanningArrays, line: DailyNeeds, limit: Limit
) -> AppliedRule:
    requirement = line.requirement
    if requirement.level is None or limit is Limit.DESIRED:
        return rule
    level = level_of(planning.settings, requirement, limit)
    named = (
        ("skill", _("Skills on a shift")) if requirement.is_skill_need else (rule.id, rule.title)
    )
    return AppliedRule(*named, level, scaled(OWN_LEVEL_COST, level, requirement.weight))


def _worded(
    source: AppliedRule, cover: Cover, planning: PlanningArrays, line: DailyNeeds, words: str
) -> ColumnConstraint:
    ward, settings, requirement = planning.ward, planning.settings, line.requirement
    values = {"code": requirement_words(ward, requirement, settings)}
    if source.id == "skill":
        words = N_("{code}, {first}: {found} of the {limit} needed as {skill}.")
        values = {
            "code": " + ".join(str(planning.codes[code].label) for code in sorted(line.codes)),
            "skill": group_words(ward, requirement.who, settings),
        }
    return Constraint(source, cover, words, values, needs=line)
