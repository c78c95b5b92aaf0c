"""What was sent stays sent: a copy of each nurse's last message that a restore does not undo."""

from contextlib import suppress

import msgspec

from data.errors import StoreError
from data.records.mail import Mailed, Mailing
from data.records.nurses import NURSES
from kiosk.mail.private_file import keep_private, read_private
from kiosk.ward import Ward

FILE = "mail.sent"


class _Receipts(msgspec.Struct):
    seed: str
    by_nurse: dict[str, Mailed]


def receipts(ward: Ward, mailing: Mailing) -> dict[str, Mailed]:
    kept = read_private(ward, FILE, _Receipts)
    return kept.by_nurse if kept and kept.seed == mailing.seed else {}


def keep_receipt(ward: Ward, mailing: Mailing, mailed: Mailed) -> None:
    """The store holds the same, so a copy that cannot be written stops nothing."""
    kept = receipts(ward, mailing) | {mailed.id: mailed}
    by_nurse = {key: each for key, each in kept.items() if ward.store.get(NURSES, key)}
    with suppress(StoreError):
        keep_private(ward, FILE, _Receipts(mailing.seed, by_nurse))
