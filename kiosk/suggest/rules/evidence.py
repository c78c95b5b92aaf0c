"""How often a rule was put to the test, and its record in words."""

import numpy as np
from numpy.typing import NDArray

from data.i18n import N_, _, ngettext
from data.records.own_rules import Codes, Count, Never, Per, RestAfter, Run, SameWeekend, Weekends
from kiosk.suggest.history import History, Mask
from kiosk.suggest.rules.questions import NIGHT, WORK, Candidate
from kiosk.suggest.suggestion import BuiltIn

SATURDAY = 5
TIMES = N_("In {weeks} weeks, this held {kept} times out of {count}.")
RUNS = N_("In {weeks} weeks, this held for {kept} runs out of {count}.")
WEEKENDS = N_("In {weeks} weeks, this held for {kept} weekends worked out of {count}.")
WEEKS = N_("In {weeks} weeks, this held for {kept} weeks worked out of {count}.")


def occasions(history: History, candidate: Candidate) -> tuple[NDArray[np.int64], str]:
    """By row, the times that it could have been broken; and the words for them."""

    def on(codes: Codes) -> Mask:
        return np.isin(history.roster, list(history.planning.matching(codes))) & history.known

    def ends(codes: Codes, length: int = 1) -> Mask:
        lasting = np.logical_and.reduce([_later(on(codes), -back) for back in range(length)])
        return lasting & ~_later(on(codes), 1)

    work, saturdays = on(WORK), history.weekdays == SATURDAY
    match candidate:
        case Run():
            found, words = ends(candidate.codes), RUNS
        case RestAfter():
            found, words = ends(candidate.codes, candidate.run), RUNS
        case BuiltIn("longest_run"):
            found, words = ends(WORK), RUNS
        case BuiltIn("no_day_after_night"):
            found, words = ends(NIGHT), RUNS
        case Never():
            steps = (_later(on(codes), at) for at, codes in enumerate(candidate.sequence[:-1]))
            found, words = np.logical_and.reduce(list(steps)), TIMES
        case SameWeekend():
            found, words = work & _later(work, 1) & saturdays, WEEKENDS
        case Weekends() | BuiltIn("whole_weekends"):
            found, words = (work | _later(work, 1)) & saturdays, WEEKENDS
        case BuiltIn("daily_rest" | "forward_rotation"):
            found, words = work & _later(work, 1), TIMES
        case Count(per=Per.PERIOD | Per.MONTH):
            starts = [max(0, history.planning.column(each.start)) for each in history.periods()]
            found, words = np.logical_or.reduceat(on(candidate.codes), starts, axis=1), TIMES
        case _:
            weeks = np.arange(0, history.span.length, 7)
            found, words = np.logical_or.reduceat(work, weeks, axis=1), WEEKS
    return found.sum(axis=1), words


def record_words(
    history: History, words: str, count: int, broken: int, beside_leave: int, expected: float
) -> str:
    parts = [
        _(words, weeks=history.weeks, kept=count - broken, count=count),
        _(
            "By chance, it would have failed about {count} times.",
            count=min(count, round(expected)),
        ),
    ]
    if beside_leave:
        parts.append(
            ngettext(
                "One exception next to a day away is not counted.",
                "{count} exceptions next to days away are not counted.",
                beside_leave,
            )
        )
    return " ".join(parts)


def _later(mask: Mask, days: int) -> Mask:
    """On each day, its value that many days later."""
    padded = np.pad(mask, ((0, 0), (abs(days), abs(days))))
    return padded[:, abs(days) + days :][:, : mask.shape[1]]
