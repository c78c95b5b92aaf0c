"""Print or save PIN slips: for all who need one, or for one nurse."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from data.files.writing.documents import PageSetup
from data.i18n import _, ngettext
from data.records.nurses import Nurse
from kiosk.access import has_pin
from kiosk.files.places import safe_name, save, unused_path
from kiosk.files.printer import send_to_printer, with_printing_advice
from kiosk.staff import slips
from screens.files.picker import pick_folder
from screens.files.waiting import while_waiting
from screens.page import Page
from screens.widgets import Banner, Dialog, Text, Toggle, alert


def print_slips(page: Page, nurse: Nurse | None = None) -> None:
    """The page is refreshed once the slips are out."""
    page.session.require_supervisor()
    if nurse or slips.without_pin(page.ward):
        _SlipsDialog(page, nurse).open()
    else:
        alert(_("Everyone has a PIN"), _("For a forgotten PIN, print a slip from her record."))


class _SlipsDialog(Dialog):
    def __init__(self, page: Page, nurse: Nurse | None) -> None:
        super().__init__(nurse.name if nurse else _("PIN slips"), width=620)
        self._page = page
        self._stop_pin = Toggle(text=_("Stop her present PIN at once"))
        self._again = Toggle()
        ward = page.ward
        self._all = [nurse] if nurse else slips.without_pin(ward)
        self._due = [nurse] if nurse else slips.needing_slips(ward) or self._all
        text = ngettext(
            "{count} slip, with a code that works once, for {days} days. "
            "She types it at the kiosk and chooses her own PIN.",
            "{count} slips, each with a code that works once, for {days} days. "
            "Each nurse types hers at the kiosk and chooses her own PIN.",
            len(self._due),
            days=slips.VALID_DAYS,
        )
        self.body.show(Text(text))
        if replaced := sum(bool(slips.good_until(ward, each.id)) for each in self._due):
            text = ngettext(
                "{count} slip already handed out will stop working.",
                "{count} slips already handed out will stop working.",
                replaced,
            )
            self.body.add_widget(Banner(text, tone="warning"))
        if unused := len(self._all) - len(self._due):
            self._again.text = ngettext(
                "Also replace {count} slip not used yet",
                "Also replace {count} slips not used yet",
                unused,
            )
            self.body.add_widget(self._again)
        if nurse and has_pin(ward, nurse.id):
            self.body.add_widget(Text(_("Her present PIN works until she uses the slip.")))
            self.body.add_widget(self._stop_pin)
        self._no_printer = Banner(
            with_printing_advice(
                _("No printer answered, so nothing has changed. Try again, or save the file.")
            ),
            tone="danger",
        )
        self.add_action(_("Save the file"), self._ask_folder, closes=False, icon="tray_arrow_down")
        self.add_action(
            _("Print"), self._print, closes=False, icon="printer_outline", kind="primary"
        )

    def _print(self) -> None:
        def done(batch: slips.Batch, printed: bool) -> None:
            if printed:
                self._hand_out(batch)
                self._page.ui.toast(_("Sent to the printer."))
            elif not self._no_printer.parent:
                self.add_fixed(self._no_printer)

        self._draw(partial(send_to_printer, title=_("PIN slips"), setup=PageSetup()), done)

    def _ask_folder(self) -> None:
        def write(folder: Path) -> None:
            name = safe_name(f"{_('PIN slips')} {self._page.ward.today}".lower())
            path = unused_path(folder, f"{name}.pdf")
            self._draw(partial(save, path), lambda batch, _nothing: saved(batch, path))

        def saved(batch: slips.Batch, path: Path) -> None:
            self._hand_out(batch)
            advice = _("It holds the codes: delete it once it is printed.")
            alert(_("File saved"), f"{_('Saved as {path}', path=path)}\n{advice}")

        pick_folder(_("Where to save it"), _("Save here"), write)

    def _draw(self, send: Callable[[bytes], object], done: Callable[..., None]) -> None:
        nurses = self._all if self._again.value else self._due
        draw = slips.prepare_slips(self._page.session, nurses)

        def work() -> tuple[slips.Batch, object]:
            batch = draw()
            return batch, send(batch.pdf)

        while_waiting(self._page, _("Preparing the file…"), work, lambda sent: done(*sent))

    def _hand_out(self, batch: slips.Batch) -> None:
        slips.hand_out(self._page.session, batch, stop_pins=bool(self._stop_pin.value))
        self.close()
        self._page.refresh()
