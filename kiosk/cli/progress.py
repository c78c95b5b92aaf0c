"""A search's progress, on standard error."""

import time
from collections.abc import Callable
from typing import Protocol

from data.i18n import _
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
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

    console, told = messages(), set()
    columns = TextColumn("{task.description}"), BarColumn(), TaskProgressColumn()
    with Progress(
        *columns, console=console, transient=True, disable=not console.is_terminal
    ) as bar:
        line = bar.add_task("", total=1)
        while not (now := poll()).done:
            doing = _("Preparing the solver…") if now.preparing else _("Searching…")
            bar.update(line, completed=now.fraction, description=doing)
            step = doing if now.preparing else f"{doing} {int(4 * now.fraction) * 25}%"
            if not console.is_terminal and step not in told:
                told.add(step)
                say(step)
            time.sleep(POLL_SECONDS)
