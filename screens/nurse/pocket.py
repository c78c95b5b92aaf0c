"""Her month to take away: a QR code for her phone, a printed page, or files on a USB drive."""

from datetime import date

from kivy.metrics import dp

from data.errors import WardError
from data.files.writing.documents import PageSetup
from data.i18n import _, format_date
from kiosk.calendar import month_label
from kiosk.files.exporting.request import Request
from kiosk.files.exporting.run import prepare_export
from kiosk.files.places import places, save, unused_path
from kiosk.files.pocket import month_page, month_text, months_of, qr_modules
from kiosk.files.printer import send_to_printer, with_printing_advice
from screens.files.waiting import while_waiting
from screens.nurse.qr_code import QrCode
from screens.page import Page
from screens.settings.mail.signs import mail_switch
from screens.theme import theme
from screens.widgets import Action, Banner, Card, EmptyState, Text, alert


class NursePocket(Page):
    def setup(self, nurse_id: str | None = None, day: date | None = None) -> None:
        self.nurse_id = nurse_id or self.session.actor.id
        self.month = max(day or self.ward.today, self.ward.today).replace(day=1)

    def refresh(self) -> None:
        ids, months = self.ids, months_of(self.session, self.nurse_id)
        self.subtitle = self.ward.nurse(self.nurse_id).name
        ids.mail.show(*mail_switch(self, self.nurse_id))
        if not months:
            nothing = _("No shift of yours is published for the days to come.")
            ids.picture.show(EmptyState(nothing, icon="calendar_blank_outline"))
            return
        self.month = self.month if self.month in months else months[0]
        ids.months.options = [(m, month_label(self.ward.settings, m.month)) for m in months]
        ids.months.value = self.month
        text = month_text(self.session, self.nurse_id, self.month)
        ids.picture.show(QrCode(qr_modules(text)))
        hint = _("Point your phone's camera at the code. It needs no network, and does not update.")
        ids.words.show(
            Banner(hint, icon="cellphone"),
            Card(Text(text, style="small"), padding=theme.gap, spacing=dp(2)),
        )
        self.set_actions(
            Action(_("To a USB drive"), self._save, icon="usb_flash_drive_outline"),
            Action(_("Print"), self._print, icon="printer_outline", kind="primary"),
        )

    def show_month(self, month: date) -> None:
        self.month = month
        self.refresh()

    def _print(self) -> None:
        page = month_page(self.session, self.nurse_id, self.month)

        def done(printed: bool) -> None:
            if printed:
                self.ui.toast(_("Sent to the printer."))
            else:
                instead = with_printing_advice(_("Scan the code, or use a USB drive."))
                alert(_("No printer answered."), instead)

        def send() -> bool:
            return send_to_printer(page.render(), page.file_name, PageSetup())

        while_waiting(self, _("Preparing the file…"), send, done)

    def _save(self) -> None:
        """Never to the kiosk's own disk, where she could not get at it."""
        drive = next((place for place in places() if place.removable), None)
        if drive is None:
            raise WardError(_("Plug in a USB drive, then try again."))
        calendar = prepare_export(self.session, Request("calendar", "ics", nurse_id=self.nurse_id))
        files = month_page(self.session, self.nurse_id, self.month), calendar

        def write() -> None:
            for file in files:
                save(unused_path(drive.path, file.file_name), file.render())

        text = _(
            "Your page for {month} and a file for your calendar are on “{drive}”.",
            month=format_date(self.month, "LLLL"),
            drive=drive.label,
        )
        while_waiting(
            self, _("Preparing the file…"), write, lambda _n: alert(_("File saved"), text)
        )
