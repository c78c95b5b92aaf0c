"""The main menu, and the menus of a cell and of a row, from the command tree."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from kivy.metrics import dp

from data.commands import Command
from data.i18n import _, format_date
from data.records.codes import Code
from data.records.nurses import Nurse
from kiosk.planning.drafts import Cell
from kiosk.planning.sheet import Sheet
from kiosk.session import Session
from kiosk.wishes.asked import wishes_of
from kiosk.wishes.words import wish_words
from screens.context import Context
from screens.planning.actions import Actions
from screens.theme import theme
from screens.widgets import Banner, Column, Columns, Dialog, ListRow, Row, Swatch, Text


def main_menu(session: Session, actions: Actions) -> None:
    """A line for each task. Alone, a task is a plain list."""
    sections = _sections(actions)
    title = session.actor.name or session.ward.settings.name
    dialog = Dialog(title, width=1180 if len(sections) > 1 else 360)
    longest = max(map(len, sections.values()))
    for group, commands in sections.items():
        heading = Text(group, style="label", tone="muted")
        entries = _entries(actions, dialog, commands)
        if len(sections) == 1 or theme.portrait:
            line = Columns(*entries, least=220, even=True, spacing=dp(6))
            dialog.body.add_widget(Column(heading, line, spacing=dp(6)))
            continue
        heading.size_hint_x, heading.width = None, dp(92)
        for entry in entries:
            entry.padding, entry.spacing, entry.least_height = (dp(8), dp(2)), dp(8), dp(58)
        line = Columns(*entries, least=150, most=longest, even=True, spacing=dp(6))
        dialog.body.add_widget(Row(heading, line, spacing=dp(6)))
    dialog.open()


def _sections(actions: Actions) -> dict[str, list[Command]]:
    """By heading, in the order of the tree's first level."""
    groups = {group.id: group for group in actions.commands.children}
    sections: dict[str, list[Command]] = {str(group.label): [] for group in groups.values()}
    for group in groups.values():
        for command in group.placed("menu", actions.role):
            sections[str(groups.get(command.section, group).label)].append(command)
    return {heading: commands for heading, commands in sections.items() if commands}


def row_menu(actions: Actions, nurse: Nurse) -> None:
    dialog = Dialog(nurse.name, width=420)
    entries = _entries(actions, dialog, actions.placed("row"), nurse_id=nurse.id)
    dialog.body.show(Column(*entries, spacing=dp(6)))
    dialog.open()


def cell_menu(
    session: Session,
    sheet: Sheet,
    actions: Actions,
    cell: Cell,
    rule_notes: Iterable[tuple[str, str]],
) -> None:
    """`rule_notes` are the words and tone of each rule that the cell breaks."""
    nurse_id, day = cell
    dialog = Dialog(session.ward.nurse(nurse_id).name, width=620)
    heading = Row(Text(format_date(day, "EEEE d MMMM"), tone="muted"))
    if code := _code_at(sheet, cell):
        heading.add_widget(
            Text(_day_words(sheet, cell, code), style="strong", align="right", size_hint_x=2)
        )
        heading.add_widget(Swatch(code.letter, code.colour))
    notes = [
        Banner(text, tone=tone) for text, tone in (*_wish_note(session, sheet, cell), *rule_notes)
    ]
    if note := _note_at(sheet, cell):
        notes.insert(0, Banner(note, icon="note"))
    entries = _entries(actions, dialog, actions.placed("cell"), nurse_id=nurse_id, day=day)
    dialog.body.show(heading, *notes, Columns(*entries, least=260, spacing=dp(6)))
    dialog.open()


def describe_cell(ui: Context, sheet: Sheet, cell: Cell) -> None:
    if code := _code_at(sheet, cell):
        name, day = sheet.row_of(cell[0]).nurse.name, format_date(cell[1], "EEEE d MMMM")
        parts = name, day, _day_words(sheet, cell, code), _note_at(sheet, cell)
        ui.toast(" · ".join(filter(None, parts)))


def _code_at(sheet: Sheet, cell: Cell) -> Code | None:
    return sheet.codes.get(sheet.code_at(cell) or "")


def _wish_note(session: Session, sheet: Sheet, cell: Cell) -> list[tuple[str, str]]:
    wish = wishes_of(session, cell[0], sheet.period).get(cell[1])
    code = _code_at(sheet, cell)
    if not (wish and code):
        return []
    words = wish_words(session.ward.settings, wish)
    if wish.granted_by(code):
        return [(_("Wish granted: {wish}", wish=words), "good")]
    return [(_("Wish not granted: {wish}", wish=words), "warning")]


def _day_words(sheet: Sheet, cell: Cell, code: Code) -> str:
    """The code with the hours really worked, and any half day away."""
    details = sheet.row_of(cell[0]).details_on(cell[1])
    words = f"{code.label} {(details and details.hours) or code.hours}".strip()
    half = sheet.codes.get((details and details.half) or "")
    return f"{words} + ½ {half.label}" if half else words


def _note_at(sheet: Sheet, cell: Cell) -> str:
    details = sheet.row_of(cell[0]).details_on(cell[1])
    return details.note if details else ""


def _entries(
    actions: Actions, dialog: Dialog, commands: Iterable[Command], **subject: Any
) -> list[ListRow]:
    def run(command: Command) -> None:
        dialog.close()
        actions.run(command, **subject)

    return [
        ListRow(
            str(command.label),
            icon=command.icon,
            tone=command.colour or "accent",
            action=partial(run, command),
            chevron=False,
            least_height=dp(52),
        )
        for command in commands
    ]
