"""What commands share: the ward they act on, their options, and where they write."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from typing import Any

import typer
from rich.console import Console
from rich.segment import Segment

from data.errors import WardError
from data.i18n import _
from data.records.mail import MAILING
from data.text import without_controls
from kiosk.calendar import YEARS
from kiosk.launch import Launch
from kiosk.opening import no_ward
from kiosk.session import COMMAND_LINE, Session
from kiosk.ward import Ward

RULES_BROKEN = 1
BAD_INPUT = 2


class _Console(Console):
    def render(self, *arguments: Any, **options: Any) -> Iterator[Segment]:
        for part in super().render(*arguments, **options):
            yield part if part.control else part._replace(text=without_controls(part.text))


def results() -> Console:
    """Standard output. Markup is off, so that a name in brackets stays a name."""
    return _Console(file=sys.stdout, markup=False, highlight=False, emoji=False, soft_wrap=True)


def messages() -> Console:
    """Standard error, for progress and messages."""
    return _Console(file=sys.stderr, markup=False, highlight=False, emoji=False, soft_wrap=True)


def say(text: str) -> None:
    messages().print(text)


def launch_of(context: typer.Context) -> Launch:
    launch: Launch = context.obj
    return launch


@contextmanager
def ward_session(context: typer.Context, writable: bool = True) -> Iterator[Session]:
    """Without `writable`, it works beside a running kiosk and nothing it changes is kept."""
    launch = launch_of(context)
    ward = launch.open(writable)
    if ward is None:
        raise no_ward(launch.folder)
    with ward:
        if writable:
            _follow_mail_settings(ward)
        yield Session(ward, COMMAND_LINE)
        if writable:
            _follow_mail_settings(ward)


def _follow_mail_settings(ward: Ward) -> None:
    """News counts from the moment that mail is set up, and is dropped when it is turned off."""
    if bool(ward.settings.mail) != bool(ward.store.get(MAILING, "current")):
        from kiosk.mail.outbox import collect

        collect(ward)


def parse_date(text: str, option: str) -> date:
    try:
        day = date.fromisoformat(text)
    except ValueError:
        day = None
    if day is None or day.year not in YEARS:
        raise WardError(
            _("{option}: “{text}” is not a date such as 2027-01-04.", option=option, text=text)
        )
    return day
