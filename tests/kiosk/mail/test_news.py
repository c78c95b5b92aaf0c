"""Who is told what."""

from datetime import date, timedelta

import icalendar
import pytest

from data import i18n
from data.errors import AccessError
from data.records.codes import Kind
from data.records.days import DAY_DETAILS, DayDetails
from data.records.hours import hours_from
from data.records.mail import OUTBOX
from kiosk.files.exporting.events import nurse_calendar
from kiosk.mail.choices import set_server, set_wants_mail, turn_off
from kiosk.mail.outbox import collect
from kiosk.mail.report import State, unreached
from kiosk.negotiation import offers, swaps
from kiosk.negotiation.calls import open_shifts
from kiosk.negotiation.calls.vacancies import sick_call
from kiosk.periods.closing import close
from kiosk.periods.publishing import publish, withdraw
from kiosk.permutation.exchange import Permutation, permute
from kiosk.planning import drafts
from kiosk.rights.leave import requests
from tests.mail_server import edit_nurse, give_addresses
from tests.wards import TODAY, as_nurse, hire, set_settings


def shifts_of(ward, nurse, planning=1):
    period, codes = ward.planning(planning), ward.settings.codes_by_id
    days = ward.days(nurse, max(period.start, TODAY + timedelta(2)), period.last)
    return [day for day, code in days.items() if codes[code].is_shift]


def save(session, nurse, days, code):
    with session.change("Saved") as edit:
        drafts.set_days(edit, {(nurse.id, day): code for day in days})


def events_in(calendar):
    return {str(it["uid"]): it for it in icalendar.Calendar.from_ical(calendar).walk("vevent")}


def test_setting_mail_up_sends_nothing_of_the_past(session, nurses, server, sent):
    assert session.ward.planning(1).published_on and sent() == {}
    turn_off(session)
    publish(session, session.ward.planning(2))
    set_server(session, server.settings)
    assert sent() == {}


def test_a_publication_gives_each_her_own_days_once(session, nurses, sent):
    ward = session.ward
    publish(session, period := ward.planning(2))
    mails = sent()
    assert set(mails) == {nurse.email for nurse in nurses} and sent() == {}
    for nurse in nurses:
        mail, codes = mails[nurse.email], ward.settings.codes_by_id
        assert mail["Subject"].endswith("Your planning: 1 – 28 Feb 2027")
        for day in shifts_of(ward, nurse, 2):
            code = codes[ward.days(nurse, day, day)[day]]
            assert f"\n{i18n.format_date(day, 'EEE d MMM')}: {code.label} {code.hours}" in mail.text
        exported = events_in(nurse_calendar(session, nurse, period))
        starts = {uid: event["dtstart"].dt for uid, event in events_in(mail.calendar).items()}
        assert starts == {uid: event["dtstart"].dt for uid, event in exported.items()}
        others = (each for each in ward.nurses() if each.id != nurse.id)
        assert not any(each.name in mail.text + mail.calendar for each in others)


def test_a_draft_an_unpublished_planning_and_a_day_gone_by_are_no_news(session, nurses, sent):
    ward, nurse = session.ward, nurses[0]
    drafts.paint(session, ward.planning(1), {(nurse.id, shifts_of(ward, nurse)[0]): "-"})
    save(session, nurse, shifts_of(ward, nurse, 2), "-")
    save(session, nurse, [TODAY - timedelta(1)], "A")
    assert sent() == {}
    drafts.save(session, ward.planning(1))
    assert "Feb" not in sent()[nurse.email].text


def test_many_changes_make_one_message_and_an_undo_another(session, nurses, sent):
    nurse, days = nurses[0], shifts_of(session.ward, nurses[0])[:4]
    for day in days:
        save(session, nurse, [day], "-")
        collect(session.ward)
    (mail,) = sent().values()
    assert mail.recipient == nurse.email and mail.text.count("instead of") == 4
    session.undo()
    (back,) = sent().values()
    assert back.text.count("instead of") == 1 and back["Message-ID"] != mail["Message-ID"]


def test_a_change_undone_before_it_leaves_is_never_sent(session, nurses, sent):
    publish(session, session.ward.planning(2))
    collect(session.ward)
    assert len(session.ward.store.all(OUTBOX)) == 3
    session.undo()
    assert sent() == {} and session.ward.store.all(OUTBOX) == []


def test_a_withdrawn_planning_cancels_its_events(session, nurses, sent):
    publish(session, session.ward.planning(2))
    first = events_in(sent()[nurses[0].email].calendar)
    withdraw(session, session.ward.planning(2))
    mail = sent()[nurses[0].email]
    assert "is withdrawn" in mail.text
    statuses = {uid: event["status"] for uid, event in events_in(mail.calendar).items()}
    assert statuses == dict.fromkeys(first, "CANCELLED")


def test_no_kind_of_absence_leaves_the_ward(session, nurses, sent):
    ward, nurse = session.ward, nurses[0]
    away = [code for code in ward.settings.codes if code.is_away]
    halved, *days = shifts_of(ward, nurse)
    for code, day in zip(away, days, strict=False):
        save(session, nurse, [day], code.id)
    with session.change("Halved") as edit:
        shift = ward.days(nurse, halved, halved)[halved]
        hours = hours_from("08:00-11:11")
        edit.put(DAY_DETAILS, DayDetails(nurse.id, halved, shift, hours, away[0].id, "Dentist"))
    mail = sent()[nurse.email]
    assert mail.text.count("Away instead of") == len(away) and "08:00–11:11" in mail.text
    said = f"{mail['Subject']} {mail.text} {mail.calendar}".lower()
    labels = [text for code in away for text in (code.label.en, code.label.fr)]
    assert [text for text in (*labels, "Dentist", "½") if text.lower() in said] == []
    save(session, nurse, days[:1], away[1].id)
    assert sent() == {}


