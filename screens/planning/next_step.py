"""The one button that names what is due, and the way to each thing to do."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from kivy.clock import Clock
from kivy.metrics import dp

from data.i18n import _
from screens.context import Context
from screens.widgets import Action, Row

if TYPE_CHECKING:
    from kiosk.next_step.step import Step


class NextStep(Row):
    """Empty when nothing is due. It calls `changed` when it has looked."""

    def __init__(self, ui: Context, changed: Callable[[], None]) -> None:
        super().__init__(size_hint_x=None, width=0, spacing=dp(4))
        self._ui, self._changed, self._session = ui, changed, ui.session
        self.look_soon = Clock.create_trigger(self._look)
        """A frame later, so that the planning shows first."""

    def _look(self, _seconds: float) -> None:
        if not self._session.is_supervisor:
            return
        from kiosk.next_step.checklist import checklist
        from kiosk.next_step.due import due

        steps = checklist(self._session)
        step, buttons = due(self._session, steps), []
        if steps:
            done = _("{done} of {count}", done=sum(s.done for s in steps), count=len(steps))
            show = partial(self._ui.open, "planning.checklist")
            buttons.append(Action(done, show, icon="format_list_checks", kind="quiet"))
        if step:
            go = partial(self._go, step, step in steps)
            buttons.append(Action(step.text, go, icon="arrow_right", kind="selected"))
        self.show(*buttons)
        self.width = sum(button.width + self.spacing for button in buttons)
        self._changed()

    def _go(self, step: "Step", guided: bool) -> None:
        from screens.planning.tasks import begin

        begin(self._ui, step, guided)
