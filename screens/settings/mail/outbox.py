"""Who has not been reached by e-mail, and why."""

from functools import partial

from kivy.uix.widget import Widget

from data.i18n import _, format_moment
from data.records.mail import MAILING, OUTBOX
from kiosk.mail import choices
from kiosk.mail.courier import courier_of
from kiosk.mail.report import State, Unreached, unreached
from screens.page import Page
from screens.settings.mail.signs import outbox_state, outbox_summary
from screens.widgets import Action, Banner, EmptyState, ListRow

_LOOKS = {
    State.REFUSED: ("email_remove_outline", "danger"),
    State.FAILING: ("email_alert_outline", "warning"),
    State.WAITING: ("email_fast_outline", "accent"),
    State.NO_ADDRESS: ("email_plus_outline", "muted"),
    State.TURNED_OFF: ("email_off_outline", "muted"),
}


class MailOutbox(Page):
    def setup(self) -> None:
        self.session.require_supervisor()
        self._shown: object = None
        self.every(1, self._follow)

    def refresh(self) -> None:
        self._shown, server = outbox_state(self.ward), self.ward.settings.mail
        found = unreached(self.session)
        settings = partial(self.ui.open, "settings.mail.server")
        mailing = self.ward.store.get(MAILING, "current")
        last = mailing and mailing.last_sent
        self.subtitle = _("Last sent: {moment}", moment=format_moment(last)) if last else ""
        if not server:
            self.set_actions()
            self.ids.summary.show()
            set_up = Action(_("Set up e-mail"), settings, kind="primary")
            detail = _("The kiosk uses no network.")
            self.ids.rows.show(
                EmptyState(_("E-mail is off"), set_up, detail=detail, icon="email_off_outline")
            )
            return
        actions = [Action(_("Mail server"), settings, icon="cog_outline")]
        if self.ward.store.all(OUTBOX):
            actions.append(Action(_("Send now"), self._send, icon="send_outline", kind="primary"))
        self.set_actions(*actions)
        self.ids.summary.show(self._banner(found))
        self.ids.rows.show_each(found, self._row)
        if not (found or courier_of(self.ward).is_behind):
            detail = _("Every nurse has an address, and the server has accepted all her messages.")
            self.ids.rows.show(
                EmptyState(_("Nothing is waiting"), detail=detail, icon="email_check_outline")
            )

    def _banner(self, found: list[Unreached]) -> Banner:
        courier = courier_of(self.ward)
        if self.ui.launch.demo:
            return Banner(_("The demo sends no e-mail."))
        if courier.trouble:
            return Banner(courier.trouble, tone="danger")
        if courier.is_sending:
            return Banner(_("Sending…"), icon="email_fast_outline")
        if courier.is_behind:
            return Banner(_("One moment, please."))
        text, tone = outbox_summary(found)
        return Banner(text, tone=tone)

    def _row(self, each: Unreached) -> Widget:
        icon, tone = _LOOKS[each.state]
        since = _("since {moment}", moment=format_moment(each.since)) if each.since else ""
        about = " · ".join(filter(None, (each.nurse.email, since)))
        return ListRow(
            each.nurse.name,
            detail=f"{each.reason}\n{about}".strip(),
            icon=icon,
            tone=tone,
            action=partial(self.ui.open, "staff.nurse_form", nurse_id=each.nurse.id, details=True),
        )

    def _send(self) -> None:
        choices.refuse_in_demo(self.ui.launch.demo)
        choices.try_again(self.session)
        self.refresh()

    def _follow(self) -> None:
        if self.ui.page is self and self._shown != outbox_state(self.ward):
            self.refresh()
