"""The planning: the resting screen for everyone, and the supervisor's workbench."""

from collections.abc import Collection
from functools import partial

from kivy.metrics import dp

from data.commands import command_tree
from data.i18n import format_span
from data.records.access import Role
from data.records.nurses import Nurse
from data.records.periods import Period
from kiosk.display import display, remember_display
from kiosk.planning import drafts
from kiosk.planning.drafts import Cell
from kiosk.planning.sheet import sheet
from screens.grid import Grid
from screens.page import Page
from screens.planning import menus
from screens.planning.actions import Actions
from screens.planning.editor import Editor
from screens.planning.keys import press_key
from screens.planning.notice import notices
from screens.planning.palette import Palette
from screens.planning.rule_watch import RuleWatch
from screens.planning.strip import EditingStrip, ReadingStrip
from screens.planning.top_bar import TopBar

_ON_DUTY_SECONDS = 30


class PlanningHome(Page):
    grid: Grid

    def setup(self) -> None:
        self.body.padding = self.body.spacing = 0
        self.number = display(self.ward).planning
        self.role = self.session.actor.role
        self.grid = self.ids.grid.__self__
        self.editor = Editor(self)
        self.rules = RuleWatch(self)
        self.actions = Actions(self)
        self.title_bar.row.clear_widgets()
        self._top = TopBar(self)
        self.palette = Palette(self) if self.session.is_supervisor else None
        if self.palette:
            self.add_widget(self.palette)
            self._strip: EditingStrip | ReadingStrip = EditingStrip(self)
            self.grid.tapped, self.grid.held = self.editor.tap, partial(menus.cell_menu, self)
            self.grid.name_tapped = partial(menus.row_menu, self)
        else:
            self._strip = ReadingStrip(self)
            self.grid.name_tapped = self._name_tapped
            self.grid.tapped = lambda cell: menus.describe_cell(self, cell)
            self.grid.selected_nurses = {self.session.actor.id}
            self.every(_ON_DUTY_SECONDS, self._strip.update)
        self.grid.scroll_to(self.session.actor.id, self.ward.today)

    @property
    def period(self) -> Period:
        return self.ward.planning(self.number)

    @property
    def toast_floor(self) -> float:
        """Above the totals too: they show what a painted cell does to the cover."""
        shifts = len(self.ward.settings.shifts)
        return float(self.grid.y + dp(28 * shifts + 16))

    def refresh(self) -> None:
        self.commands = command_tree(self.ward.settings)
        self.grid.highlighted = ()
        if self.palette:
            self.palette.rebuild()
        self._strip.rebuild()
        self._top.rebuild()
        self.rules.reset()
        self.show_days()

    def show_days(self) -> None:
        self.grid.sheet = sheet(self.session, self.period)
        self.grid.notice.show(*notices(self))
        self.update_status()

    def update_status(self) -> None:
        period = self.period
        self._top.update(format_span(period.start, period.last))
        self._strip.update()

    def has_draft(self, number: int) -> bool:
        if not self.session.is_supervisor:
            return False
        if number == self.number:
            return bool(self.grid.sheet.has_draft)
        return bool(drafts.drafted(self.ward, self.ward.planning(number)))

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

    def rest(self) -> None:
        """Left alone, it shows today. The last planning used is still there for a sign-in."""
        today = self.ward.today
        holding = (number for number in (1, 2, 3) if today in self.ward.planning(number))
        self.number, self.grid.cursor = next(holding, self.number), None
        self.refresh()
        self.grid.scroll_to(day=today)

    def _name_tapped(self, nurse: Nurse) -> None:
        if self.role is Role.NURSE and nurse.id == self.session.actor.id:
            self.ui.open("nurse.home")
        else:
            self.ui.open("planning.sign_in", person_id=nurse.id)

    def key_pressed(self, key: str, modifiers: list[str]) -> bool:
        return press_key(self, key, modifiers)

    def leave(self) -> None:
        self.rules.stop()
        self.editor.write()

    def close(self) -> None:
        self.rules.stop()
