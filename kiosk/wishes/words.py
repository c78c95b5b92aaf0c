"""Wishes and disliked patterns in the ward's words."""

from data.i18n import N_, _
from data.records.settings import Settings
from data.records.wishes import Pattern, StandingWish, Wish, WishKind

PATTERN_NAMES = {
    Pattern.LONE_WORK_DAY: N_("A lone day of work"),
    Pattern.LONE_DAY_OFF: N_("A lone day off"),
    Pattern.LONG_RUN: N_("A long run of work"),
    Pattern.SPLIT_WEEKEND: N_("A split weekend"),
}


def wish_words(settings: Settings, wish: Wish | StandingWish) -> str:
    """Such as "Day off", "Morning" or "Not Night"."""
    if wish.kind is WishKind.OFF:
        return _("Day off")
    code = settings.codes_by_id.get(wish.shift or "")
    shift = str(code.label) if code else "?"
    return shift if wish.kind is WishKind.WANT else _("Not {shift}", shift=shift)
