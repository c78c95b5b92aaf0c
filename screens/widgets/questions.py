"""The usual dialogs: tell, confirm, ask for a line of text."""

from collections.abc import Callable
from typing import Any

from data.i18n import _
from screens.widgets.dialog import Dialog
from screens.widgets.entry.fields import TextField


def alert(title: str, text: str = "") -> Dialog:
    dialog = Dialog(title, text)
    dialog.add_action(_("OK"), kind="primary")
    return dialog.open()


def confirm(
    title: str, text: str, verb: str, action: Callable[[], object], danger: bool = False
) -> Dialog:
    """`verb` names what the button does: "Delete", not "Yes"."""
    dialog = Dialog(title, text)
    dialog.add_action(_("Cancel"))
    dialog.add_action(verb, action, kind="danger" if danger else "primary")
    return dialog.open()


def ask_text(title: str, answered: Callable[[str], object], verb: str = "", **field: Any) -> Dialog:
    """Other keywords go to the `TextField`, whose name is "answer" unless given."""
    entry = TextField(**{"name": "answer", **field})
    dialog = Dialog(title, entry)
    dialog.add_action(_("Cancel"))
    button = dialog.add_action(verb or _("OK"), lambda: answered(entry.value), kind="primary")
    entry.submitted = button.action
    dialog.open()
    entry.focus()
    return dialog
