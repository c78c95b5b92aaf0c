"""Spells of service: someone who leaves and returns keeps her past."""

from collections.abc import Sequence
from datetime import date, timedelta
from itertools import pairwise

from msgspec.structs import replace

from data.errors import WardError
from data.i18n import _, format_date
from data.records.nurses import Gap, Nurse

Spell = tuple[date, date | None]


def back_on(nurse: Nurse, first_day: date) -> Nurse:
    if nurse.end is None or first_day <= nurse.end:
        raise WardError(_("She can come back only after her last day of service."))
    return with_spells(nurse, [*nurse.spells, (first_day, None)])


def ending_on(nurse: Nurse, last_day: date) -> Nurse:
    """A return after that day is called off."""
    begun = [spell for spell in nurse.spells if spell[0] <= last_day]
    if not begun:
        return replace(nurse, end=last_day)  # For the form's checks to refuse.
    return with_spells(nurse, [*begun[:-1], (begun[-1][0], last_day)])


def with_spell(nurse: Nurse, start: date, end: date | None) -> Nurse:
    """These dates mend the spells that they meet, or else they are a spell of their own.

    Dates that reach over several spells, as in an exported list, keep the gaps between them.
    """
    if end and end < start:
        return replace(nurse, start=start, end=end)  # For the form's checks to refuse.
    earlier = [spell for spell in nurse.spells if spell[1] and spell[1] < start]
    later = [spell for spell in nurse.spells if end and end < spell[0]]
    met = [spell for spell in nurse.spells if spell not in earlier + later] or [(start, end)]
    met[0] = start, met[0][1]
    met[-1] = met[-1][0], end
    return with_spells(nurse, [*earlier, *met, *later])


def with_spells(nurse: Nurse, spells: Sequence[Spell]) -> Nurse:
    """Two that touch become one."""
    gaps = (Gap(left, back) for (_s, left), (back, _e) in pairwise(spells) if left)
    apart = tuple(gap for gap in gaps if gap.back - gap.left != timedelta(1))
    return replace(nurse, start=spells[0][0], end=spells[-1][1], gaps=apart)


def spells_words(nurse: Nurse) -> list[str]:
    return [
        " – ".join(format_date(day, "d MMM y") for day in spell if day) for spell in nurse.spells
    ]
