"""Servers that are secure, wrong, slow or dead, and kiosks that stop half way."""

import sys
import threading
from zipfile import ZipFile

import pytest
from msgspec.structs import replace

from data.errors import FormError
from data.records.mail import OUTBOX, Cause, MailServer, Security
from data.store.folder import Folder
from data.store.store import Store
from kiosk.mail import courier, password
from kiosk.mail.choices import set_server, try_again, turn_off
from kiosk.mail.delivery import Delivery
from kiosk.mail.outbox import collect, waiting
from kiosk.mail.report import State, unreached
from kiosk.mail.smtp import Connection
from kiosk.periods.publishing import publish
from kiosk.upkeep.backup import back_up
from kiosk.upkeep.restore import check_backup, restore
from kiosk.ward import Ward
from kiosk.wardfile.writing import export_settings
from tests.kiosk.mail.test_news import save, shifts_of
from tests.mail_server import edit_nurse
from tests.wards import set_settings


def publish_to(session, settings, secret=""):
    set_server(session, settings, secret)
    publish(session, session.ward.planning(2))
    delivery = Delivery(session.ward, password.saved_password(session.ward, settings.host))
    delivery.run()
    return delivery


def restarted(ward):
    return Ward(Store(Folder(ward.folder)), ward.clock, ward.folder)


def causes(ward):
    return [message.failure and message.failure.cause for message in ward.store.all(OUTBOX)]


@pytest.mark.parametrize("secret", ["s3cret", "sécrète €"])
@pytest.mark.parametrize("security", ["starttls", "tls", "none"])
def test_each_security_signs_in_and_delivers(session, smtp, security, secret):
    server = smtp(security, secret)
    assert publish_to(session, server.settings, secret).sent == 3
    assert [mail.encrypted for mail in server.mails] == [security != "none"] * 3
    assert server.logins == [secret] and causes(session.ward) == []


@pytest.mark.parametrize("flaw", [{"trusted": False}, {"certified": "other.example.org"}])
@pytest.mark.parametrize("security", ["starttls", "tls"])
def test_a_bad_certificate_gets_neither_password_nor_message(session, smtp, security, flaw):
    server = smtp(security, "s3cret", **flaw)
    assert publish_to(session, server.settings, "s3cret").sent == 0
    assert server.mails == server.logins == [] and causes(session.ward) == [Cause.CERTIFICATE] * 3


@pytest.mark.parametrize("security", [Security.STARTTLS, Security.TLS])
def test_there_is_no_fallback_to_clear_text(session, smtp, security):
    server = smtp("none", "s3cret")
    publish_to(session, replace(server.settings, security=security), "s3cret")
    assert server.mails == server.logins == [] and causes(session.ward) == [Cause.NO_ENCRYPTION] * 3


def test_a_wrong_password_keeps_the_messages(session, smtp):
    server = smtp("starttls", "s3cret")
    publish_to(session, server.settings, "wrong")
    assert unreached(session)[0].reason == "The server refused the user name or password (535)."
    Delivery(session.ward, "s3cret").run()
    assert len(server.take()) == 3


def test_a_password_never_goes_in_clear_or_to_another_host(session, smtp, monkeypatch):
    elsewhere = MailServer("mail.example.org", 25, Security.NONE, "a@example.org", "ward")
    with pytest.raises(FormError, match="never sent in clear"):
        set_server(session, elsewhere, "s3cret")
    assert Connection(elsewhere, "s3cret").open().cause is Cause.CLEAR_PASSWORD
    set_server(session, replace(elsewhere, security=Security.TLS), "s3cret")
    server = smtp("tls", "s3cret")
    with pytest.raises(FormError, match="Enter the password"):
        set_server(session, server.settings)
    set_settings(session, mail=server.settings)  # As an import does.
    publish(session, session.ward.planning(2))
    run(courier.courier_of(session.ward), 0)
    assert server.logins == [] and causes(session.ward) == [Cause.NO_PASSWORD] * 3


def test_the_password_is_in_one_private_file(session, smtp, tmp_path):
    publish_to(session, smtp("tls", "s3cret").settings, "s3cret")
    folder = session.ward.folder
    holders = [it for it in folder.rglob("*") if it.is_file() and b"s3cret" in it.read_bytes()]
    assert holders == [folder / password.FILE]
    assert sys.platform == "win32" or holders[0].stat().st_mode & 0o777 == 0o600
    with ZipFile(back_up(session, tmp_path / "backup.zip")) as backup:
        assert not any(b"s3cret" in backup.read(name) for name in backup.namelist())
    assert "s3cret" not in export_settings(session)
    turn_off(session)
    assert not holders[0].exists()


def test_messages_survive_a_dead_server_and_a_restart(session, smtp):
    server = smtp(alive=False)
    assert publish_to(session, server.settings).sent == 0
    ward = restarted(session.ward)
    assert causes(ward) == [Cause.UNREACHABLE] * 3
    server.start()
    Delivery(ward, "").run()
    assert len(server.take()) == 3 and causes(restarted(ward)) == []


