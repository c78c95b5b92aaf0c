"""The first steps of a new ward: each line opens its screen, and ticks itself."""

from functools import partial

from data.i18n import _
from kiosk.next_step.checklist import checklist, first_to_do
from kiosk.next_step.step import Step
from screens.page import Page
from screens.planning.tasks import WAYS, begin
from screens.widgets import Action, EmptyState, ListRow


class PlanningChecklist(Page):
    def refresh(self) -> None:
        steps = checklist(self.session)
        look = Action(_("See the planning"), self.ui.home, icon="table_large")
        if not steps:
            look.kind, self.subtitle = "primary", ""
            detail = _("From now on, a button above the planning names what is due.")
            done = EmptyState(_("Your ward is under way"), look, detail=detail, icon="check_circle")
            self.ids.content.show(done)
            self.set_actions()
            return
        self.subtitle = _("{done} of {count}", done=sum(s.done for s in steps), count=len(steps))
        first = first_to_do(steps)
        self.ids.content.show(*(self._row(step, step is first) for step in steps))
        self.set_actions(look)

    def _row(self, step: Step, is_next: bool) -> ListRow:
        to_do = "arrow_right_circle" if is_next else "circle_outline"
        return ListRow(
            step.text,
            detail="" if step.done else _(WAYS[step.task].hint),
            icon="check_circle" if step.done else to_do,
            tone="good" if step.done else "accent",
            selected=is_next,
            action=partial(begin, self.ui, step, guided=True),
        )
