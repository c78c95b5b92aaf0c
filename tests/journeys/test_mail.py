"""E-mail by touch, against a real server on the loopback."""

import pytest

from data.records.mail import OUTBOX
from kiosk.mail.choices import set_server
from kiosk.mail.courier import SETTLE_SECONDS, courier_of
from kiosk.mail.outbox import wants_mail
from kiosk.mail.password import saved_password
from kiosk.periods.publishing import publish
from screens.shell.mail_timer import MailTimer
from tests.mail_server import HOST, SENDER, give_addresses, smtp  # noqa: F401


@pytest.fixture
def app(open_app):
    app = open_app(size=(1024, 600))
    app.become()
    app.nurses = give_addresses(app.session)
    timer = MailTimer(app.ui)
    yield app
    timer.stop()


def test_she_sets_the_server_up_and_tests_it(app, smtp):  # noqa: F811
    server = smtp("tls", "Ab1$")
    app.open("settings.home")
    app.tap("E-mail")
    app.type("host", HOST)
    app.type("sender", SENDER)
    app.tap("TLS")
    assert app.field("port").value == "465"
    app.type("port", str(server.settings.port))
    app.type("user", "ward")
    app.tap("Save")
    assert app.sees(f"Enter the password for {HOST}.")
    app.type("password", "Ab1")
    app.tap("Send a test message")
    app.tap("Send")
    app.wait_until("The server refused the user name or password")
    app.tap("OK")
    app.tap(app.field("password").control)
    for key in ("$€", "$", "Done"):
        app._tap_key(key)
    app.tap("Send a test message")
    app.tap("Send")
    app.wait_until("The test message is sent")
    assert list(server.take()) == [SENDER] and app.ward.settings.mail is None
    app.tap("OK")
    app.tap("Save")
    assert app.ward.settings.mail == server.settings and saved_password(app.ward, HOST) == "Ab1$"

    app.tap("E-mail")
    app.tap("Mail server")
    assert app.field("password").value == "" and app.audit() == []
    app.tap("Turn e-mail off")
    app.tap("Turn e-mail off")
    assert app.sees("E-mail is off") and saved_password(app.ward, HOST) == ""


def test_a_publication_leaves_by_itself_and_a_slow_server_blocks_nothing(app, smtp):  # noqa: F811
    server = smtp("starttls")
    set_server(app.session, server.settings)
    app.wait_until(lambda: not courier_of(app.ward).is_behind)
    for words in ("Next", "Menu", "Publish", "Publish", "Publish"):
        app.tap(words)
    app.wait_until("3 messages are waiting.")
    assert server.mails == [] and app.audit() == []
    server.gate.clear()
    app.skip(SETTLE_SECONDS)
    app.wait_until(lambda: server.mails)
    app.tap("E-mail")
    assert app.sees("Sending…") and not app.sees("Last sent")
    assert len(app.ward.store.all(OUTBOX)) == 3
    server.gate.set()
    app.wait_until("No message is waiting.")
    assert set(server.take()) == {nurse.email for nurse in app.nurses} and app.sees("Last sent")


def test_she_sees_who_was_not_reached_and_sends_again(app, smtp):  # noqa: F811
    server, (first, second, _third) = smtp(alive=False), app.nurses
    set_server(app.session, server.settings)
    publish(app.session, app.ward.planning(2))
    app.open("settings.home")
    app.tap("E-mail")
    app.wait_until("3 messages are waiting.")
    app.tap("Send now")
    app.wait_until("The mail server does not answer")
    assert app.sees("She has no e-mail address.") and app.audit() == []
    app.open("negotiation.inbox")
    app.tap("E-mail")
    server.replies = {first.email: "550 No such user"}
    server.start()
    app.tap("Send now")
    app.wait_until("No message is waiting.")
    assert len(server.take()) == 2 and not app.sees(second.name) and app.sees("550 No such user")
    app.tap(first.name)
    app.type("email", "a@example.org")
    app.tap("Save")
    app.wait_until(lambda: app.skip(SETTLE_SECONDS / 6) or server.mails)
    assert list(server.take()) == ["a@example.org"]


def test_a_nurse_turns_her_messages_off(app, smtp):  # noqa: F811
    nurse = app.nurses[0]
    set_server(app.session, smtp().settings)
    app.become(nurse)
    app.tap("Take my planning")
    assert app.sees(nurse.email) and app.audit() == []
    app.tap("Send me my days and changes by e-mail")
    assert not wants_mail(app.ward, nurse.id)


def test_the_demo_sends_nothing(app, smtp):  # noqa: F811
    server = smtp()
    app.launch.demo = True
    set_server(app.session, server.settings)
    publish(app.session, app.ward.planning(2))
    app.open("settings.mail.server")
    app.tap("Send a test message")
    assert app.sees("The demo sends no e-mail.")
    for _turn in range(10):
        app.skip(SETTLE_SECONDS / 4)
    assert server.mails == app.ward.store.all(OUTBOX) == []
