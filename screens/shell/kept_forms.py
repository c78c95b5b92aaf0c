"""Half-filled forms that an idle sign-out sets aside, each for its author alone."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from kiosk.session import Actor, Session
from kiosk.upkeep.last_change import last_change
from screens.shell.navigation import Navigator, Visit, dispose
from screens.theme import theme
from screens.widgets import Keypad, TextField
from screens.widgets.scroll import descendants
from screens.widgets.stage import Stage

_KEPT_FOR = timedelta(hours=24)


@dataclass
class Kept:
    session: Session  # The screens hold it, so she takes it up again.
    visits: list[Visit]
    dialogs: list[Any]
    dark: bool
    last_change: str
    since: datetime


class KeptForms:
    """The screens themselves are kept, in memory, out of sight and with their timers stopped."""

    def __init__(self, navigator: Navigator, stage: Stage) -> None:
        self._navigator, self._stage = navigator, stage
        self._kept: dict[Actor, Kept] = {}

    def keep(self, session: Session) -> None:
        """Up to the last screen or dialog that she has filled in, if there is one."""
        stage, visits, ward = self._stage, self._navigator.visits, session.ward
        self._forget(before=ward.clock.now() - _KEPT_FOR)
        filled = [at + 1 for at, each in enumerate(stage.dialogs) if each in stage.entries]
        dialogs = stage.dialogs[: max(filled, default=0)]
        pages = [at + 1 for at, v in enumerate(visits) if v.page and v.page.is_half_filled]
        if not (dialogs or pages) or _has_keypad(dialogs):
            return
        for dialog in dialogs:
            stage.remove_dialog(dialog)
        visits = self._navigator.set_aside(len(visits) if dialogs else pages[-1])
        for holder in (*dialogs, *(visit.page for visit in visits if visit.page)):
            for field in descendants(holder):
                if isinstance(field, TextField) and field.is_secret:
                    field.forget()
        now = ward.clock.now()
        self._kept[session.actor] = Kept(
            session, visits, dialogs, theme.dark, last_change(ward), now
        )

    def take(self, session: Session) -> Kept | None:
        self._forget(before=session.ward.clock.now() - _KEPT_FOR)
        return self._kept.pop(session.actor, None)

    def clear(self) -> None:
        self._forget(before=datetime.max)

    def _forget(self, before: datetime) -> None:
        for actor in [actor for actor, kept in self._kept.items() if kept.since < before]:
            for visit in reversed(self._kept.pop(actor).visits):
                dispose(visit)


def _has_keypad(dialogs: list[Any]) -> bool:
    return any(isinstance(each, Keypad) for dialog in dialogs for each in descendants(dialog))
