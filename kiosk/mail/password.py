"""The server's password. It is outside the store, so no backup, export, undo or log holds it."""

import os

import msgspec

from kiosk.mail.private_file import keep_private, read_private
from kiosk.ward import Ward

FILE = "mail.password"
PASSWORD_VARIABLE = "ROULEMENT_MAIL_PASSWORD"
HOST_VARIABLE = "ROULEMENT_MAIL_HOST"


class _Kept(msgspec.Struct):
    host: str
    password: str


def saved_password(ward: Ward, host: str) -> str:
    """Empty unless it was entered for that host."""
    kept = read_private(ward, FILE, _Kept)
    return kept.password if kept and kept.host == host else ""


def environment_password(host: str) -> str:
    """The host is named beside it, or an imported ward file could send it elsewhere."""
    is_for_host = os.environ.get(HOST_VARIABLE, "").strip().lower() == host
    return os.environ.get(PASSWORD_VARIABLE, "") if is_for_host else ""


def keep_password(ward: Ward, host: str, password: str) -> None:
    """An empty one removes the file."""
    keep_private(ward, FILE, _Kept(host, password) if password else None)
