"""Which people of a group can share one cycle."""

from dataclasses import dataclass
from datetime import timedelta

from data.i18n import _
from data.records.cycles import Cycle
from data.records.nurses import Nurse
from data.records.rules import Level
from kiosk.cycles.flaws import rules_key
from kiosk.cycles.ordinary import OrdinaryWard
from kiosk.planning.needs import takes_shift
from kiosk.planning.staggering import EPOCH
from kiosk.rules.builtin.aims import HOME_SHIFT
from kiosk.rules.hours import weekly_minutes

Week = tuple[frozenset[str], ...]  # Shifts by weekday, from Monday.


@dataclass(frozen=True)
class Team:
    """People with the same profession, hours, shifts and rules."""

    nurses: tuple[Nurse, ...]
    shifts: Week
    weekly_minutes: float


def shifts_of(ward: OrdinaryWard, nurse: Nurse) -> Week:
    """Those on which the cover has a place for her; her home shift if it has none at all."""
    settings = ward.settings
    hers = [shift.id for shift in settings.shifts if nurse.may_work(shift.id)]
    week = tuple(
        frozenset(s for s in hers if takes_shift(settings, nurse, s, EPOCH + timedelta(weekday)))
        for weekday in range(7)
    )
    return week if any(week) else (frozenset(hers) & {nurse.shift},) * 7


def teams_of(
    ward: OrdinaryWard, sought: Cycle, weeks: int
) -> tuple[list[Team], list[tuple[Nurse, str]]]:
    """The largest first. Also those who are left out, each with the reason."""
    settings, left_out = ward.settings, []
    at_home = HOME_SHIFT.setting(settings.rules).level is not Level.OFF
    nights = {shift.id for shift in settings.shifts if shift.night}
    alike: dict[tuple[Week, float, object], list[Nurse]] = {}
    for nurse in filter(sought.is_for, ward.nurses):
        if nurse.agency:
            left_out.append((nurse, _("agency staff owe no hours")))
        elif not any(shifts := shifts_of(ward, nurse)):
            left_out.append((nurse, _("the cover has no shift for her")))
        else:
            same = (
                nurse.profession,
                at_home and nurse.shift in nights,
                rules_key(ward, nurse, weeks),
            )
            alike.setdefault((shifts, weekly_minutes(settings, nurse), same), []).append(nurse)
    teams = [Team(tuple(nurses), shifts, week) for (shifts, week, _same), nurses in alike.items()]
    return sorted(teams, key=lambda team: (-len(team.nurses), -team.weekly_minutes)), left_out
