"""The day shifts that are shared out more evenly than chance would. Nights have their own aim."""

from collections.abc import Iterator
from math import sqrt
from statistics import NormalDist

import numpy as np

from data.i18n import _
from data.records.own_rules import Share
from data.records.rules import Level
from data.store.tables import new_id
from kiosk.rules.sentence_words import sentence_text
from kiosk.suggest.rules.chance import Memory
from kiosk.suggest.rules.judge import Judge
from kiosk.suggest.rules.questions import common_shifts
from kiosk.suggest.suggestion import Suggestion, Topic

RISK = 0.001
FEWEST_PEOPLE = 6


def suggest_shares(
    judge: Judge, rows: list[int], never: dict[int, tuple[int, ...]]
) -> Iterator[Suggestion]:
    """Among these rows. The commonest shift is what is left once the others are shared."""
    history = judge.history
    planning, roster = history.planning, history.roster
    codes = [planning.index[shift] for (shift,) in common_shifts(history)]
    codes.sort(key=lambda code: -(roster == code).sum())
    shared = {
        c for rule in history.settings.own_rules if isinstance(rule, Share) for c in rule.codes
    }
    for code in codes[1:]:
        shift = planning.codes[code]
        able = [row for row in rows if history.nurses[row].may_work(shift.id)]
        able = [row for row in able if code not in never.get(row, ())]
        if shift.night or shift.id in shared or len(able) < FEWEST_PEOPLE:
            continue
        counts, worked = (roster[able] == code).sum(axis=1), history.worked[able].sum(axis=1)
        spread = ((counts - worked * counts.sum() / worked.sum()) ** 2).sum()
        noise = (judge.drawn[Memory.NONE][:, able] == code).sum(axis=2).var(axis=0, ddof=1).sum()
        if noise and _chance_of_so_even(spread / noise, len(able) - 1) <= RISK / len(codes):
            rule = Share(id=new_id(), codes=(shift.id,))
            evidence = _(
                "In {weeks} weeks, each person had from {least} to {most}: closer than by chance.",
                weeks=history.weeks,
                least=int(np.min(counts)),
                most=int(np.max(counts)),
            )
            yield Suggestion(
                Topic.RULES, sentence_text(history.ward, rule), evidence, rule, Level.SOFT
            )


def _chance_of_so_even(ratio: float, freedom: int) -> float:
    """The lower tail of a ratio of variances (Wilson and Hilferty)."""
    variance = 2 / (9 * freedom)
    return NormalDist(1 - variance, sqrt(variance)).cdf(ratio ** (1 / 3))
