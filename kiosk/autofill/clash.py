"""When hard rules cannot all hold: the few that clash, and one to relax.

The few are found by QuickXplain (Junker, 2004), with short searches that look at hard rules alone.
A search that finds nothing proves nothing, and the words say no more than that.
"""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

import solver
from data.i18n import _
from data.records.nurses import Nurse
from data.records.rules import Level
from kiosk.autofill.problem import FillProblem
from kiosk.autofill.proposal import Proposal
from kiosk.rules.builtin.contracts import can_work
from kiosk.rules.constraint import AppliedRule, KnownBreach
from kiosk.rules.findings import Finding
from kiosk.rules.rulebook import RULEBOOK

WORK_FOR_ONE_NURSE, WORK_FOR_THE_WARD = 60, 1200
MOST_NURSES_TRIED = 3
Rules = Sequence[AppliedRule]


@dataclass(frozen=True)
class Clash:
    rules: tuple[AppliedRule, ...]  # Empty if a roster turned up that keeps them all.
    nurse: Nurse | None = None  # If they clash on her days alone.
    relax: AppliedRule | None = None  # Without this one, all the others were kept.

    @property
    def heading(self) -> str:
        if not self.rules:
            return _("A roster that keeps every hard rule exists: search again, for longer.")
        alone = len(self.rules) == 1
        if self.nurse and alone:
            return _(
                "The days of {name} that are fixed leave no room for this rule:",
                name=self.nurse.name,
            )
        if self.nurse:
            return _(
                "No way was found to keep these rules together for {name}:", name=self.nurse.name
            )
        if alone:
            return _("No way was found to keep this rule with the people who are there:")
        return _("No way was found to keep these rules together:")

    @property
    def advice(self) -> str:
        if self.relax and len(self.rules) > 1:
            rule = self.relax.title
            if self.nurse:  # Only her row was tried.
                return _(
                    "Relax “{rule}”: without it, the others hold for {name}.",
                    rule=rule,
                    name=self.nurse.name,
                )
            return _("Relax “{rule}”: without it, the others hold.", rule=rule)
        return ""


class _Stopped(Exception):
    pass


class ClashSearch:
    """`run` reads nothing from the ward, so it is safe in a background thread."""

    def __init__(self, proposal: Proposal, seconds: float = 60) -> None:
        self._fill, self._deadline = proposal.fill, time.monotonic() + seconds
        rows = (each.breach.nurse for each in proposal.broken if _binds_her_row(self._fill, each))
        self._rows = list(dict.fromkeys(row for row in rows if row is not None))
        self._start = np.hstack([proposal.roster, self._fill.ahead.codes])
        open_days = self._fill.allowed.free.any(axis=0)
        self._of_ward = any(
            open_days[each.breach.days[0]]
            for each in proposal.broken
            if isinstance(each.constraint.rule, solver.ColumnRule)
        )

    def stop(self) -> None:
        self._deadline = 0

    def run(self) -> Clash | None:
        """None if time ran out, or if only days that the fill could not change are at fault."""
        try:
            rows = [row for row in self._rows if self._fill.row_rules[row]]
            for row in rows[:MOST_NURSES_TRIED]:
                if (clash := self._among(row)).rules:
                    return clash
            return self._among(None) if rows or self._of_ward else None
        except _Stopped:
            return None

    def _among(self, row: int | None) -> Clash:
        known: dict[frozenset[AppliedRule], bool] = {}

        def hold(rules: Rules) -> bool:
            if (key := frozenset(rules)) not in known:
                if time.monotonic() > self._deadline:
                    raise _Stopped
                known[key] = not rules or self._can_keep(key, row)
            return known[key]

        rules = _hard_rules(self._fill, row)
        if hold(rules):
            return Clash(())
        few = _quick_xplain([], rules, hold)
        others = ((rule, [each for each in rules if each != rule]) for rule in reversed(few))
        relax = next((rule for rule, rest in others if hold(rest)), None)
        return Clash(tuple(few), None if row is None else self._fill.planning.nurses[row], relax)

    def _can_keep(self, rules: frozenset[AppliedRule], row: int | None) -> bool:
        problem = _only(self._fill, rules, row)
        start = self._start if row is None else None
        stop = solver.Stop(work=WORK_FOR_THE_WARD if row is None else WORK_FOR_ONE_NURSE)
        return solver.solve(problem, stop, start=start).valid


def _binds_her_row(fill: FillProblem, finding: Finding) -> bool:
    """Not a pair, nor something that no roster can mend, such as her overtime."""
    constraint, row = finding.constraint, finding.breach.nurse
    if row is not None and isinstance(constraint.rule, KnownBreach):
        return any(each.source == constraint.source for each in fill.row_rules[row])
    return constraint.other is None


def _hard_rules(fill: FillProblem, row: int | None) -> list[AppliedRule]:
    """Those that a ward can relax, the likeliest last: the rule book in order, then its own."""
    hers = fill.row_rules if row is None else [fill.row_rules[row]]
    of_rows = (each.source for rules in hers for each in rules if each.rule.hard)
    of_days = (each.source for each in fill.column_rules if each.rule.hard and row is None)
    found = dict.fromkeys(rule for rule in (*of_rows, *of_days) if rule.level is Level.HARD)
    order = list(RULEBOOK)
    settable = (rule for rule in found if rule.id not in (can_work.id, "earned"))
    return sorted(settable, key=lambda r: order.index(r.id) if r.id in order else len(order))


def _only(fill: FillProblem, rules: frozenset[AppliedRule], row: int | None) -> solver.Problem:
    """The fill's problem with these rules and no cost, for one nurse or for all."""
    whole = fill.problem
    rows = list(range(whole.nurses)) if row is None else [row]
    columns = (each.rule for each in fill.column_rules if row is None and each.source in rules)
    return replace(
        whole,
        cell_cost=np.zeros_like(whole.cell_cost[rows]),
        allowed=whole.allowed[rows],
        row_rules=[
            [c.rule for c in fill.row_rules[n] if c.rule.hard and c.source in rules] for n in rows
        ],
        column_rules=tuple(fill.ahead.lengthened(columns)),
        before=None if whole.before is None else whole.before[rows],
        after=None if whole.after is None else whole.after[rows],
        own_hours={
            (rows.index(nurse), day, code): hours
            for (nurse, day, code), hours in whole.own_hours.items()
            if nurse in rows
        },
    )


def _quick_xplain(kept: Rules, rules: Rules, hold: Callable[[Rules], bool]) -> list[AppliedRule]:
    """A smallest part of `rules` that cannot hold beside `kept`, given that the whole cannot."""
    if len(rules) == 1:
        return list(rules)
    first, second = rules[: len(rules) // 2], rules[len(rules) // 2 :]
    late = _quick_xplain([*kept, *first], second, hold) if hold([*kept, *first]) else []
    early = _quick_xplain([*kept, *late], first, hold) if hold([*kept, *late]) else []
    return early + late
