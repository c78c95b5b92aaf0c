"""A row of cover, and its figures, in a few words."""

from data.i18n import _
from data.records.cover import Need
from data.records.groups import Group
from data.records.settings import Settings
from kiosk.planning.needs import NO_NEED
from kiosk.planning.words import group_words
from kiosk.rules.rulebook import LEVELS
from kiosk.settings.cover.rows import CoverRow, rows_of
from kiosk.ward import Ward


def shift_words(settings: Settings, row: CoverRow) -> str:
    return " + ".join(str(code.label) for code in settings.codes if code.id in row.shifts)


def row_title(ward: Ward, row: CoverRow) -> str:
    shifts = shift_words(ward.settings, row)
    return f"{shifts} · {group_words(ward, row.who)}" if row.who else shifts


def row_detail(ward: Ward, row: CoverRow) -> str:
    """Whom it counts, and its own level."""
    who = group_words(ward, row.who) if row.who or ward.settings.professions else ""
    if len(row.who.professions) > 1:
        who = _("{who} in all", who=who)
    level = _(LEVELS[row.level]) if row.level else ""
    whole = row.who == Group(row.who.professions)
    spare = whole and row.is_blank and row in rows_of(ward.settings.cover)
    return " · ".join(filter(None, (who, level, _("Spare staff") if spare else "")))


def stand_in_words(ward: Ward, row: CoverRow) -> str:
    """What a total of several professions means beside the rows of some of them."""
    if len(row.who.professions) < 2:
        return ""
    own = {
        each.who.professions
        for each in rows_of(ward.settings.cover)
        if each.shifts == row.shifts and any(need.minimum for need in each.needs)
    }
    upper = Group(tuple(each for each in row.who.professions if (each,) in own))
    lower = Group(tuple(each for each in row.who.professions if (each,) not in own))
    if not (upper and lower):
        return _("These professions are counted together.")
    return _(
        "This total includes the {upper} of their own row. {upper} may stand in for {lower}.",
        upper=group_words(ward, upper),
        lower=group_words(ward, lower),
    )


def range_words(need: Need) -> str:
    if need == NO_NEED:
        return "–"
    return str(need.minimum) if need.desired == need.minimum else f"{need.minimum}–{need.desired}"


def need_words(need: Need) -> str:
    least = range_words(need) if need.desired else "0"
    return least if need.maximum is None else f"{least}, " + _("max {count}", count=need.maximum)
