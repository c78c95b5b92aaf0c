"""What a new rule can start from: the usual ones ready made, and one of each sentence."""

from typing import NamedTuple

from msgspec.structs import replace

from data.i18n import _
from data.records.codes import Kind
from data.records.groups import Days, Group
from data.records.own_rules import (
    Barred,
    CodeWord,
    Count,
    Never,
    OwnRule,
    Per,
    RestAfter,
    Run,
    SameWeekend,
    Share,
    Weekends,
)
from data.records.settings import Settings

_WORK, _NIGHT, _OFF = (CodeWord.WORK.value,), (CodeWord.NIGHT.value,), (CodeWord.OFF.value,)
_WEDNESDAYS, _WEEKENDS = Days((2,)), Days((5, 6))


class Offer(NamedTuple):
    title: str
    rule: OwnRule  # With no id.


def usual_rules(settings: Settings, nurse_id: str = "") -> list[Offer]:
    """Those that mean something with this ward's codes, for everybody or for that nurse."""
    offers = [
        Offer(_("One weekend in two"), Weekends(id="", at_most=1, in_any=2)),
        Offer(_("One weekend in three"), Weekends(id="", at_most=1, in_any=3)),
        Offer(_("A fixed day off"), Barred(id="", codes=_WORK, days=_WEDNESDAYS)),
        Offer(_("Two days off a week"), Count(id="", codes=_OFF, per=Per.WEEK, at_least=2)),
    ]
    if len(settings.shifts) > 1:
        offers.append(Offer(_("The same shift all weekend"), SameWeekend(id="")))
    if _has_nights(settings):
        offers += _about_nights(settings)
    if nurse_id:
        offers.append(Offer(_("No weekends"), Barred(id="", codes=_WORK, days=_WEEKENDS)))
    return _for(nurse_id, offers)


def blank_sentences(settings: Settings, nurse_id: str = "") -> list[Offer]:
    """Each kind of sentence, with words to start from."""
    hardest = _NIGHT if _has_nights(settings) else _WORK
    offers = [
        Offer(_("Length of a run"), Run(id="", codes=hardest, at_least=2, at_most=3)),
        Offer(_("Rest after a run"), RestAfter(id="", codes=_WORK, days_off=2, run=3)),
        Offer(_("A sequence to avoid"), Never(id="", sequence=(_OFF, _WORK, _OFF))),
        Offer(_("A number of days"), Count(id="", codes=_WORK, per=7, at_most=4)),
        Offer(_("Weekends worked"), Weekends(id="", at_most=2, in_any=4)),
        Offer(_("Saturday like Sunday"), SameWeekend(id="")),
        Offer(_("Not on some days"), Barred(id="", codes=hardest, days=_WEEKENDS)),
        Offer(_("A fair share"), Share(id="", codes=hardest, days=_WEEKENDS)),
    ]
    return _for(nurse_id, offers)


def _about_nights(settings: Settings) -> list[Offer]:
    offers = [
        Offer(_("Two days off after nights"), RestAfter(id="", codes=_NIGHT, days_off=2)),
        Offer(_("A monthly limit on nights"), Count(id="", codes=_NIGHT, per=Per.MONTH, at_most=6)),
    ]
    if leave := tuple(code.id for code in settings.codes if code.kind is Kind.LEAVE):
        offers.append(Offer(_("No night before leave"), Never(id="", sequence=(_NIGHT, leave))))
    return offers


def _has_nights(settings: Settings) -> bool:
    return any(shift.night for shift in settings.shifts)


def _for(nurse_id: str, offers: list[Offer]) -> list[Offer]:
    if not nurse_id:
        return offers
    # One person alone has nobody to share with.
    hers = (offer for offer in offers if not isinstance(offer.rule, Share))
    return [Offer(title, replace(rule, who=Group(nurses=(nurse_id,)))) for title, rule in hers]
