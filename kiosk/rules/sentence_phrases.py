"""The variable words of a sentence, inflected: whom, which codes, which days, how many."""

from collections.abc import Sequence

from data.i18n import N_, _, format_date, language, ngettext
from data.records.codes import Code
from data.records.groups import Days, Group
from data.records.nurses import NURSES
from data.records.own_rules import Codes, CodeWord, Per
from data.records.settings import Settings
from kiosk.planning.words import MOST_DATES_NAMED, weekday_name
from kiosk.ward import Ward

PERS = {Per.PERIOD: N_("per planning"), Per.MONTH: N_("a month"), Per.WEEK: N_("a week")}
_SPANS = {(5, 6): N_("at weekends"), (0, 1, 2, 3, 4): N_("from Monday to Friday")}


def all_of(words: Sequence[str]) -> str:
    if len(words) < 2:
        return "".join(words)
    return _("{others} and {last}", others=", ".join(words[:-1]), last=words[-1])


def any_of(words: Sequence[str]) -> str:
    if len(words) < 2:
        return "".join(words)
    return _("{others} or {last}", others=", ".join(words[:-1]), last=words[-1])


def people(ward: Ward, settings: Settings, group: Group) -> str:
    """Such as "IDE staff and Zoé Martin"."""
    labels = [each.label for each in settings.professions if each.id in group.professions]
    labels += [each.label for each in settings.skills if each.id in group.skills]
    nurses = (ward.store.get(NURSES, nurse_id) for nurse_id in group.nurses)
    words = [_("{labels} staff", labels=any_of(labels))] if labels else []
    words += [*(nurse.name or nurse.initials for nurse in nurses if nurse), *group.initials]
    return all_of(words) or (_("nobody") if group else _("everybody"))


def nouns(settings: Settings, codes: Codes, count: int = 2) -> str:
    """What `count` of them are called, without the number: "nights or evening shifts"."""
    shifts, others = _labels(settings, codes)
    words = {
        ngettext("working day", "working days", count): CodeWord.WORK in codes,
        ngettext("night", "nights", count): CodeWord.NIGHT in codes,
        ngettext("{shifts} shift", "{shifts} shifts", count, shifts=shifts): shifts,
        ngettext("day of {codes}", "days of {codes}", count, codes=others): others,
        ngettext("day off", "days off", count): CodeWord.OFF in codes,
    }
    return any_of([word for word, is_named in words.items() if is_named]) or "…"


def one_of(settings: Settings, codes: Codes) -> str:
    """Such as "a night or an evening shift"."""
    shifts, others = _labels(settings, codes)
    shift = _("a {shifts} shift", shifts=shifts)
    if language() == "en" and shifts.startswith(tuple("aeiou8")):
        shift = f"an{shift[1:]}"
    words = {
        _("a working day"): CodeWord.WORK in codes,
        _("a night"): CodeWord.NIGHT in codes,
        shift: shifts,
        _("a day of {codes}", codes=others): others,
        _("a day off"): CodeWord.OFF in codes,
    }
    return any_of([word for word, is_named in words.items() if is_named]) or "…"


def on_days(days: Days) -> str:
    """Such as "on Fridays and public holidays"."""
    weekdays = tuple(sorted(days.weekdays))
    words, names = [], []
    if weekdays in _SPANS:
        words.append(_(_SPANS[weekdays]))
    else:
        names = [_("{weekday}s", weekday=weekday_name(each, "EEEE")) for each in weekdays]
    if days.holidays:
        names.append(_("public holidays"))
    if names:
        words.append(_("on {weekdays}", weekdays=all_of(names)))
    if days.dates:
        words.append(_on_dates(days))
    return all_of(words) or _("whatever the day")


def between(at_least: int | None, at_most: int | None) -> str:
    if at_least is None and at_most is None:
        return "…"
    if at_least is None:
        return _("at most {count}", count=at_most)
    if at_most is None:
        return _("at least {count}", count=at_least)
    if at_least == at_most:
        return _("exactly {count}", count=at_most)
    return _("{least} to {most}", least=at_least, most=at_most)


def per_words(per: Per | int) -> str:
    if isinstance(per, Per):
        return _(PERS[per])
    return _("in any {count} days running", count=per)


def _on_dates(days: Days) -> str:
    dates = [format_date(day, "d MMM y") for day in sorted(days.dates)]
    if len(dates) > MOST_DATES_NAMED:
        return _(
            "on {count} dates from {first} to {last}",
            count=len(dates),
            first=dates[0],
            last=dates[-1],
        )
    return ngettext("on {dates}", "on {dates}", len(dates), dates=all_of(dates))


def _labels(settings: Settings, codes: Codes) -> tuple[str, str]:
    """The names of the shifts among them, and those of the other codes."""
    named = [code for code in settings.codes if code.id in codes and code.id not in tuple(CodeWord)]
    shifts = any_of([_in_sentence(code) for code in named if code.is_shift])
    return shifts, any_of([_in_sentence(code) for code in named if not code.is_shift])


def _in_sentence(code: Code) -> str:
    label = str(code.label).removesuffix(" shift")
    # An abbreviation, such as RTT or J12, keeps its capitals.
    return label[0].lower() + label[1:] if label[1:2].islower() else label
