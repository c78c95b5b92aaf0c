"""Page 1 of the record: who she is, her PIN, and her leaving."""

from collections.abc import Callable
from datetime import date, timedelta
from functools import partial

from kivy.metrics import dp
from kivy.uix.widget import Widget

from data.i18n import _, format_date, ngettext
from data.records.nurses import Nurse
from kiosk.access import has_pin, set_pin
from kiosk.rights.counters import current_year, night_quota
from kiosk.staff.closed_days import closed_days_warning
from kiosk.staff.nurses import closed_days, come_back, delete_nurse, leave_ward
from kiosk.staff.spells import spells_words
from kiosk.staff.words import contract_words, profession_words
from kiosk.ward import Ward
from screens.context import Context
from screens.nurse.pin_dialog import PinDialog, change_pin
from screens.staff.closed_days import asking_first
from screens.staff.slips import print_slips
from screens.widgets import (
    Action,
    Card,
    Column,
    Columns,
    Flow,
    Keypad,
    Text,
    ask_date,
    confirm,
)


def identity_page(ui: Context, nurse: Nurse) -> list[Widget]:
    ward = ui.session.ward
    facts = (
        Column(Text(label, style="label", tone="muted"), Text(value or "–"), spacing=dp(2))
        for label, value in _facts(ward, nurse).items()
    )
    card = Card(Columns(*facts, least=220, most=4, spacing=dp(18)))
    if ui.session.is_supervisor:
        return [card, *_changes(ui, nurse)]
    own_pin = Action(_("Change my PIN"), lambda: change_pin(ui.page, nurse), icon="dialpad")
    return [card, Flow(own_pin)]


def _changes(ui: Context, nurse: Nurse) -> tuple[Flow, Flow]:
    """The everyday ones, then those that take her off the ward."""

    def link(text: str, screen: str, icon: str, kind: str = "secondary") -> Action:
        return Action(text, partial(ui.open, screen, nurse_id=nurse.id), icon=icon, kind=kind)

    pin = _("Reset the PIN") if has_pin(ui.session.ward, nurse.id) else _("Set a PIN")
    delete = partial(_ask_delete, ui, nurse)
    everyday = Flow(
        link(_("Edit"), "staff.nurse_form", "pencil_outline", "primary"),
        Action(_("PIN slip"), lambda: print_slips(ui.page, nurse), icon="ticket_outline"),
        Action(pin, partial(_ask_pin, ui, nurse), icon="dialpad"),
        link(_("Leave requests"), "staff.leave_ask", "beach"),
        link(_("Overtime"), "staff.overtime", "clock_plus_outline"),
    )
    back = Action(_("She comes back"), partial(_ask_return, ui, nurse), icon="login")
    return everyday, Flow(
        *([back] if nurse.end else []),
        Action(_("Leaves the ward"), partial(_ask_last_day, ui, nurse), icon="exit_run"),
        Action(_("Delete"), delete, icon="delete_outline", kind="danger"),
    )


def _facts(ward: Ward, nurse: Nurse) -> dict[str, str]:
    settings = ward.settings
    shifts = {shift.id: str(shift.label) for shift in settings.shifts}
    quota = night_quota(ward, nurse, current_year(ward))
    profession = _dated(ward, nurse, lambda each: profession_words(settings, each) or "–")
    contact = {
        _("Staff number"): nurse.staff_number,
        _("Phone"): nurse.phone,
        _("E-mail"): nurse.email.replace("@", "\n@") if len(nurse.email) > 24 else nurse.email,
    }
    return {
        _("Surname"): nurse.last_name,
        _("First name"): nurse.first_name,
        _("Initials"): nurse.initials,
        **({_("Profession"): profession} if settings.professions else {}),
        _("Contract"): _dated(ward, nurse, contract_words),
        _("First day of service"): format_date(nurse.start),
        _("Last day of service"): format_date(nurse.end) if nurse.end else "",
        **({_("Spells of service"): "\n".join(spells_words(nurse))} if nurse.gaps else {}),
        _("Home shift"): shifts.get(nurse.shift, ""),
        _("Shifts she can work"): ", ".join(shifts[s] for s in shifts if nurse.may_work(s)),
        _("Skills"): ", ".join(s.label for s in settings.skills if s.id in nurse.skills),
        _("Nights a year"): str(quota or ""),
        _("Recovery days brought along"): str(nurse.recoveries_brought),
        **{label: text for label, text in contact.items() if text},
    }


def _dated(ward: Ward, nurse: Nurse, words: Callable[[Nurse], str]) -> str:
    """A part of her contract, with the one that it has yet to replace."""
    new, now = words(nurse), words(nurse.as_on(ward.today))
    if new == now:
        return new
    changes = (each.before for each in nurse.former_contracts)
    since = max(day for day in changes if words(nurse.as_on(day - timedelta(1))) != new)
    return _("{now}, then {new} from {day}", now=now, new=new, day=format_date(since, "d MMM y"))


def _ask_pin(ui: Context, nurse: Nurse) -> None:
    """Twice, since a slip would lock her out."""
    first: list[str] = []

    def entered(pin: str) -> None:
        if not first:
            first.append(pin)
            keypad.prompt = _("Once more, to confirm")
        elif first.pop() != pin:
            keypad.prompt = _("The two PINs differ. Start again.")
        else:
            set_pin(ui.session, nurse.id, pin)
            dialog.close()
            ui.refresh()
            ui.toast(_("The new PIN is saved."))

    keypad = Keypad(entered=entered, prompt=_("Type the new PIN"))
    dialog = PinDialog(nurse.name, keypad).open()


def _ask_last_day(ui: Context, nurse: Nurse) -> None:
    def leave(day: date, confirmed: bool) -> None:
        leave_ward(ui.session, nurse.id, day, confirmed)
        ui.refresh()
        ui.toast(_("Last day: {day}", day=format_date(day)), undo=True)

    ask_date(
        _("Last day of service"),
        lambda day: asking_first(partial(leave, day)),
        nurse.end,
        lambda day: day >= nurse.start,
    )


def _ask_return(ui: Context, nurse: Nurse) -> None:
    def back(day: date, confirmed: bool) -> None:
        come_back(ui.session, nurse.id, day, confirmed)
        ui.refresh()
        ui.toast(_("{name} comes back on {day}", name=nurse.name, day=format_date(day)), undo=True)

    left = nurse.end or date.max
    ask_date(
        _("Her first day back"),
        lambda day: asking_first(partial(back, day)),
        allowed=lambda day: day > left,
        around=max(left, ui.session.ward.today),
    )


def _ask_delete(ui: Context, nurse: Nurse) -> None:
    def delete() -> None:
        delete_nurse(ui.session, nurse.id, confirmed=True)
        ui.back()
        ui.toast(_("The record of {name} is deleted.", name=nurse.name), undo=True)

    text = _("Her record, her days and her wishes are erased.")
    if days := closed_days(ui.session.ward, nurse):
        text += " " + ngettext(
            "So is her {count} day in closed periods. To keep it, choose “Leaves the ward”.",
            "So are her {count} days in closed periods. To keep them, choose “Leaves the ward”.",
            days,
        )
    if warning := closed_days_warning(ui.session.ward, nurse, None):
        text += " " + warning
    settings = ui.session.ward.settings
    named = *settings.cover, *settings.cycles, *settings.own_rules
    if any(each.who.names(nurse) for each in named):
        text += " " + _("The rules, cycles and cover that are hers alone go too.")
    confirm(_("Delete {name}?", name=nurse.name), text, _("Delete"), delete, danger=True)
