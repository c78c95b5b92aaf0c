"""A permutation on the grid, with the rules it would break, to confirm or drop."""

from datetime import date
from functools import partial

from kivy.uix.widget import Widget

from data.i18n import _, format_date, format_span, ngettext
from kiosk.permutation.exchange import Permutation, permute
from kiosk.permutation.preview import Objection, preview
from screens.grid import Grid  # noqa: F401  (the .kv file names it)
from screens.page import Page
from screens.widgets import Action, Banner, ListRow


class PermutationPreview(Page):
    def setup(self, permutation: Permutation) -> None:
        self.permutation = permutation
        self.set_actions(
            Action(_("Drop"), self.go_back, icon="close"),
            Action(_("Confirm"), self._confirm, icon="check", kind="primary"),
        )

    def refresh(self) -> None:
        permutation, grid = self.permutation, self.ids.grid
        self.preview = preview(self.session, permutation)
        first, second = self.ward.nurse(permutation.first), self.ward.nurse(permutation.second)
        self.title = _("Permute {first} and {second}", first=first.name, second=second.name)
        self.subtitle = (
            format_span(permutation.since, permutation.until)
            if permutation.until
            else _("From {day}, until further notice", day=format_date(permutation.since))
        )
        self.ids.plannings.options = list(enumerate(sheet.title for sheet in self.preview.sheets))
        objections = self.preview.objections
        grid.changed = self.preview.changed
        grid.broken = {cell for each in objections if each.hard for cell in each.cells}
        grid.bent = {cell for each in objections if not each.hard for cell in each.cells}
        self.ids.notes.show(*self._banners(), *map(self._row, objections))
        self._look_at(permutation.since)

    def show_planning(self, place: int) -> None:
        self.ids.plannings.value, self.ids.grid.sheet = place, self.preview.sheets[place]

    def _look_at(self, day: date) -> None:
        for place, sheet in enumerate(self.preview.sheets):
            if day in sheet.period:
                self.show_planning(place)
                self.ids.grid.scroll_to(day=day)

    def _banners(self) -> list[Widget]:
        broken = sum(objection.hard for objection in self.preview.objections)
        text = ngettext(
            "It would break {count} rule. You may still confirm it.",
            "It would break {count} rules. You may still confirm it.",
            broken,
        )
        fine = Banner(_("It breaks no rule that must always hold."), tone="good")
        banners = [Banner(text, tone="danger") if broken else fine]
        if self.permutation.since < self.ward.today:
            banners.append(Banner(_("Days already worked will be exchanged too."), tone="warning"))
        return banners

    def _row(self, objection: Objection) -> ListRow:
        days = [day for _nurse, day in objection.cells]
        return ListRow(
            objection.text,
            icon="alert_circle_outline" if objection.hard else "information_outline",
            tone="danger" if objection.hard else "warning",
            action=partial(self._look_at, min(days)) if days else None,
        )

    def _confirm(self) -> None:
        permutation = self.permutation
        permute(self.session, permutation)
        number = next(n for n, p in enumerate(self.ward.plannings, 1) if permutation.since in p)
        marks = [(nurse, permutation.since) for nurse in (permutation.first, permutation.second)]
        self.ui.home(planning=number, cells=marks)
        self.ui.toast(_("The two lines are exchanged."), undo=True)
