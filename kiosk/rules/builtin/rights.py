"""What a nurse's record allows in a period: nights left of her quota, and days off earned."""

from collections.abc import Iterator, Sequence
from datetime import timedelta

from data.i18n import N_, _
from data.records.codes import REST
from data.records.corrections import Counter
from data.records.rules import Level
from kiosk.hours import own_days
from kiosk.rights import counters
from kiosk.rights.earned import allowance, unearned_halves
from kiosk.rights.ledger import Ledger, with_drafts
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.constraint import AppliedRule, Constraint, RowConstraint
from kiosk.rules.definition import Definition, NurseRow
from solver import Count, Earned


@Definition(
    "night_quota",
    N_("Yearly night quota"),
    N_("A nurse works no more nights in a year than her quota."),
    cost=60,
    level=Level.HARD,
).for_one_nurse
def night_quota(
    rule: AppliedRule, planning: PlanningArrays, hers: NurseRow
) -> Iterator[RowConstraint]:
    # Her past need not be read to judge a row with no night in it.
    if hers.to_fill or not planning.nights.isdisjoint(hers.codes):
        words = N_("nights over her yearly quota: {found} in this period, with {limit} left.")
        for year, left in planning.once(_nights_left, hers.row).items():
            days = frozenset(column for column, day in enumerate(planning.days) if day.year == year)
            if left < len(days):
                count = Count(*rule.named(year), planning.nights, days, maximum=left)
                yield Constraint(rule, count, words, is_total=True)


def earned(
    planning: PlanningArrays, code: int, rights: Sequence[int], label: str = ""
) -> RowConstraint:
    """Up to each day of the period, she takes that code at most so many times."""
    rule = AppliedRule("earned", _("Days earned"), Level.HARD)
    limit = Earned(*rule.named(code), frozenset({code}), tuple(rights))
    words = N_("{code} on {first}, with no such day left to her.")
    return Constraint(rule, limit, words, {"code": label or planning.codes[code].label})


def unearned(planning: PlanningArrays, hers: NurseRow) -> Iterator[RowConstraint]:
    """What her accounts allow, with this row laid over her record."""
    codes, savings = planning.codes, planning.settings.rights.savings_code
    drawn = [c for c in sorted(set(hers.codes)) if c in planning.credits or codes[c].id == savings]
    ward, nurse = planning.ward, planning.nurses[hers.row]
    if not (drawn or own_days(ward, nurse.id, planning.period.start, planning.period.last)):
        return
    held = ward.days(nurse, planning.period.start, planning.period.last, draft=True)
    changes = {
        day: codes[code].id
        for day, code in zip(planning.days, hers.codes, strict=True)
        if nurse.serves(day) and codes[code].id != held.get(day, REST)
    }
    ledger = with_drafts(ward, nurse).changed(changes)
    for code in drawn:
        yield earned(planning, code, allowance(ledger, planning.period, codes[code]))
    for day, half in unearned_halves(ledger, planning.period).items():
        # The day holds her shift, so that is what she has no right to.
        rights = [0 if each == day else len(planning.days) for each in planning.days]
        yield earned(planning, hers.codes[planning.column(day)], rights, f"½ {half.label}")


def _nights_left(planning: PlanningArrays, row: int) -> dict[int, int]:
    """By year, as the period opens. The ward's quota is for day staff's turns."""
    ward, nurse, period = planning.ward, planning.nurses[row], planning.period
    night_staff = planning.index.get(nurse.shift) in planning.nights
    if (night_staff or nurse.agency) and nurse.night_quota is None:
        return {}
    found = {}
    for year in sorted({period.start.year, period.last.year}):
        quota = counters.night_quota(ward, nurse, year)
        if quota or nurse.night_quota is not None:
            drafts = with_drafts(ward, nurse).changes if planning.draft else None
            ledger = Ledger(ward, nurse, period.start - timedelta(1), drafts)
            done = sum(code.is_work and code.night for code in ledger.days(year).values())
            done += ledger.adjusted(Counter.NIGHTS_DONE, year)
            found[year] = max(0, quota + ledger.adjusted(Counter.NIGHTS_LEFT, year) - done)
    return found
