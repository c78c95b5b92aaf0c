"""Each person's hours, usual shift and possible shifts, and the two rules that read them."""

from collections.abc import Iterator
from math import ceil
from typing import Any

import numpy as np
from msgspec.structs import replace

from data.i18n import _, format_duration
from data.records.nurses import Nurse
from data.records.rules import Level, Rule
from data.records.settings import Settings
from kiosk.rights.full_week import full_week, is_night_staff
from kiosk.rules.arrays import PlanningArrays
from kiosk.rules.builtin.contracts import can_work
from kiosk.rules.constraint import HOUR
from kiosk.rules.definition import NurseRow
from kiosk.rules.hours.contract import contract_hours, hours_rule, weekly_minutes
from kiosk.rules.hours.worth import PAID_DAYS
from kiosk.rules.rulebook import RULEBOOK
from kiosk.rules.sentence_phrases import nouns
from kiosk.rules.times import known_days
from kiosk.staff.words import contract_words
from kiosk.suggest.habits import is_barred
from kiosk.suggest.history import History, runs
from kiosk.suggest.suggestion import BuiltIn, NewContract, Suggestion, Topic

PLAY = 10 * HOUR  # Over four weeks, hours this near a contract bear it out.
WIDEST_WITHIN = 16  # Hours. A ward whose periods stray further keeps no hard rule on hours.
USUAL_SHARE = 0.6  # Of her shifts, to change her home shift.


def suggest_contracts(history: History, never: dict[int, tuple[int, ...]]) -> Iterator[Suggestion]:
    """`never` gives, by row, the shifts to take out of her record."""
    rows, settings = history.regulars(), history.settings
    weeks = {row: _weekly_minutes(history, row) for row in rows}
    hours = contract_hours.setting(settings.rules)
    is_new = hours.level is Level.OFF and bool(rows)
    shifts = {row: _shifts(history, row, never.get(row, ())) for row in rows}
    if is_new:
        nights = [
            r for r in rows if is_night_staff(settings, replace(history.nurses[r], **shifts[r]))
        ]
        hours = _with_full_week(
            hours, [weeks[r] for r in rows if r not in nights] or [*weeks.values()]
        )
        hours = _with_night_week(hours, [weeks[row] for row in nights])
    settings = replace(settings, rules=settings.rules | {contract_hours.id: hours})
    nurses = list(history.nurses)
    for row in rows:
        fields = shifts[row] | _hours(history, settings, nurses[row], shifts[row], weeks[row])
        if fields:
            nurses[row] = replace(nurses[row], **fields)
            yield _worded(history, row, nurses[row], fields, weeks[row])
    if is_new:
        yield _hours_rule(history, settings, nurses)
    if can_work.setting(settings.rules).level is Level.OFF:
        yield from _can_work_rule(history, nurses)


def _weekly_minutes(history: History, row: int) -> float:
    """A day away stands for a fifth of her week, as in the rule on hours; or for a seventh,
    where leave is written over the weekends too.
    """
    planning, recorded = history.planning, history.recorded[row]
    codes = history.roster[row]
    minutes = np.array([code.hours.minutes * code.is_work for code in planning.codes])[codes]
    week_of = (np.arange(len(codes)) - planning.week_start) // 7
    shares = recorded / 7
    for first, stop in runs(planning.is_away[codes] & recorded):
        shares[first:stop] -= 1 / (7 if stop - first > PAID_DAYS else PAID_DAYS)
    weeks = np.bincount(week_of, shares)
    return float(minutes[recorded].sum() / max(1, np.maximum(weeks, 0).sum()))


def _with_full_week(hours: Rule, weeks: list[float]) -> Rule:
    """The usual week of those who work most, unless it bears out the ward's figure."""
    high = np.quantile(weeks, 0.75)
    week = float(np.median([each for each in weeks if each >= 0.9 * high])) / HOUR
    if abs(week - hours.values["week"]) * HOUR <= PLAY / 4 or week < 30:
        return hours
    week = min(48, round(2 * week) / 2)
    return replace(hours, values=hours.values | {"week": week, "night_week": week})


def _with_night_week(hours: Rule, weeks: list[float]) -> Rule:
    """Night staff keep their shorter week, unless the usual one fits their hours better."""

    def misfit(full: float) -> float:
        shares = (week / HOUR / full for week in weeks)
        return sum((share - min(1, round(share, 1))) ** 2 for share in shares)

    best = min(hours.values["night_week"], hours.values["week"], key=misfit)
    return replace(hours, values=hours.values | {"night_week": best})


def _shifts(history: History, row: int, never: tuple[int, ...]) -> dict[str, Any]:
    nurse, planning, fields = history.nurses[row], history.planning, dict[str, Any]()
    counts = np.bincount(history.roster[row, history.worked[row]], minlength=len(planning.codes))
    counts *= planning.is_shift
    usual, home = int(counts.argmax()), planning.index.get(nurse.shift, planning.rest)
    stands_out = counts[usual] >= USUAL_SHARE * counts.sum() or not counts[home]
    if usual != home and counts[usual] and stands_out and nurse.may_work(planning.codes[usual].id):
        fields["shift"], home = planning.codes[usual].id, usual
    if news := [c for c in never if c != home and not is_barred(history, row, c, None)]:
        left = (planning.codes[code].id for code in sorted(planning.shifts.difference(news)))
        fields["can_work"] = tuple(filter(nurse.may_work, left))
    return fields


