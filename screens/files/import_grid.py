"""A roster that is about to be imported, on the planning's own grid."""

import screens.grid  # noqa: F401  (the .kv file uses its Grid)
from kiosk.planning.sheet import Sheet
from screens.page import Page


class FilesImportGrid(Page):
    def setup(self, planning: Sheet) -> None:
        self.session.require_supervisor()
        self.ids.grid.sheet = planning
