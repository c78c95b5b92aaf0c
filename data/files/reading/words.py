"""The words by which any ward's sheet names a profession, a shift or a span of hours."""

import re
from datetime import time

from data.files.reading.sheet import fold
from data.records.hours import Hours, TimeRange
from data.text import plain

_PROFESSIONS = {
    "IDE": r"ide|ides|inf|infirmi(er|ere)s?( diplomee?s? d etat)?"
    r"|(registered |staff )?nurses?|rns?",
    "AS": r"as|asd|asde|aides? soignante?s?|(health ?)?care assistants?|hcas?|nursing assistants?",
    "ASH": r"ashq?|agents? (de|des) services?( hospitaliers?)?",
    "AP": r"ap|auxiliaires?( de puericulture)?",
    "IADE": r"iades?|infirmi(er|ere)s? anesthesistes?",
    "IBODE": r"ibodes?|infirmi(er|ere)s? de bloc( operatoire)?",
    "PUER": r"puer|ipde|puericultrices?",
    "SF": r"sages? femmes?|midwife|midwives",
    "AES": r"aes|amp|aides? medico psychologiques?",
    "CADRE": r"cadres?( de sante)?|idec",
    "ESI": r"etudiante?s?|eleves?|students?|student nurses?",
    "KINE": r"kines?|kinesitherapeutes?|physiotherapists?",
    "BRANCARDIER": r"brancardiers?|porters?",
}
_AROUND = re.compile(r"^(equipe|team|les) (des )?| (de |du )?(jour|nuit|matin|soir|days?|nights?)$")
_INCLUSIVE = re.compile(r"[(·.-](e|ère|ere)[)·.-]?(?=s?\b)", re.I)
_SHIFT = re.compile(
    r"\b(matin|soir|soiree|nuit|jour|journee|apres midi|aprem|coupe|garde|astreinte|repos|conge"
    r"|morning|evening|afternoon|night|day|early|late|on call|off|leave)s?\b"
)
_TIME = r"(\d\d?) ?(?:[h:.] ?(\d\d)?(?::00)?)?"
_RANGE = re.compile(rf"(?<![\d/]){_TIME} ?(?:[-–—/a]|to) ?{_TIME}(?![\d/])")


def profession_named(text: str) -> str | None:
    """One name for all the ways to write it: `Aides-soignantes de nuit` and `A.S.` are `AS`."""
    words = _AROUND.sub("", fold(_INCLUSIVE.sub("", text)))
    words = words.replace(" ", "") if re.fullmatch(r"\w( \w)+", words) else words
    return next((name for name, form in _PROFESSIONS.items() if re.fullmatch(form, words)), None)


def names_a_shift(text: str) -> bool:
    return bool(_SHIFT.search(fold(text)) or hours_in(text))


def hours_in(text: str) -> Hours:
    """`Matin (6h45-14h15)`, or two ranges for a split day. A whole day, 0-24, has none."""
    ranges = []
    for found in _RANGE.findall(plain(text)):
        hour, minute, end_hour, end_minute = (int(part or 0) for part in found)
        if hour > 23 or end_hour > 24 or max(minute, end_minute) > 59 or end_hour - hour == 24:
            return Hours()
        ranges.append(TimeRange(time(hour, minute), time(end_hour % 24, end_minute)))
    return Hours(tuple(ranges))