def _hours(
    history: History, settings: Settings, before: Nurse, shifts: dict[str, Any], week: float
) -> dict[str, Any]:
    play, nurse = PLAY / min(4, history.weeks), replace(before, **shifts)
    was, due = weekly_minutes(settings, before), weekly_minutes(settings, nurse)
    if abs(week - was) < min(abs(week - due), play):
        return {"fte": nurse.fte, "weekly_minutes": round(was)}  # Night-only, on her former week.
    if abs(week - due) <= play:
        return {}
    full = full_week(settings, nurse)
    if week > full + play:
        if history.level() is Level.SOFT:  # So short a time does not tell it from overtime.
            return {}
        return {"fte": 1.0, "weekly_minutes": min(48 * HOUR, 30 * round(week / 30))}
    fte = 1.0 if week >= full - play else max(0.1, round(week / full, 1))
    same = (fte, None) == (nurse.fte, nurse.weekly_minutes)
    return {} if same else {"fte": fte, "weekly_minutes": None}


def _worded(
    history: History, row: int, nurse: Nurse, fields: dict[str, Any], week: float
) -> Suggestion:
    settings, worked = history.settings, history.roster[row, history.worked[row]]
    parts = [contract_words(nurse)] if "fte" in fields else []
    evidence = _(
        "In {weeks} weeks, {count} days worked, and {time} a week on average.",
        weeks=history.weeks_of(row),
        count=len(worked),
        time=format_duration(10 * round(week / 10)),
    )
    if "shift" in fields:
        name = settings.codes_by_id[nurse.shift].label
        parts.append(_("usual shift {name}", name=name))
        count = int((worked == history.planning.index[nurse.shift]).sum())
        evidence += " " + _("Days on that shift: {count}.", count=count)
    if "can_work" in fields:
        before = history.nurses[row]
        gone = (s.id for s in settings.shifts if before.may_work(s.id) and not nurse.may_work(s.id))
        parts.append(_("no {codes}", codes=nouns(settings, tuple(gone))))
        evidence += " " + _("Not one on the shifts ruled out.")
    text = _("{name}: {figures}", name=nurse.name, figures=", ".join(parts))
    return Suggestion(Topic.CONTRACTS, text, evidence, NewContract(nurse.id, fields))


def _hours_rule(history: History, settings: Settings, nurses: list[Nurse]) -> Suggestion:
    hours = settings.rules[contract_hours.id]
    gaps = list(_gaps(history, settings, nurses))
    within = max(ceil(max(gaps, default=0) / HOUR), 4)
    if gaps and within <= WIDEST_WITHIN:
        hours = replace(hours, level=history.level(), values=hours.values | {"within": within})
        evidence = _(
            "With the contracts suggested, this held {count} times out of {count}.", count=len(gaps)
        )
    else:
        hours = replace(hours, level=Level.SOFT)
        evidence = _(
            "It is close to the full-time average over {weeks} weeks.", weeks=history.weeks
        )
    text = RULEBOOK[contract_hours.id].words({contract_hours.id: hours})
    return Suggestion(Topic.RULES, text, evidence, BuiltIn(contract_hours.id, hours), hours.level)


def _gaps(history: History, settings: Settings, nurses: list[Nurse]) -> Iterator[float]:
    """For each person and whole period, the minutes between what she worked and what was due."""
    hours = settings.rules[contract_hours.id]
    exact = replace(hours, level=Level.HARD, values=hours.values | {"within": 0})
    settings = replace(settings, rules=settings.rules | {contract_hours.id: exact})
    rule, by_id = contract_hours.applied(settings), {nurse.id: nurse for nurse in nurses}
    planned = {day for day, flag in zip(history.span.days, history.planned, strict=True) if flag}
    for period in (each for each in history.periods() if planned.issuperset(each.days)):
        planning = PlanningArrays(history.ward, period, False, settings)
        planning.nurses = [by_id[nurse.id] for nurse in planning.nurses]
        for row, codes in enumerate(planning.roster.tolist()):
            if not planning.nurses[row].agency:
                minutes = hours_rule(rule, planning, NurseRow(row, codes))
                breaches = minutes.breaches(known_days(planning, row, codes).row())
                yield max((abs(each.found - each.limit) for each in breaches), default=0)


def _can_work_rule(history: History, nurses: list[Nurse]) -> Iterator[Suggestion]:
    planning = history.planning
    limited = [row for row, nurse in enumerate(nurses) if nurse.can_work]
    shifts = [
        nurses[row].may_work(planning.codes[code].id)
        for row in limited
        for code in history.roster[row, history.worked[row]]
        if code in planning.shifts
    ]
    if shifts and sum(shifts) >= 0.95 * len(shifts):
        rule = Rule(history.level() if all(shifts) else Level.SOFT)
        evidence = _(
            "In {weeks} weeks, this held {kept} times out of {count}.",
            weeks=history.weeks,
            kept=sum(shifts),
            count=len(shifts),
        )
        text = can_work.words({})
        yield Suggestion(Topic.RULES, text, evidence, BuiltIn(can_work.id, rule), rule.level)
