"""What a nurse's record allows in a period: nights left of her quota, and days off earned."""

from collections.abc import Iterator
from datetime import timedelta

from data.records.corrections import Counter
from kiosk.rights.counters import night_quota
from kiosk.rights.earned import missing_rights
from kiosk.rights.ledger import Ledger, with_drafts
from kiosk.rules.arrays import PlanningArrays
from solver import Breach, Count, Roster
from solver.model.rule import TOTAL_PENALTY


def quota_rules(planning: PlanningArrays, row: int) -> Iterator[Count]:
    """One for each year that the period touches. The ward's quota is for day staff's turns."""
    ward, nurse, period = planning.ward, planning.nurses[row], planning.period
    night_staff = planning.index.get(nurse.shift) in planning.nights
    if not planning.is_on("night_quota") or (night_staff and nurse.night_quota is None):
        return
    for year in sorted({period.start.year, period.last.year}):
        quota = night_quota(ward, nurse, year)
        if not quota and nurse.night_quota is None:
            continue
        drafts = with_drafts(ward, nurse).changes if planning.draft else None
        ledger = Ledger(ward, nurse, period.start - timedelta(1), drafts)
        done = sum(code.is_work and code.night for code in ledger.days(year).values())
        done += ledger.adjusted(Counter.NIGHTS_DONE, year)
        left = max(0, quota + ledger.adjusted(Counter.NIGHTS_LEFT, year) - done)
        days = frozenset(column for column, day in enumerate(planning.days) if day.year == year)
        if left < len(days):
            yield Count(
                "night_quota", planning.weight("night_quota"), planning.nights, days, maximum=left
            )


def unearned(planning: PlanningArrays, roster: Roster) -> Iterator[Breach]:
    """The planning's days off that her record does not cover, and that `roster` keeps."""
    for row, nurse in enumerate(planning.nurses):
        if planning.credits.isdisjoint(roster[row].tolist()):
            continue
        for missing in missing_rights(planning.ward, nurse, planning.period):
            for day in map(planning.column, missing.days):
                if planning.codes[code := roster[row, day]].kind is missing.kind:
                    yield Breach(f"earned:{code}", row, (day,), TOTAL_PENALTY, True, 1, 0)
