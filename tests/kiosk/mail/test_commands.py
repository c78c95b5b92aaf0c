"""`roulement publish`, `roulement send`, and [mail] in a ward file."""

import pytest

from data.errors import WardError
from data.records.mail import MailServer, Security
from kiosk.mail.password import HOST_VARIABLE, PASSWORD_VARIABLE
from kiosk.planning import drafts
from kiosk.wardfile.importing import import_settings
from tests.kiosk.wardfile.wards import file_of
from tests.wards import empty_ward


@pytest.fixture
def set_up(session, roulement, tmp_path):
    session.ward.close()

    def import_mail(server, *options):
        it = server.settings
        keys = f'port = {it.port}\nsecurity = "{it.security}"\nuser = "{it.user}"'
        path = tmp_path / "mail.toml"
        path.write_text(f'[mail]\nhost = "{it.host}"\nsender = "{it.sender}"\n{keys}')
        assert roulement(*options, "import", "settings", path)[0] == 0
        return server

    return import_mail


def test_publish_queues_and_send_says_what_remains(roulement, smtp, set_up):
    server = set_up(smtp(alive=False))
    status, out, err = roulement("publish")
    assert status in (0, 1) and "3 messages are waiting" in out and "no e-mail address" in err
    status, out, err = roulement("send")
    assert (status, out) == (1, "0 messages sent.\n") and "does not answer" in err
    server.start()
    assert roulement("send")[:2] == (0, "3 messages sent.\n")
    assert roulement("send")[:2] == (0, "0 messages sent.\n") and len(server.take()) == 3
    assert roulement("publish")[0] == 2


def test_the_first_change_after_an_import_is_told(roulement, smtp, set_up, nurses):
    server = set_up(smtp())
    roulement("absent", nurses[0].initials, "2027-01-11", "2027-01-15")
    assert roulement("send")[0] == 0 and list(server.take()) == [nurses[0].email]


def test_a_refusal_is_reported_and_tried_again_on_demand(roulement, smtp, set_up, nurses):
    server = set_up(smtp())
    server.replies = {nurses[0].email: "550 No such user"}
    roulement("publish")
    status, out, err = roulement("send")
    assert (status, out) == (1, "2 messages sent.\n") and f"{nurses[0].initials}. The ser" in err
    server.replies = {}
    assert roulement("send")[:2] == (0, "0 messages sent.\n")
    assert roulement("send", "--again")[:2] == (0, "1 message sent.\n")


def test_the_environments_password_is_for_the_host_named(roulement, smtp, set_up, monkeypatch):
    server = set_up(smtp("starttls", "s3cret"))
    roulement("publish")
    monkeypatch.setenv(PASSWORD_VARIABLE, "s3cret")
    monkeypatch.setenv(HOST_VARIABLE, "mail.example.org")
    status, _out, err = roulement("send")
    assert status == 1 and f"{HOST_VARIABLE}=127.0.0.1" in err and server.logins == []
    monkeypatch.setenv(HOST_VARIABLE, "127.0.0.1")
    assert roulement("send")[0] == 0 and len(server.take()) == 3


def test_broken_rules_do_not_stop_a_publication(session, nurses, roulement, smtp):
    period = session.ward.planning(2)
    drafts.paint(session, period, {(nurses[0].id, day): "N" for day in period.days})
    session.ward.close()
    status, out, err = roulement("publish")
    assert (status, out) == (1, "Published 1 – 28 Feb 2027.\n") and "hard rule" in err
    assert roulement("send") == (0, "", "E-mail is not set up, so there is nothing to send.\n")


def test_an_empty_planning_is_published_with_a_warning(roulement, tmp_path):
    (tmp_path / "blank.toml").write_text('name = "Empty"')
    roulement("init", "--settings", tmp_path / "blank.toml", "--start", "2027-01-04")
    status, _out, err = roulement("publish", "--planning", 1)
    assert status == 0 and "is empty" in err and "Short notice" in err


def test_the_demo_sends_nothing(roulement, smtp, set_up, tmp_path):
    server = set_up(smtp(), "--demo")
    for command in ("publish", "send"):
        assert "The demo sends no e-mail." in roulement("--demo", command)[2]
    assert server.mails == []


MAIL = '[mail]\nhost = "Mail.example.org"\nsender = "ward@example.org"\n'


def test_a_ward_file_sets_changes_and_removes_the_server():
    session = empty_ward()
    import_settings(session, file_of(MAIL))
    server = MailServer("mail.example.org", 587, Security.STARTTLS, "ward@example.org")
    assert session.ward.settings.mail == server
    changes = import_settings(session, file_of('[mail]\nsecurity = "tls"')).changes
    assert changes[0] == ("E-mail", "Port: 465 instead of 587")
    assert import_settings(session, file_of("mail = false")).changes
    assert session.ward.settings.mail is None


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (MAIL + "port = 70000", "line 4.*port.*65535"),
        (MAIL + 'security = "ssl"', "line 4.*security"),
        (MAIL + 'password = "s3cret"', "line 4.*holds no password"),
        (MAIL + 'security = "none"\nuser = "ward"', "line 4.*never sent in clear"),
        (MAIL.replace("Mail.", "smtp://"), "line 2.*host"),
        (MAIL.replace("ward@", "a, b@"), "line 3.*one address"),
    ],
)
def test_a_wrong_server_is_refused_at_its_line(text, message):
    with pytest.raises(WardError, match=message):
        import_settings(empty_ward(), file_of(text))
