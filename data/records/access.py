"""Who may sign in."""

from datetime import date, datetime
from enum import StrEnum

from data.store.tables import Record, Table


class Role(StrEnum):
    VISITOR = "visitor"
    NURSE = "nurse"
    SUPERVISOR = "supervisor"


class Supervisor(Record, frozen=True):
    id: str
    name: str


class Slip(Record, frozen=True):
    """The scrypt hash of a one-time code."""

    salt: bytes
    digest: bytes
    cost: int
    last_day: date


class Credential(Record, frozen=True):
    """The scrypt hash of a nurse's or supervisor's PIN, under her id."""

    id: str
    salt: bytes
    digest: bytes  # Empty: she has a slip, and no PIN.
    cost: int  # scrypt's N; r is 8 and p is 1.
    failures: int = 0
    failed_at: datetime | None = None
    length: int = 4  # The keypad needs no Enter key.
    slip: Slip | None = None


SUPERVISORS = Table("supervisors", Supervisor)
CREDENTIALS = Table("credentials", Credential)
