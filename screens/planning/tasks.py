"""For each thing to do: what it is for, and the screen where it is done."""

from functools import partial
from typing import NamedTuple

from data.i18n import N_, _
from kiosk.display import remember_display
from kiosk.next_step.step import Step, Task
from screens.context import Context
from screens.planning.notice import SHIFTS_SCREEN
from screens.staff.slips import print_slips
from screens.widgets import Action, Banner

CHECKLIST = "planning.checklist"


class Way(NamedTuple):
    screen: str
    hint: str = ""


WAYS = {
    Task.SHIFTS: Way(SHIFTS_SCREEN, N_("Each with its letter and its hours.")),
    Task.PEOPLE: Way("staff.nurses", N_("Import a list, or add them one by one.")),
    Task.LEARN: Way("settings.suggestions", N_("From your past plannings.")),
    Task.COVER: Way("settings.planning.cover", N_("How many people do you need on each shift?")),
    Task.RULES: Way("settings.rules.rules", N_("Auto-fill keeps them. Add your ward’s own.")),
    Task.FILL: Way("autofill.fill", N_("Auto-fill proposes a planning, which you can edit.")),
    Task.PUBLISH: Way("negotiation.publish", N_("Everyone then sees their shifts.")),
    Task.PRINT: Way("files.exports", N_("One page for the wall.")),
    Task.SLIPS: Way("", N_("With her slip, each person chooses her own PIN.")),
    Task.REPLACE: Way("negotiation.vacancies"),
    Task.ANSWER: Way("negotiation.inbox"),
    Task.CLOSE: Way("staff.closing"),
}


def begin(ui: Context, step: Step, guided: bool = False) -> None:
    """A `guided` screen gets a line that leads on to the checklist, unless it leaves by itself."""
    way = WAYS[step.task]
    if step.task is Task.SLIPS:
        print_slips(ui.page)
    elif step.task is Task.LEARN:
        ui.open(way.screen, then=partial(_after_suggestions, ui))
    else:
        ui.open(way.screen, **({"planning": step.planning} if step.planning else {}))
        if step.task is Task.RULES:
            remember_display(ui.session.ward, rules_seen=True)
        if guided and step.task is not Task.FILL:
            onward = Action(_("Next step"), partial(_go_on, ui), icon="arrow_right", kind="quiet")
            ui.page.add_widget(Banner(_(way.hint), onward, icon="format_list_checks"))


def _after_suggestions(ui: Context) -> None:
    """If they gave no cover, there was too little to learn, and the rules are still to check."""
    ward = ui.session.ward
    remember_display(ward, suggestions_seen=True, rules_seen=bool(ward.settings.cover))
    ui.refresh()


def _go_on(ui: Context) -> None:
    if CHECKLIST in ui.screens:
        ui.back()
    else:
        ui.replace(CHECKLIST)
