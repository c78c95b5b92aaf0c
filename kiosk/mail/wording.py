"""A nurse's news as the words and the calendar of one message, in the ward's language."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date

from data.files.writing.documents import Event
from data.i18n import N_, _, format_date, format_span, language, set_language
from data.records.leave import Answer
from data.records.negotiation import SwapState
from kiosk.files.exporting.events import cancelled_events, day_events
from kiosk.mail.facts import UNANSWERED, UNKNOWN, Asked, Survey, days_in, discreet_days
from kiosk.mail.news import News
from kiosk.planning.sheet import AWAY
from kiosk.ward import Ward

_REQUESTS = {
    UNANSWERED: N_("Your request for {span} awaits an answer again."),
    Answer.GRANTED: N_("Your request for {span} is granted."),
    Answer.REFUSED: N_("Your request for {span} is refused."),
    Answer.CANCELLED: N_("Your request for {span}, once granted, is cancelled."),
}
_SWAPS = {
    UNANSWERED: N_("Your swap of {span} awaits an answer again."),
    SwapState.AGREED: N_("Your colleague agrees to the swap of {span}. It awaits the supervisor."),
    SwapState.APPROVED: N_("Your swap of {span} is approved."),
    SwapState.DECLINED: N_("Your colleague declined the swap of {span}."),
    SwapState.REFUSED: N_("Your swap of {span} is refused."),
    SwapState.WITHDRAWN: N_("The swap of {span} is withdrawn."),
}


@dataclass(frozen=True)
class Letter:
    """Plain values, which another thread can send without reading the ward."""

    key: str
    ward_name: str
    name: str
    address: str
    subject: str
    text: str
    zone: str
    events: list[Event] = field(default_factory=list)


def letter_for(survey: Survey, news: News, key: str) -> Letter:
    settings, nurse = survey.ward.settings, news.nurse
    with _in_language(settings.language):
        parts = list(_parts(survey, news))
        events = list(_events(survey, news))
        paragraphs = [_("Hello {name},", name=nurse.name), *(text for _title, text in parts)]
        if events:
            paragraphs.append(_("Open the attached file to bring your calendar up to date."))
        paragraphs.append(
            _("You can turn these messages off at the kiosk, under “Take my planning”.")
        )
    subject, text = f"{settings.name} · {parts[0][0]}", "\n\n".join(paragraphs)
    return Letter(
        key, settings.name, nurse.name, nurse.email, subject, text, settings.time_zone, events
    )


def trial_letter(ward: Ward, address: str, key: str) -> Letter:
    settings = ward.settings
    with _in_language(settings.language):
        subject = f"{settings.name} · {_('Test message')}"
        text = _("The ward's kiosk can send e-mail.")
    return Letter(key, settings.name, "", address, subject, text, settings.time_zone)


def _parts(survey: Survey, news: News) -> Iterator[tuple[str, str]]:
    """Each one's subject and text. The first gives the message its subject."""
    ward = survey.ward
    for start in news.published:
        period = survey.periods[start]
        title = _("Your planning: {span}", span=format_span(start, period.last))
        days = days_in(news.facts, start).items()
        yield _listed(title, [_line(ward, day, value) for day, value in days])
    changes = [
        _line(ward, day, now.get(day), was.get(day))
        for start, changed in news.changed.items()
        for was, now in [(days_in(news.told, start), days_in(news.facts, start))]
        for day in changed
    ]
    if changes:
        yield _listed(_("Your days have changed"), changes)
    for start in news.withdrawn:
        span = format_span(start, max(days_in(news.told, start)))
        text = _("The planning of {span} is withdrawn. Its days no longer hold.", span=span)
        yield _("Planning withdrawn"), text
    if news.answers:
        yield _("An answer to your request"), "\n".join(map(_answer, news.answers))
    if news.open_shifts:
        codes = ward.settings.codes_by_id
        lines = [_line(ward, v.day, f"{v.shift}\t{codes[v.shift].hours}") for v in news.open_shifts]
        yield _listed(_("An open shift fits you"), [*lines, _("You can volunteer at the kiosk.")])


def _listed(title: str, lines: list[str]) -> tuple[str, str]:
    return title, "\n".join([title, *lines])


def _line(ward: Ward, day: date, value: str | None, before: str | None = None) -> str:
    now = _day_words(ward, day, value) or _("no longer on the planning")
    if was := _day_words(ward, day, before):
        now = _("{after} instead of {before}", after=now, before=was)
    return _("{place}: {message}", place=format_date(day, "EEE d MMM"), message=now)


def _day_words(ward: Ward, day: date, value: str | None) -> str:
    if value is None or value == UNKNOWN:
        return ""
    code_id, _tab, hours = value.rpartition("\t")
    code = (ward.settings.codes_by_id | ward.settings_on(day).codes_by_id).get(code_id, AWAY)
    label = AWAY.label if code.is_away else code.label
    return hours if hours and code.is_away else f"{label} {hours}".strip()


def _answer(asked: Asked) -> str:
    text = (_SWAPS if asked.is_swap else _REQUESTS)[asked.answer]
    return _(text, span=format_span(asked.first, asked.last))


def _events(survey: Survey, news: News) -> Iterator[Event]:
    """Of each period that the message speaks of. Time ranges that she had are cancelled."""
    for start in sorted((*news.published, *news.changed, *news.withdrawn)):
        period = survey.periods.get(start)
        days = discreet_days(survey.ward, news.nurse, period) if period else {}
        ranges = {day: value.count("–") for day, value in days_in(news.told, start).items()}
        for day, worked in days.items():
            yield from day_events(news.nurse, worked, ranges.get(day, 0))
        for day in sorted(ranges.keys() - days.keys()):
            yield from cancelled_events(news.nurse, day, ranges[day])


@contextmanager
def _in_language(code: str) -> Iterator[None]:
    shown = language()
    set_language(code)
    try:
        yield
    finally:
        set_language(shown)
