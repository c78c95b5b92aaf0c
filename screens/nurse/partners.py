"""The colleagues with whom one shift can be swapped."""

from datetime import date
from functools import partial

from kivy.metrics import dp

from data.i18n import _, format_date, ngettext
from data.records.codes import REST
from data.records.nurses import Nurse
from kiosk.negotiation import swaps
from kiosk.negotiation.offers import Offer, Trades, offers
from screens.negotiation.rows import shift_row
from screens.page import Page
from screens.widgets import Banner, Dialog, EmptyState, ListRow, Swatch, Text


class NursePartners(Page):
    def setup(self, nurse_id: str, day: date) -> None:
        self.nurse, self.day = self.ward.nurse(nurse_id), day

    def refresh(self) -> None:
        found = offers(self.session, self.nurse.id, self.day)
        self.codes = self.ward.settings.codes_by_id
        shift = self.codes[self.ward.days(self.nurse, self.day, self.day)[self.day]]
        self.subtitle = f"{shift.label} · {format_date(self.day, 'EEEE d MMMM')}"
        if not found:
            detail = _("Each swap would break a rule or leave a shift short. Ask your supervisor.")
            nobody = _("Nobody can swap this shift")
            self.ids.rows.show(EmptyState(nobody, detail=detail, icon="swap_horizontal"))
            return
        note = Banner(_("With these colleagues, a swap keeps the ward’s rules and cover."))
        self.ids.rows.show_each([None, *found], lambda offer: self._row(offer) if offer else note)

    def _row(self, offer: Offer) -> ListRow:
        theirs = self.codes[offer.choices[0][0].theirs]
        return ListRow(
            offer.colleague.name,
            leading=Swatch(theirs.letter, theirs.colour),
            detail=_("That day: {code}", code=theirs.label),
            value=ngettext("{count} way", "{count} ways", len(offer.choices)),
            action=partial(self._choose, offer),
        )

    def _choose(self, offer: Offer) -> None:
        dialog = Dialog(_("Swap with {name}", name=offer.colleague.name), width=620)
        dialog.body.spacing = dp(6)
        rows = []
        for trades in offer.choices:
            taken = trades[-1]
            code, day = self.codes[taken.theirs], format_date(taken.day, "EEE d MMM")
            text = _("Nothing in return") if code.id == REST else f"{day} · {code.label}"
            ask = partial(dialog.answer, self._ask, offer.colleague, trades)
            rows.append(shift_row(text, code, action=ask))
        question = _(
            "{name} takes your shift. What do you take in return?",
            name=offer.colleague.first_name or offer.colleague.name,
        )
        dialog.body.show(Text(question), *rows)
        dialog.open()

    def _ask(self, colleague: Nurse, trades: Trades) -> None:
        swaps.ask(self.session, self.nurse.id, colleague.id, trades)
        self.ui.replace("nurse.swaps", nurse_id=self.nurse.id)
        self.ui.toast(_("Asked. {name} can agree now, or on signing in.", name=colleague.name))
