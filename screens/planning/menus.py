"""The main menu, and the menus of a cell and of a row, from the command tree."""

from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING, Any

from kivy.metrics import dp

from data.commands import Command
from data.i18n import _, format_date
from data.records.codes import Code
from data.records.nurses import Nurse
from kiosk.planning.drafts import Cell
from kiosk.wishes.asked import wishes_of
from kiosk.wishes.words import wish_words
from screens.widgets import Banner, Column, Columns, Dialog, ListRow, Row, Swatch, Text

if TYPE_CHECKING:
    from screens.planning.home import PlanningHome


def main_menu(board: "PlanningHome") -> None:
    groups = ((group, group.placed("menu", board.role)) for group in board.commands.children)
    sections = [(str(group.label), commands) for group, commands in groups if commands]
    dialog = Dialog(
        board.session.actor.name or board.ward.settings.name, width=280 * len(sections) + 80
    )
    columns = (
        Column(
            Text(title, style="label", tone="muted"),
            *_entries(board, dialog, commands),
            spacing=dp(6),
        )
        for title, commands in sections
    )
    dialog.body.show(Columns(*columns, least=220))
    dialog.open()


def row_menu(board: "PlanningHome", nurse: Nurse) -> None:
    dialog = Dialog(nurse.name, width=420)
    entries = _entries(board, dialog, board.actions.placed("row"), nurse_id=nurse.id)
    dialog.body.show(Column(*entries, spacing=dp(6)))
    dialog.open()


def cell_menu(board: "PlanningHome", cell: Cell) -> None:
    nurse_id, day = cell
    dialog = Dialog(board.ward.nurse(nurse_id).name, width=620)
    heading = Row(Text(format_date(day, "EEEE d MMMM"), tone="muted"))
    if code := _code_at(board, cell):
        heading.add_widget(Text(_code_words(code), style="strong", fit=True))
        heading.add_widget(Swatch(code.letter, code.colour))
    notes = [
        Banner(text, tone=tone)
        for text, tone in (*_wish_note(board, cell), *board.rules.notes_on(cell))
    ]
    entries = _entries(board, dialog, board.actions.placed("cell"), nurse_id=nurse_id, day=day)
    dialog.body.show(heading, *notes, Columns(*entries, least=260, spacing=dp(6)))
    dialog.open()


def describe_cell(board: "PlanningHome", cell: Cell) -> None:
    if code := _code_at(board, cell):
        name, day = board.ward.nurse(cell[0]).name, format_date(cell[1], "EEEE d MMMM")
        board.ui.toast(f"{name} · {day} · {_code_words(code)}")


def _code_at(board: "PlanningHome", cell: Cell) -> Code | None:
    sheet = board.grid.sheet
    code: Code | None = sheet.codes.get(sheet.code_at(cell))
    return code


def _wish_note(board: "PlanningHome", cell: Cell) -> list[tuple[str, str]]:
    wish = wishes_of(board.session, cell[0], board.period).get(cell[1])
    code = _code_at(board, cell)
    if not (wish and code):
        return []
    words = wish_words(board.ward.settings, wish)
    if wish.granted_by(code):
        return [(_("Wish granted: {wish}", wish=words), "good")]
    return [(_("Wish not granted: {wish}", wish=words), "warning")]


def _code_words(code: Code) -> str:
    return f"{code.label} {code.hours}".strip()


def _entries(
    board: "PlanningHome", dialog: Dialog, commands: Iterable[Command], **subject: Any
) -> list[ListRow]:
    def run(command: Command) -> None:
        dialog.close()
        board.actions.run(command, **subject)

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
