"""A nurse's swaps: those she asked for, and those that wait for her answer."""

from collections.abc import Callable
from datetime import date
from functools import partial

from kivy.metrics import dp

from data.i18n import _, format_date
from data.records.negotiation import Swap, SwapState
from kiosk.negotiation import swaps
from kiosk.negotiation.offers import swappable_days
from kiosk.session import Session
from screens.negotiation.rows import shift_row, swap_card
from screens.nurse.pin_dialog import PinDialog
from screens.page import Page
from screens.widgets import Action, Dialog, EmptyState, Keypad, Text


class NurseSwaps(Page):
    def setup(self, nurse_id: str | None = None) -> None:
        self.nurse = self.ward.nurse(nurse_id or self.session.actor.id)
        self.subtitle = self.nurse.name
        self.set_actions(Action(_("Swap a shift"), self._pick_shift, icon="plus", kind="primary"))

    def refresh(self) -> None:
        mine = sorted(swaps.swaps_of(self.session, self.nurse.id), key=lambda s: not s.waiting)
        self.ids.rows.show(*(swap_card(self.ward, swap, *self._buttons(swap)) for swap in mine))
        if not mine:
            detail = _("Tap “Swap a shift” to see who can take one of yours.")
            self.ids.rows.show(EmptyState(_("No swaps"), detail=detail, icon="swap_horizontal"))

    def _buttons(self, swap: Swap) -> list[Action]:
        asked = swaps.waits_for(self.ward, swap, SwapState.ASKED)
        if swap.colleague_id == self.nurse.id:
            decline = partial(self._answer, swaps.decline, swap, _("Swap declined"))
            agree = partial(
                self._answer, swaps.agree, swap, _("Agreed. The supervisor decides next.")
            )
            answers = [Action(_("Decline"), decline), Action(_("Agree"), agree, kind="primary")]
            return answers if asked else []
        withdraw = partial(self._answer, swaps.withdraw, swap, _("Swap withdrawn"))
        buttons = [Action(_("Withdraw my request"), withdraw)]
        if asked:
            text = _("{name} agrees by PIN", name=self.ward.nurse(swap.colleague_id).first_name)
            return [
                *buttons,
                Action(text, partial(self._ask_pin, swap), icon="dialpad", kind="primary"),
            ]
        return buttons if swaps.waits_for(self.ward, swap, SwapState.AGREED) else []

    def _answer(self, answer: Callable[[Session, Swap], None], swap: Swap, done: str) -> None:
        answer(self.session, swap)
        self.refresh()
        self.ui.toast(done)

    def _ask_pin(self, swap: Swap) -> None:
        def entered(pin: str) -> None:
            dialog.answer(swaps.agree_with_pin, self.ward, swap, pin)
            self.refresh()
            self.ui.toast(_("Agreed. The supervisor decides next."))

        keypad = Keypad(prompt=_("Type your PIN to agree to this swap"), entered=entered)
        terms = "\n".join(swaps.swap_words(self.ward, swap))
        dialog = PinDialog(self.ward.nurse(swap.colleague_id).name, keypad, terms)
        dialog.open()

    def _pick_shift(self) -> None:
        codes, dialog = self.ward.settings.codes_by_id, Dialog(_("Which shift?"))
        days: dict[date, str] = {}
        for period in self.ward.plannings:
            days |= swappable_days(self.session, self.nurse.id, period)

        def row(day: date) -> object:
            find = partial(self.ui.open, "nurse.partners", nurse_id=self.nurse.id, day=day)
            text = format_date(day, "EEE d MMM")
            return shift_row(text, codes[days[day]], action=partial(dialog.answer, find))

        dialog.body.spacing = dp(6)
        dialog.body.show_each(list(days), row)
        if not days:
            dialog.body.show(Text(_("You have no published shift to come that can be swapped.")))
        dialog.open()
