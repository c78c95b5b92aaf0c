"""The planning: anyone reads it, and the supervisor edits it."""

from collections.abc import Collection
from functools import partial

from data.commands import Command
from data.i18n import _
from data.records.access import Role
from data.records.nurses import Nurse
from data.records.periods import Period
from kiosk.display import display, remember_display
from kiosk.planning.drafts import Cell
from kiosk.planning.sheet import sheet
from screens.grid import Grid
from screens.page import Page
from screens.planning import menus
from screens.planning.actions import Actions
from screens.planning.editor import DETAILS, Editor
from screens.planning.keys import Keys
from screens.planning.notice import notices
from screens.planning.palette import Palette
from screens.planning.rule_watch import RuleWatch
from screens.planning.strip import EditingStrip, ReadingStrip
from screens.planning.top_bar import TopBar
from screens.theme import theme
from screens.widgets import Action

_ON_DUTY_SECONDS = 30


class PlanningHome(Page):
    grid: Grid

    def setup(self, on_today: bool = False) -> None:
        """It opens on the last planning used, or `on_today` on the one that holds today."""
        self.body.padding = self.body.spacing = 0
        holding = (n for n in (1, 2, 3) if on_today and self.ward.today in self.ward.planning(n))
        self.number = next(holding, display(self.ward).planning)
        self.grid = self.ids.grid.__self__
        ui, grid, supervising = self.ui, self.grid, self.session.is_supervisor
        self.rules = RuleWatch(ui, grid, checked=self._update_status)
        self.editor = Editor(
            ui, grid, self.rules, self._show_days, self._update_status, self._show_tool
        )
        self.actions = Actions(ui, grid, self.editor, self.look_at)
        open_menu = self._open_cell_menu if supervising else None
        self._keys = Keys(grid, self.actions, self.editor, self.ward.clock.today, open_menu)
        self.title_bar.row.clear_widgets()
        self._top = TopBar(ui, self.title_bar.row, self.actions, self.look_at)
        self.palette = Palette(self.actions) if supervising else None
        self._strip: EditingStrip | ReadingStrip
        if self.palette:
            self.add_widget(self.palette)
            self._strip = EditingStrip(self.session, self.ids.strip, self.actions, self.rules)
            grid.tapped, grid.held = self._cell_tapped, open_menu
            grid.name_tapped = partial(menus.row_menu, self.actions)
            grid.hours_tapped = self._open_hours
        else:
            self._strip = ReadingStrip(ui, self.ids.strip)
            grid.name_tapped = self._name_tapped
            grid.tapped = lambda cell: menus.describe_cell(ui, grid.sheet, cell)
            grid.selected_nurses = {self.session.actor.id}
            self.every(_ON_DUTY_SECONDS, lambda: self._strip.update(grid.sheet))
        if self.session.actor.role is Role.VISITOR:
            today = Action(_("Today"), ui.show_today, icon="clock_outline")
            self.ids.line.padding = theme.gap, 0, 0, 0
            self.ids.line.add_widget(today, index=1)
        grid.day_tapped = lambda day: ui.open("today.day", day=day)
        self.grid.scroll_to(self.session.actor.id, self.ward.today)

    @property
    def period(self) -> Period:
        return self.ward.planning(self.number)

    @property
    def commands(self) -> Command:
        return self.actions.commands

    def refresh(self) -> None:
        self.actions.reload()
        self.grid.highlighted = ()
        if self.palette:
            self.palette.rebuild()
        self._show_tool(self.editor.tool)
        self._strip.rebuild()
        self._top.rebuild()
        self.rules.reset()
        self._show_days()
        if self.palette:
            from kiosk.staff.hours import RowTotals

            totals = RowTotals(self.session, self.period)
            self.grid.hours = totals if totals.is_kept else None

    def _open_hours(self, nurse: Nurse) -> None:
        self.ui.open("hours.account", nurse_id=nurse.id, day=self.period.start)

    def _show_days(self) -> None:
        self.grid.sheet = sheet(self.session, self.period)
        self.grid.notice.show(*notices(self.ui, self.grid.sheet))
        self._update_status()

    def _update_status(self) -> None:
        self._top.update(self.grid.sheet, self.number)
        self._strip.update(self.grid.sheet)

    def _show_tool(self, tool: str) -> None:
        if self.palette:
            self.palette.show_choice(tool)

    def _cell_tapped(self, cell: Cell) -> None:
        self.grid.highlighted, self.grid.cursor = (), self.grid.cursor and cell
        if self.editor.tool == DETAILS:
            self._open_cell_menu(cell)
        else:
            self.editor.apply([cell])

    def _open_cell_menu(self, cell: Cell) -> None:
        menus.cell_menu(
            self.session, self.grid.sheet, self.actions, cell, self.rules.notes_on(cell)
        )

    def look_at(self, planning: int | None = None, cells: Collection[Cell] = ()) -> None:
        """Turn to a planning, and pick out some of its cells until the next touch."""
        self.editor.write()
        if cells and planning is None:
            period = self.ward.period_of(max(day for _nurse, day in cells))
            planning = self.ward.number_of(period) if period else None
        if planning and planning != self.number:
            self.number, self.grid.cursor = planning, None
            remember_display(self.ward, planning=planning)
            self.refresh()
        shown = self.grid.highlighted = [cell for cell in cells if cell[1] in self.period]
        if shown:
            self.grid.scroll_to(*min(shown, key=lambda cell: cell[1]))

    def _name_tapped(self, nurse: Nurse) -> None:
        if self.session.actor.role is Role.NURSE and nurse.id == self.session.actor.id:
            self.ui.open("nurse.home")
        else:
            self.ui.open("planning.sign_in", person_id=nurse.id)

    def key_pressed(self, key: str, modifiers: list[str]) -> bool:
        return self._keys.press(key, modifiers)

    def leave(self) -> None:
        self.editor.write()
        self.rules.stop()

    def close(self) -> None:
        self.rules.stop()
