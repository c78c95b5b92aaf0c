import pytest

from kiosk.clock import Clock
from kiosk.mail.choices import set_server
from kiosk.mail.delivery import Delivery
from kiosk.opening import open_ward
from kiosk.session import COMMAND_LINE, Session
from tests.mail_server import give_addresses, smtp  # noqa: F401
from tests.wards import TODAY, sample_ward, write_ward


@pytest.fixture
def session(tmp_path):
    """On disk, where the `roulement` fixture finds it once the ward is closed."""
    sample = sample_ward(closed=1)
    give_addresses(sample)
    with open_ward(write_ward(sample, tmp_path / "ward"), Clock(TODAY)) as ward:
        yield Session(ward, COMMAND_LINE)


@pytest.fixture
def nurses(session):
    return session.ward.nurses()[:3]


@pytest.fixture
def server(smtp, session):  # noqa: F811
    server = smtp()
    set_server(session, server.settings)
    return server


@pytest.fixture
def sent(session, server):
    """Empties the outbox, and gives what the server received."""

    def send():
        Delivery(session.ward, "").run()
        return server.take()

    return send
