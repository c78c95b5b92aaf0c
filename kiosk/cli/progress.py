"""A search's progress, on standard error."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Protocol

from data.i18n import _
from kiosk.autofill.workers import compiled_share
from kiosk.cli.console import messages, say

POLL_SECONDS = 0.05


class Standing(Protocol):
    @property
    def preparing(self) -> bool: ...
    @property
    def fraction(self) -> float: ...
    @property
    def done(self) -> bool: ...


def show_progress(poll: Callable[[], Standing]) -> None:
    """Returns when the search is done. Off a terminal, it writes a line for each quarter."""
    with _bar() as show:
        while not (now := poll()).done:
            if now.preparing:
                show(_("Preparing the solver…"), compiled_share())
            else:
                show(_("Searching…"), now.fraction)
            time.sleep(POLL_SECONDS)


def show_compiling(poll: Callable[[], Standing]) -> None:
    """Returns when the search begins. It shows nothing unless the kernels are being compiled."""
    while poll().preparing and compiled_share() is None:
        time.sleep(POLL_SECONDS)
    if poll().preparing:
        with _bar() as show:
            while poll().preparing:
                show(_("Preparing the solver…"), compiled_share())
                time.sleep(POLL_SECONDS)


@contextmanager
def _bar() -> Iterator[Callable[[str, float | None], None]]:
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

    console, told = messages(), set[str]()

    def show(doing: str, fraction: float | None) -> None:
        bar.update(line, completed=fraction, description=doing)
        step = doing if fraction is None else f"{doing} {int(4 * fraction) * 25}%"
        if not console.is_terminal and step not in told:
            told.add(step)
            say(step)

    columns = TextColumn("{task.description}"), BarColumn(), TaskProgressColumn()
    with Progress(
        *columns, console=console, transient=True, disable=not console.is_terminal
    ) as bar:
        line = bar.add_task("", total=1)
        yield show
