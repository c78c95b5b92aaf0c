"""What a drawing would give: who is on which line, the cover, the hours and the broken rules."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta

from data.records.codes import REST
from data.records.cycles import Cycle
from data.records.nurses import Nurse
from data.records.settings import Settings
from kiosk.cycles.drawing import Drawing, cycles_with
from kiosk.cycles.flaws import Flaw, flaws_of, hours_words
from kiosk.cycles.ordinary import OrdinaryWard
from kiosk.planning.cover import Post, Status, Total, post_of, totals
from kiosk.planning.lines import places_of
from kiosk.planning.staggering import EPOCH, days_in_step
from kiosk.rules.hours import contract_hours, weekly_minutes
from kiosk.settings.cycles import new_lines
from kiosk.ward import Ward

MOST_WEEKS_IN_FRANCE = 12  # In public hospitals.


@dataclass(frozen=True)
class Preview:
    lines: list[tuple[Nurse, int]]  # Its followers on the first day, each with her offset.
    cover: dict[Post, list[Total]]  # From the week of that day: the worst of each turn.
    uncounted: int  # People of the same professions who have no cycle.
    hours: str
    flaws: list[Flaw]
    is_judged: bool  # It has work in it, and someone to follow it.


class Previewer:
    """It reads the ward at once. `preview` may then be called from another thread."""

    def __init__(self, ward: Ward, drawing: Drawing) -> None:
        self._state = ward.settings, ward.nurses(), ward.plannings[0].start
        self._periods, self._cycles, self._drawing = (
            ward.periods,
            cycles_with(ward, drawing),
            drawing,
        )

    def preview(self, cycle: Cycle) -> Preview:
        since, drawn = self._drawing.since, [each.id for each in self._drawing.cycles]
        lines = new_lines(*self._state, self._cycles, since, self._drawing.offsets, drawn)
        ward = OrdinaryWard(lines.after, lines.placed.values(), self._periods, since)
        held = ((nurse, nurse.line_on(since)) for nurse in ward.nurses)
        followers = [(nurse, line.offset) for nurse, line in held if line.cycle == cycle.id]
        settings, team = ward.settings, [nurse for nurse, _offset in followers]
        cycled = {place.nurse.id for place in places_of(settings, ward.nurses, since)}
        peers = (n for n in ward.nurses if any(n.profession == each.profession for each in team))
        uncounted = sum(nurse.id not in cycled and not nurse.agency for nurse in peers)
        has_hours = contract_hours.applied(settings).is_on
        owing = (n for n in team if not n.agency and (has_hours or n.weekly_minutes))
        contracts = (weekly_minutes(settings, nurse) for nurse in owing)
        is_judged = bool(followers) and set(cycle.days) != {REST}
        return Preview(
            followers,
            _cover(ward, cycle, team, with_short=not uncounted),
            uncounted,
            hours_words(average_minutes(settings, cycle.days), contracts),
            flaws_of(ward, cycle.days, followers) if is_judged else [],
            is_judged,
        )


def average_minutes(settings: Settings, days: Sequence[str]) -> float:
    """In a week."""
    codes = settings.codes_by_id
    return 7 * sum(codes[day].hours.minutes for day in days if day != REST) / len(days)


def is_too_long_for_france(settings: Settings, cycle: Cycle) -> bool:
    return settings.country == "FR" and len(cycle.days) > 7 * MOST_WEEKS_IN_FRANCE


def _cover(
    ward: OrdinaryWard, cycle: Cycle, team: list[Nurse], with_short: bool
) -> dict[Post, list[Total]]:
    """Of the posts that it fills, its people's home posts, and perhaps their short ones."""
    settings, length = ward.settings, len(cycle.days)
    places = places_of(settings, ward.nurses, ward.since)
    span = days_in_step([length, *(len(place.days) for place in places)])
    days = [settings.week_of(ward.since) + timedelta(n) for n in range(span - span % length)]
    rows = (
        (nurse, {day: codes[((day - EPOCH).days + offset) % len(codes)] for day in days})
        for nurse, codes, offset, _step in places
    )
    found, order = totals(settings, days, rows), list(Status)
    shifts = {*cycle.days, *(nurse.shift for nurse in team)}
    hers = (
        post
        for post, each in found.items()
        if any(n.may_work(post.shift) and post_of(n, post.shift, [post]) for n in team)
        and (post.shift in shifts or (with_short and any(total.is_short for total in each)))
    )
    return {
        post: [
            min(
                found[post][day::length], key=lambda total: (order.index(total.status), total.count)
            )
            for day in range(length)
        ]
        for post in sorted(hers, key=lambda post: post.shift not in cycle.days)
    }
