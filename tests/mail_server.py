"""A real SMTP server on the loopback, and a ward that sends to it."""

import asyncio
import socket
import ssl
import threading
from email import message_from_bytes, policy

import pytest
import trustme
from aiosmtpd.smtp import SMTP, AuthResult
from msgspec.structs import replace

from data.records.mail import MailServer, Security
from data.records.nurses import NURSES

HOST = "127.0.0.1"
SENDER = "ward@example.org"


class Server:
    """Its port is held from the start, so a dead server is a port that nobody else has."""

    def __init__(self, security="none", context=None, password=None):
        self.security, self.context, self.password = security, context, password
        self.mails, self.logins, self.replies = [], [], {}
        self.hang_up = False  # After taking a message, and before saying so.
        self.gate = threading.Event()
        self.gate.set()
        self._socket = socket.socket()
        self._socket.bind((HOST, 0))
        user = "ward" if password else ""
        port = self._socket.getsockname()[1]
        self.settings = MailServer(HOST, port, Security(security), SENDER, user)
        self._loop = self._thread = None

    def start(self):
        self._loop = asyncio.new_event_loop()
        tls = self.context if self.security == "tls" else None
        listening = self._loop.create_server(self._protocol, sock=self._socket, ssl=tls)
        self._listener = self._loop.run_until_complete(listening)
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()
        return self

    def stop(self):
        self.gate.set()
        if self._loop:
            asyncio.run_coroutine_threadsafe(self._close(), self._loop).result()
            self._loop.call_soon_threadsafe(self._loop.stop)
            self._thread.join()
            self._loop.close()
        self._socket.close()

    def take(self):
        """By recipient, what has come since the last time. Nobody may have had two."""
        mails, self.mails = self.mails, []
        found = {mail.recipient: mail for mail in mails}
        assert len(found) == len(mails)
        return found

    async def _close(self):
        self._listener.close()
        tasks = asyncio.all_tasks() - {asyncio.current_task()}
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)

    def _protocol(self):
        return SMTP(
            self,
            hostname="localhost",
            loop=self._loop,
            tls_context=self.context if self.security == "starttls" else None,
            authenticator=self._check,
            auth_require_tls=False,
        )

    def _check(self, _server, _session, _envelope, _mechanism, given):
        self.logins.append(given.password.decode())
        return AuthResult(success=self.logins[-1] == self.password, handled=False)

    async def handle_RCPT(self, _server, session, envelope, address, _options):
        if self.password and not session.authenticated:
            return "530 Sign in first"
        envelope.rcpt_tos.append(address)
        return self.replies.get(address, "250 OK")

    async def handle_DATA(self, server, _session, envelope):
        mail = message_from_bytes(envelope.content, policy=policy.default)
        (mail.recipient,), mail.raw = envelope.rcpt_tos, envelope.content
        mail.encrypted = server.transport.get_extra_info("ssl_object") is not None
        mail.text = mail.get_body().get_content().replace("\r\n", "\n")
        mail.calendar = "".join(part.get_content() for part in mail.iter_attachments())
        self.mails.append(mail)
        self.gate.wait()
        if self.hang_up:
            server.transport.abort()
        return "250 OK"


@pytest.fixture
def smtp(tmp_path, monkeypatch):
    """Makes servers. No name is looked up, and only these servers can be connected to."""
    servers, authority, look_up = [], trustme.CA(), socket.getaddrinfo
    authority.cert_pem.write_to_path(tmp_path / "authority.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "authority.pem"))

    def only_ours(host, port, *rest):
        assert (host, port) in [(HOST, server.settings.port) for server in servers]
        return look_up(host, port, *rest)

    monkeypatch.setattr(socket, "getaddrinfo", only_ours)

    def make(security="none", password=None, alive=True, trusted=True, certified=HOST):
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        (authority if trusted else trustme.CA()).issue_cert(certified).configure_cert(context)
        servers.append(Server(security, context, password))
        return servers[-1].start() if alive else servers[-1]

    yield make
    for server in servers:
        server.stop()


def edit_nurse(session, nurse, **changes):
    with session.change("Edited") as edit:
        edit.put(NURSES, nurse := replace(session.ward.nurse(nurse.id), **changes))
    return nurse


def give_addresses(session, count=3):
    """To the first nurses, and to nobody else."""
    return [
        edit_nurse(session, nurse, email=f"{nurse.initials.lower()}@example.org" * (place < count))
        for place, nurse in enumerate(session.ward.nurses())
    ][:count]
