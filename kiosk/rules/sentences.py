"""The ward's own sentences, each as constraints like those of the built-in rules."""

from collections.abc import Iterator
from functools import partial, singledispatch

from data.i18n import N_
from data.records import own_rules
from data.records.groups import Days
from data.records.own_rules import OwnRule
from kiosk.planning.words import codes_words
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.constraint import AppliedRule, Constraint, RowConstraint, over_or_under, scaled
from kiosk.rules.definition import NurseRow
from kiosk.rules.sentence_words import sentence_text
from kiosk.rules.windows import Service, count_windows
from solver import CountIn, Never, RestAfter, Runs, SameWeekend, WeekendsIn

# What one breach of a soft sentence costs at the usual weight.
COSTS = {
    own_rules.Run: 20,
    own_rules.RestAfter: 60,
    own_rules.Never: 40,
    own_rules.Count: 40,
    own_rules.Weekends: 80,
    own_rules.SameWeekend: 20,
    own_rules.Barred: 100,
    own_rules.Share: 8,
}


def applied(planning: PlanningArrays, sentence: OwnRule) -> AppliedRule:
    title = sentence.name or sentence_text(planning.ward, sentence, planning.settings)
    cost = scaled(COSTS[type(sentence)], sentence.level, sentence.weight)
    return AppliedRule(sentence.kind, title, sentence.level, cost, own_id=sentence.id)


class SentenceConstraints:
    """One sentence in one planning. Nurses in the same position share its constraints."""

    def __init__(self, planning: PlanningArrays, sentence: OwnRule) -> None:
        self.planning, self.sentence, self.rule = planning, sentence, applied(planning, sentence)
        self._made: dict[Service, tuple[RowConstraint, ...]] = {}

    def of(self, hers: NurseRow) -> tuple[RowConstraint, ...]:
        planning, sentence = self.planning, self.sentence
        nurse = planning.nurses[hers.row]
        if not sentence.binds(nurse):
            return ()
        # Agency staff owe no work, unless the sentence names them.
        owing = (
            frozenset()
            if nurse.agency and not sentence.who.names(nurse)
            else planning.service(hers.row)
        )
        excuses = isinstance(sentence, own_rules.Count) and sentence.at_least
        away = frozenset(planning.days_away_around(hers.row, hers.codes) if excuses else ())
        if (service := Service(owing, away)) not in self._made:
            self._made[service] = tuple(_constraints(sentence, self.rule, planning, service))
        return self._made[service]


@singledispatch
def _constraints(
    sentence: OwnRule, rule: AppliedRule, planning: PlanningArrays, service: Service
) -> Iterator[RowConstraint]:
    raise TypeError(f"the sentence {sentence.kind} has no constraints")


@_constraints.register
def _run(
    sentence: own_rules.Run, rule: AppliedRule, planning: PlanningArrays, service: Service
) -> Iterator[RowConstraint]:
    codes, longest = planning.matching(sentence.codes), sentence.at_most
    of_rest = planning.rest in codes
    reach = (-longest, len(planning.days) + longest - 1) if longest else ()
    if of_rest and reach and not service.days.issuperset(range(reach[0], reach[1] + 1)):
        longest = None  # The days before she joins, or after she leaves, are no run of rest.
    words = over_or_under(
        N_("{codes}: {found} days running from {first}, for {limit} at most."),
        N_("{codes}: too short a run from {first}, {found} of {limit}."),
    )
    runs = Runs(*rule.named(), codes, sentence.at_least or 1, longest)
    values = {"codes": codes_words(planning.settings, sentence.codes)}
    yield Constraint(rule, runs, words, values, needs_filling=of_rest)


@_constraints.register
def _rest_after(
    sentence: own_rules.RestAfter, rule: AppliedRule, planning: PlanningArrays, service: Service
) -> Iterator[RowConstraint]:
    rest = RestAfter(
        *rule.named(), planning.matching(sentence.codes), sentence.days_off, sentence.run
    )
    words = N_("back at work on {last}, with {found} of the {limit} days off due after {first}.")
    yield Constraint(rule, rest, words)


@_constraints.register
def _never(
    sentence: own_rules.Never, rule: AppliedRule, planning: PlanningArrays, service: Service
) -> Iterator[RowConstraint]:
    steps = map(partial(codes_words, planning.settings), sentence.sequence)
    words = N_("from {first} to {last}, a sequence to avoid: {steps}.")
    yield _forbidden(
        rule, planning, sentence.sequence, sentence.days, service.days, words, ", ".join(steps)
    )


@_constraints.register
def _barred(
    sentence: own_rules.Barred, rule: AppliedRule, planning: PlanningArrays, service: Service
) -> Iterator[RowConstraint]:
    step = codes_words(planning.settings, sentence.codes)
    words = N_("not allowed on {first}: {steps}.")
    yield _forbidden(rule, planning, (sentence.codes,), sentence.days, service.days, words, step)


@_constraints.register
def _count(
    sentence: own_rules.Count, rule: AppliedRule, planning: PlanningArrays, service: Service
) -> Iterator[RowConstraint]:
    codes, days = planning.matching(sentence.codes), planning.columns_of(sentence.days)
    windows = tuple(count_windows(sentence, planning, service))
    words = over_or_under(
        N_("{codes} from {first} to {last}: {found}, for {limit} at most."),
        N_("{codes} from {first} to {last}: {found}, for {limit} at least."),
    )
    values = {"codes": codes_words(planning.settings, sentence.codes)}
    count = CountIn(*rule.named(), codes, windows, days)
    yield Constraint(
        rule, count, words, values, is_total=True, needs_filling=planning.rest in codes
    )


@_constraints.register
def _weekends(
    sentence: own_rules.Weekends, rule: AppliedRule, planning: PlanningArrays, service: Service
) -> Iterator[RowConstraint]:
    words = N_("weekends worked from {first} to {last}: {found}, for {limit} at most in {span}.")
    weekends = WeekendsIn(*rule.named(), sentence.at_most, sentence.in_any)
    yield Constraint(rule, weekends, words, {"span": sentence.in_any})


@_constraints.register
def _same_weekend(
    sentence: own_rules.SameWeekend, rule: AppliedRule, planning: PlanningArrays, service: Service
) -> Iterator[RowConstraint]:
    words = N_("two different shifts on {first} and {last}.")
    yield Constraint(rule, SameWeekend(*rule.named(), planning.shifts), words)


@_constraints.register
def _share(
    sentence: own_rules.Share, rule: AppliedRule, planning: PlanningArrays, service: Service
) -> Iterator[RowConstraint]:
    """An aim, like the other shares: see `fairness`."""
    return iter(())


def _forbidden(
    rule: AppliedRule,
    planning: PlanningArrays,
    sequence: tuple[own_rules.Codes, ...],
    on: Days,
    owing: frozenset[int],
    words: str,
    steps_words: str,
) -> RowConstraint:
    steps, days = tuple(map(planning.matching, sequence)), planning.columns_of(on)
    only_rest = all(planning.rest in step for step in steps)
    if only_rest and len(owing) < len(planning.horizon):
        starts = (day for day in owing if owing.issuperset(range(day, day + len(steps))))
        days = frozenset(day for day in starts if days is None or day in days)
    never = Never(*rule.named(), steps, days)
    return Constraint(rule, never, words, {"steps": steps_words}, needs_filling=only_rest)
