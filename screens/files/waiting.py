"""Slow file work, behind a dialog that keeps a second tap from starting it again."""

from collections.abc import Callable
from typing import Any

from data.i18n import _
from screens.page import Page
from screens.widgets import Dialog


def while_waiting(
    page: Page, title: str, work: Callable[[], Any], done: Callable[[Any], object]
) -> None:
    dialog = Dialog(title, _("One moment, please."), closable=False).open()
    page.busy = True

    def attempt() -> Any:
        try:
            return work()
        except Exception as error:
            return error

    def finish(result: Any) -> None:
        page.busy = False
        dialog.close()
        if isinstance(result, Exception):
            raise result
        done(result)

    page.ui.background(attempt, finish)
