"""The showcase's invented staff, and the lawful patterns from which their past is laid out."""

from datetime import date, timedelta
from random import Random
from typing import NamedTuple

from data.records.codes import Kind
from data.records.nurses import Line, Nurse
from data.records.periods import days_between
from data.records.settings import Settings
from kiosk.calendar import monday_of
from kiosk.sample.staff import FIRST_NAMES, SURNAMES
from kiosk.staff.identity import suggest_initials


class Team(NamedTuple):
    """Of each profession. Its lines are a week apart, so that every week has the same cover."""

    size: int
    weeks: tuple[str, ...]
    fte: float = 1.0


# Every other weekend is worked, and the hours average those of the contract.
DAY = Team(12, ("MMS--SS", "S-MMM--", "SS--MMM", "-MMSS--"))
PART_TIME = Team(1, ("MM--SSS", "---MM--"), fte=0.8)
NIGHT = Team(4, ("NN---NN", "--NN---", "NN--NN-", "--NN---"), fte=0.9)


def invent_rows(
    settings: Settings, first: date, last: date, rng: Random
) -> dict[Nurse, dict[date, str]]:
    """Everybody, with her days from `first` to `last`."""
    ids = {code.letter: code.id for code in settings.codes}
    leave = next(code.id for code in settings.codes if code.kind is Kind.LEAVE)
    names = zip(*(rng.sample(each, len(each)) for each in (FIRST_NAMES, SURNAMES)), strict=False)
    teams = (DAY, PART_TIME, NIGHT)
    posts = [(p.id, t, line) for p in settings.professions for t in teams for line in range(t.size)]
    rows: dict[Nurse, dict[date, str]] = {}
    for (profession, team, line), (first_name, last_name) in zip(posts, names, strict=False):
        shifts = (ids["N"],) if team is NIGHT else (ids["M"], ids["S"])
        home, start = shifts[line % len(shifts)], first - timedelta(rng.randrange(400, 4000))
        nurse = Nurse(
            id=f"sample{len(rows):03}",
            initials=suggest_initials(first_name, last_name, {each.initials for each in rows}),
            last_name=last_name,
            first_name=first_name,
            shift=home,
            start=start,
            fte=team.fte,
            can_work=shifts,
            lines=(Line(start, home),),
            profession=profession,
        )
        row = {day: ids[_letter(team, line, day)] for day in days_between(first, last)}
        away = _leave(line, first, last) if team is DAY else []
        rows[nurse] = row | dict.fromkeys(away, leave)
    return rows


def _week(line: int, day: date) -> int:
    return monday_of(day).toordinal() // 7 + line


def _letter(team: Team, line: int, day: date) -> str:
    return team.weeks[_week(line, day) % len(team.weeks)][day.weekday()]


def _leave(line: int, first: date, last: date) -> list[date]:
    """One line a week is away, Monday to Friday, before a weekend that it has off."""
    return [
        day
        for day in days_between(first, last)
        if day.weekday() < 5
        and _week(line, day) % DAY.size == 1
        and first <= monday_of(day) <= last - timedelta(4)
    ]