def test_a_request_is_answered_without_its_kind_or_reason(session, nurses, sent):
    ward, nurse = session.ward, nurses[0]
    leave, day = ward.settings.code_of(Kind.LEAVE).id, shifts_of(ward, nurse, 3)[0]
    request = requests.ask(as_nurse(session, nurse), nurse.id, day, day, leave, "Wedding")
    assert sent() == {}
    requests.refuse(session, request, "Zoé is off")
    mail = sent()[nurse.email]
    assert f"Your request for {day.day} Mar 2027 is refused." in mail.text and not mail.calendar
    assert not any(word in mail.text.lower() for word in ("leave", "wedding", "zoé"))
    session.undo()
    assert "awaits an answer again" in sent()[nurse.email].text


def test_an_approved_swap_is_one_message_to_each(session, sent):
    ward = session.ward
    give_addresses(session, count=99)
    sent()
    nurse, offer = next(
        (nurse, offer)
        for nurse in ward.nurses()
        for day in offers.swappable_days(session, nurse.id, ward.planning(1))
        for offer in offers.offers(session, nurse.id, day)
    )
    swap = swaps.ask(as_nurse(session, nurse), nurse.id, offer.colleague.id, offer.choices[0])
    swaps.agree(as_nurse(session, offer.colleague), swap)
    assert list(sent()) == [nurse.email]
    swaps.approve(session, swap)
    mails = sent()
    assert set(mails) == {nurse.email, offer.colleague.email}
    assert all("is approved" in it.text and "instead of" in it.text for it in mails.values())
    assert offer.colleague.last_name not in mails[nurse.email].text


def test_a_permutation_is_one_message_to_each(session, sent):
    everyone = give_addresses(session, count=99)
    day, night = (next(each for each in everyone if each.shift == shift) for shift in "MN")
    permute(session, Permutation(day.id, night.id, TODAY + timedelta(5)))
    mails = sent()
    assert set(mails) == {day.email, night.email}
    assert all(mail.text.count("instead of") > 1 for mail in mails.values())


def test_an_open_shift_goes_once_to_those_it_fits(session, sent):
    ward, ill = session.ward, give_addresses(session, count=99)[0]
    day = shifts_of(ward, ill)[3]
    (vacancy,) = sick_call(session, ill.id, day, day)
    assert list(sent()) == [ill.email]
    open_shifts.post(session, vacancy)
    ((_shift, fitting),) = open_shifts.open_shifts(ward)
    mails = sent()
    assert fitting and set(mails) == {nurse.email for nurse in fitting} and sent() == {}
    assert all("open shift" in it["Subject"] and ill.name not in it.text for it in mails.values())


def test_she_turns_her_messages_off_and_gets_no_backlog(session, nurses, sent):
    nurse, hers = nurses[0], as_nurse(session, nurses[0])
    with pytest.raises(AccessError):
        set_wants_mail(hers, nurses[1].id, False)
    with pytest.raises(AccessError):
        unreached(hers)
    set_wants_mail(hers, nurse.id, False)
    publish(session, session.ward.planning(2))
    assert set(sent()) == {each.email for each in nurses[1:]}
    assert (unreached(session)[-1].nurse, unreached(session)[-1].state) == (nurse, State.TURNED_OFF)
    set_wants_mail(hers, nurse.id, True)
    assert sent() == {}


def test_her_news_waits_for_an_address_and_a_newcomer_gets_her_days(session, sent):
    late = session.ward.nurses()[5]
    publish(session, session.ward.planning(2))
    sent()
    assert {it.nurse.id: it.state for it in unreached(session)}[late.id] is State.NO_ADDRESS
    edit_nurse(session, late, email="late@example.org")
    hire(session, "NEW", email="new@example.org")
    counts = {to: mail.text.count("Your planning") for to, mail in sent().items()}
    assert counts == {"late@example.org": 1, "new@example.org": 2}


@pytest.mark.parametrize("today", [TODAY, date(2027, 2, 2)])
def test_closing_a_period_is_no_news(session, sent, today):
    session.ward.clock.fixed = today
    close(session, None)
    assert sent() == {}


def test_a_message_is_in_the_wards_language_whatever_the_screens(session, nurses, sent):
    set_settings(session, language="fr")
    publish(session, session.ward.planning(2))
    mail = sent()[nurses[0].email]
    assert "Bonjour" in mail.text and "févr." in mail["Subject"] and "Repos" in mail.calendar
    assert i18n.language() == "en"


@pytest.mark.parametrize(
    "name",
    [
        "Roy\r\nBcc: other@example.org",
        'Roy, "Eve" <other@example.org>',
        "Œuvré-Ångström, 李 de la Tour d’Auvergne et de Beaupréau, fille",
        "=?utf-8?q?a=0D=0ABcc:_other@example.org?=",
    ],
)
def test_names_stay_text_in_headers(session, nurses, sent, name):
    edit_nurse(session, nurses[0], first_name="", last_name=name)
    set_settings(session, name=name)
    publish(session, session.ward.planning(2))
    mail, written = sent()[nurses[0].email], " ".join(name.split())
    for header, address in (("To", nurses[0].email), ("From", "ward@example.org")):
        (mailbox,) = mail[header].addresses
        assert (mailbox.display_name, mailbox.addr_spec) == (written, address)
    assert mail["Subject"].startswith(written) and "Bcc" not in mail and mail.raw.isascii()
