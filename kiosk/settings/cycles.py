"""Checking the ward's cycles, and changing them from a day."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import date, timedelta

from msgspec.structs import replace

from data.errors import WardError
from data.i18n import N_, _
from data.records.codes import REST
from data.records.cycles import Cycle, FormerDays
from data.records.nurses import NURSES, Nurse
from data.records.settings import Settings
from data.store.edit import Edit
from kiosk.planning.lines import lay_out
from kiosk.planning.new_lines import NewLines
from kiosk.planning.unseen import first_unseen_day
from kiosk.session import Session
from kiosk.settings.checks import Checks
from kiosk.settings.saving import put_settings
from kiosk.ward import Ward

DAY = timedelta(1)


def checked_cycle(settings: Settings, cycle: Cycle) -> Cycle:
    codes, days, who = settings.codes_by_id, cycle.days, cycle.who
    with Checks() as check:
        name = check.words("name", cycle.name)
        others = (
            each.name.casefold() for each in settings.cycles if each.id != cycle.id and each.days
        )
        check.require("name", name.casefold() not in others, _("Another cycle has this name."))
        check.require("days", days and len(days) % 7 == 0, _("Draw whole weeks."))
        check.counts(cycle_weeks=-(-len(days) // 7) or 1)
        usable = all(day == REST or (day in codes and codes[day].is_work) for day in days)
        check.require("days", usable, _("A cycle holds only shifts, duties and rest."))
        check.require("days", set(days) - {REST}, _("Mark at least one day of work."))
        check.require("days", REST in days, _("Leave at least one day of rest."))
        known = (
            set(who.professions) <= {each.id for each in settings.professions}
            and set(who.skills) <= {each.id for each in settings.skills}
            and cycle.shift in ("", *(each.id for each in settings.shifts))
        )
        check.require("who", known, _("This group is no longer in the ward's settings."))
    return replace(cycle, name=name)


def suggested_start(ward: Ward) -> date:
    """The first planning that nurses have not seen; in a ward's first week, the first of all."""
    first = ward.periods[0].start
    in_use = any(period.closed or period.published_on for period in ward.periods)
    return first_unseen_day(ward) if in_use or ward.today >= first + 7 * DAY else first


def put_cycles(
    ward: Ward,
    edit: Edit,
    cycles: Iterable[Cycle],
    since: date,
    offsets: Mapping[str, int] = {},
    drawn: Collection[str] = (),
) -> None:
    """Make these the ward's cycles from that day. One that is left out, or has no days, ends.

    A cycle is known by its id, and its `former` is not read. Whoever's cycle changes gets a line,
    the one in `offsets` if her id is there, and is laid out on it; see `lay_out`. Whoever is left
    with no cycle keeps the days already planned. A cycle that is unchanged but has not begun by
    that day is brought forward only if its id is in `drawn`.
    """
    lines = new_lines(
        ward.settings, ward.nurses(), ward.plannings[0].start, cycles, since, offsets, drawn
    )
    put_settings(ward, edit, cycles=lines.after.cycles)
    for nurse_id, spells in lines.spells.items():
        edit.put(NURSES, nurse := lines.placed[nurse_id])
        for first, last in spells:
            lay_out(ward, edit, nurse, first, min(last, ward.plannings[-1].last))


def new_lines(
    before: Settings,
    nurses: Sequence[Nurse],
    first: date,
    cycles: Iterable[Cycle],
    since: date,
    offsets: Mapping[str, int] = {},
    drawn: Collection[str] = (),
) -> NewLines:
    """The settings and lines that `put_cycles` would leave. `first` opens planning 1."""
    given = {cycle.id: cycle for cycle in cycles}
    gone = [replace(each, days=()) for each in before.cycles if each.id not in given]
    changed, kept = set(), []
    for cycle in (*gone, *given.values()):
        old = before.cycle(cycle.id) or replace(cycle, days=(), former=())
        earlier = cycle.id in drawn and old.days_on(since) != cycle.days
        if replace(cycle, name=old.name, former=old.former) == old and not earlier:
            kept.append(replace(old, name=cycle.name))
        else:
            changed.add(cycle.id)
            kept.append(replace(cycle, former=_former(old, since, first)))
    live = (
        each for each in kept if each.days or any(f.days and f.before > first for f in each.former)
    )
    after = replace(before, cycles=tuple(live))
    return NewLines(before, after, nurses, changed, since, offsets)


def _former(old: Cycle, since: date, first: date) -> tuple[FormerDays, ...]:
    """Open days before `since` keep the cycle that they were laid out from."""
    kept = [each for each in old.former if each.before < since]
    kept.append(FormerDays(since, old.days_on(since - DAY)))
    return tuple(each for each in kept if each.before > first)


def remove_cycle(session: Session, cycle_id: str, since: date) -> None:
    ward = session.ward
    session.require_supervisor()
    name = _existing(ward, cycle_id).name
    with session.change(
        N_("Removed the cycle “{name}” from {since}"), name=name, since=since
    ) as edit:
        check_since(ward, since)
        kept = (each for each in ward.settings.cycles if each.id != cycle_id)
        put_cycles(ward, edit, kept, since, drawn=[cycle_id])


def check_since(ward: Ward, since: date) -> None:
    with Checks() as check:
        within = ward.plannings[0].start <= since <= ward.plannings[-1].last + DAY
        check.require("since", within, _("Choose a day of the open plannings, or the day after."))


def _existing(ward: Ward, cycle_id: str) -> Cycle:
    if cycle := ward.settings.cycle(cycle_id):
        return cycle
    raise WardError(_("This cycle is no longer in the ward's settings."))