def test_a_refused_address_holds_up_nobody(session, nurses, server, sent):
    server.replies = {nurses[0].email: "550 No such user", nurses[1].email: "451 Later"}
    edit_nurse(session, session.ward.nurses()[3], email="zoé@example.org")
    publish(session, session.ward.planning(2))
    assert list(sent()) == [nurses[2].email]
    assert [(each.state, each.reason) for each in unreached(session)[:3]] == [
        (State.REFUSED, "The server refused this message (550 No such user)."),
        (State.REFUSED, "This address cannot be used."),
        (State.FAILING, "The server asks to try later (451 Later)."),
    ]
    server.replies = {}
    assert list(sent()) == [nurses[1].email] and waiting(session.ward) == []
    edit_nurse(session, nurses[0], email="right@example.org")
    assert list(sent()) == ["right@example.org"]


def test_a_kill_repeats_only_the_message_in_flight_under_the_same_id(session, server):
    publish(session, session.ward.planning(2))
    exchanges = filter(None, Delivery(session.ward, "").steps())
    while len(server.mails) < 2:
        next(exchanges).run()
    _first, second = server.take().values()
    Delivery(restarted(session.ward), "").run()
    again = server.take()
    assert len(again) == 2 and again[second.recipient]["Message-ID"] == second["Message-ID"]


def test_a_change_that_she_may_have_been_told_is_corrected(session, nurses, server, sent):
    nurse = nurses[0]
    save(session, nurse, shifts_of(session.ward, nurse)[:1], "-")
    server.hang_up = True
    doubtful = sent()[nurse.email]
    assert causes(session.ward) == [Cause.CUT_OFF]
    server.hang_up = False
    session.undo()
    assert sent()[nurse.email]["Message-ID"] != doubtful["Message-ID"] and sent() == {}


def test_a_restore_repeats_nothing_and_tells_what_it_took_back(session, nurses, sent, tmp_path):
    publish(session, session.ward.planning(2))
    collect(session.ward)
    backup = back_up(session, tmp_path / "backup.zip")
    assert len(sent()) == 3
    save(session, nurses[0], shifts_of(session.ward, nurses[0])[:1], "-")
    sent()
    restore(session, check_backup(backup))
    (mail,) = sent().values()
    assert mail.recipient == nurses[0].email and mail.text.count("instead of") == 1


def test_on_another_computer_a_backup_repeats_the_same_ids(session, server, sent):
    publish(session, session.ward.planning(2))
    copy = Ward(Store(session.ward.store.files.snapshot()), session.ward.clock)
    first = [mail["Message-ID"] for mail in sent().values()]
    Delivery(copy, "").run()
    assert [mail["Message-ID"] for mail in server.mails] == first and len(set(first)) == 3


def test_sent_mail_takes_no_room(session, nurses, sent):
    nurse, sizes = nurses[0], []
    day = shifts_of(session.ward, nurse)[0]
    for code in "-A" * 4:
        save(session, nurse, [day], code)
        assert len(sent()) == 1
        files = ("ward.json", "mail.sent")
        sizes.append(sum((session.ward.folder / name).stat().st_size for name in files))
    assert sizes[-1] <= sizes[1] + len(".000000")


def run(kiosk, seconds):
    """That much time passes, and then the courier does all that is due."""
    for passed in (seconds, *[0] * 200):
        kiosk.tick(passed)
        for thread in threading.enumerate():
            if thread.name == "mail":
                thread.join()


def test_the_courier_lets_changes_settle_then_backs_off(session, smtp, monkeypatch):
    server, tries, connect = smtp(alive=False), [], Connection.open
    monkeypatch.setattr(Connection, "open", lambda self: tries.append(1) or connect(self))
    set_server(session, server.settings)
    publish(session, session.ward.planning(2))
    kiosk = courier.courier_of(session.ward)
    run(kiosk, 0)
    for count, delay in enumerate((30, 60, 120, 240, 480, 960, 1800, 1800)):
        run(kiosk, delay - 1)
        assert len(tries) == count
        run(kiosk, 1)
        assert len(tries) == count + 1
    server.start()
    try_again(session)
    run(kiosk, 0)
    assert len(server.take()) == 3 and not kiosk.is_sending


def test_a_withdrawal_during_a_round_stops_it(session, server):
    publish(session, session.ward.planning(2))
    for exchange in filter(None, Delivery(session.ward, "").steps()):
        exchange.run()
        if server.mails:
            session.undo()
    (told,) = server.take()
    Delivery(session.ward, "").run()
    (mail,) = server.mails
    assert mail.recipient == told and "is withdrawn" in mail.text


def test_a_full_disk_sends_nothing_that_it_could_not_record(session, server, monkeypatch):
    from data.store import folder

    def full(_path, _content):
        raise OSError(28, "No space left on device")

    publish(session, session.ward.planning(2))
    collect(session.ward)
    monkeypatch.setattr(folder, "write_private", full)
    kiosk = courier.courier_of(session.ward)
    kiosk.hurry()
    run(kiosk, 0)
    assert server.mails == [] and "is full" in kiosk.trouble
