"""Print a document, or save it to a USB drive or a folder."""

from collections.abc import Callable, Iterator
from datetime import date, timedelta
from functools import partial
from pathlib import Path
from typing import Any

from kivy.uix.widget import Widget

from data.errors import AccessError
from data.i18n import N_, _, format_date, format_span
from kiosk.display import remember_display
from kiosk.files.exporting.request import OFFERS, Request, offers
from kiosk.files.exporting.run import prepare_export
from kiosk.files.places import places, save, unused_path
from kiosk.files.printer import send_to_printer, with_printing_advice
from kiosk.planning.drafts import drafted
from kiosk.rights.counters import current_year, years_of
from screens.files.picker import pick_folder
from screens.files.waiting import while_waiting
from screens.page import Page
from screens.widgets import Action, ChoiceField, Columns, Segments, Text, Toggle, alert

_LOOKS = {
    "roster": ("table_large", N_("The sheet for the wall, or a workbook that imports again.")),
    "record": ("card_account_details_outline", N_("Identity, year sheet and recoveries.")),
    "calendar": (
        "calendar_export_outline",
        N_("Open the file in a calendar app. Opening a newer one updates the same days."),
    ),
    "payroll": ("cash_multiple", N_("Hours, nights, Sundays, holidays, overtime and absences.")),
    "staff": ("account_group_outline", N_("Each nurse's contract, shifts and dates.")),
    "recoveries": ("calendar_star_outline", N_("For each holiday, who took her day, and when.")),
    "balances": ("scale_balance", N_("Nights, Sundays, leave and recoveries, per nurse.")),
    "wishes": ("heart_outline", N_("The wishes of one planning, with their points.")),
}
_FORMATS = {"pdf": "PDF", "xlsx": "Excel", "csv": "CSV"}


class FilesExports(Page):
    def setup(
        self,
        planning: int | None = None,
        nurse_id: str | None = None,
        what: str | None = None,
        year: int | None = None,
    ) -> None:
        allowed = offers(self.session)
        if not allowed:
            raise AccessError(_("Sign in to print or export."))
        self.request = Request("", "", year=year or current_year(self.ward), for_spreadsheet=True)
        self._period = self.ward.planning(planning or 1)
        self._nurse_id = nurse_id if self.session.is_supervisor else self.session.actor.id
        self.ids.what.options = [(key, _(it.label), _LOOKS[key][0]) for key, it in allowed.items()]
        what = what or ("record" if nurse_id else "roster")
        self.ids.what.value = what if what in allowed else "calendar"
        self.choose(self.ids.what.value)

    def choose(self, what: str) -> None:
        request, offer = self.request, OFFERS[what]
        request.what, request.format = what, offer.formats[0]
        request.nurse_id = self._nurse_id if "nurse" in offer.asks else None
        request.period = self._period if "period" in offer.asks and what != "calendar" else None
        request.month = self._months()[1] if "month" in offer.asks else None
        self._show()

    def _show(self) -> None:
        request = self.request
        fields = list(self._fields())
        self.ids.options.show(
            Text(_(_LOOKS[request.what][1]), tone="muted"),
            *([Columns(*fields, least=300, most=2)] if fields else []),
            *self._switches(),
        )
        printable = request.format == "pdf"
        kind = "secondary" if printable else "primary"
        actions = [Action(_("Save the file"), self.ask_folder, icon="tray_arrow_down", kind=kind)]
        if printable:
            actions.append(Action(_("Print"), self.print, icon="printer_outline", kind="primary"))
        self.set_actions(*actions)

    def _fields(self) -> Iterator[Widget]:
        request, offer = self.request, OFFERS[self.request.what]
        if request.period:
            periods = [(it, format_span(it.start, it.last)) for it in reversed(self.ward.periods)]
            yield self._field(ChoiceField, "period", _("Period"), periods)
        if request.month:
            months = [(it, format_date(it, "LLLL y").capitalize()) for it in self._months()]
            yield self._field(ChoiceField, "month", _("Month"), months)
        if "nurse" in offer.asks and self.session.is_supervisor:
            nurses: list[Any] = [(it.id, it.name, it.initials) for it in self.ward.nurses()]
            everyone = [(None, _("All records"))] if request.what == "record" else []
            field = self._field(ChoiceField, "nurse_id", _("Nurse"), everyone + nurses)
            field.placeholder = everyone[0][1] if everyone else _("Choose a nurse")
            yield field
        if "year" in offer.asks:
            years = {*years_of(self.ward), request.year_in(self.ward)}
            yield self._field(ChoiceField, "year", _("Year"), [(y, str(y)) for y in sorted(years)])
        if len(offer.formats) > 1:
            formats = [(key, _FORMATS[key]) for key in offer.formats]
            yield self._field(Segments, "format", _("Format"), formats)
        if request.format == "pdf":
            yield self._field(Segments, "paper", _("Paper"), [("A4", "A4"), ("A3", "A3")])
        if request.format == "pdf" and request.what in ("roster", "record"):
            inks = [(False, _("Colour")), (True, _("Black and white"))]
            yield self._field(Segments, "mono", _("Ink"), inks)

    def _switches(self) -> Iterator[Widget]:
        request = self.request
        if request.what != "roster":
            return
        if request.format == "pdf":
            text = _("Show the kind of each absence (not for the wall)")
            changed = partial(self._set, "show_absences")
            yield Toggle(text=text, value=request.show_absences, changed=changed)
        if request.period and drafted(self.ward, request.period):
            text = _("Include the unsaved changes")
            yield Toggle(text=text, value=request.draft, changed=partial(self._set, "draft"))

    def _field(self, kind: Callable[..., Widget], name: str, label: str, options: Any) -> Widget:
        value = getattr(self.request, name)
        return kind(label=label, options=options, value=value, changed=partial(self._set, name))

    def _set(self, name: str, value: object) -> None:
        setattr(self.request, name, value)
        self._show()

    def _months(self) -> list[date]:
        """This month, then those before it."""
        months = [self.ward.today.replace(day=1)]
        first = min(self.ward.store.months(), default=months[0])
        while len(months) < 2 or months[-1] > first:
            months.append((months[-1] - timedelta(1)).replace(day=1))
        return months

    def ask_folder(self) -> None:
        export = prepare_export(self.session, self.request)

        def write(folder: Path) -> None:
            self._work(lambda: _saved(folder, export.file_name, export.render()), _("File saved"))

        pick_folder(_("Where to save it"), _("Save here"), write)

    def print(self) -> None:
        export, setup = prepare_export(self.session, self.request), self.request.setup
        folder = places()[0].path

        def print_or_save() -> Path | None:
            pdf = export.render()
            printed = send_to_printer(pdf, export.file_name, setup)
            return None if printed else _saved(folder, export.file_name, pdf)

        self._work(print_or_save, _("No printer answered."), with_printing_advice)

    def _work(
        self, work: Callable[[], Path | None], title: str, worded: Callable[[str], str] = str
    ) -> None:
        def done(path: Path | None) -> None:
            if self.request.what == "roster" and self.request.period:
                remember_display(self.ward, printed=self.request.period.start)
            if path:
                alert(title, worded(_("Saved as {path}", path=path)))
            else:
                self.ui.toast(_("Sent to the printer."))

        while_waiting(self, _("Preparing the file…"), work, done)


def _saved(folder: Path, name: str, content: bytes) -> Path:
    path = unused_path(folder, name)
    save(path, content)
    return path
