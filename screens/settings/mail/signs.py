"""Mail on other screens: the supervisor's way to the outbox, and a nurse's switch."""

from collections import Counter
from functools import partial

from kivy.uix.widget import Widget

from data.i18n import _, ngettext
from data.records.mail import OUTBOX
from kiosk.mail.choices import set_wants_mail
from kiosk.mail.courier import courier_of
from kiosk.mail.outbox import wants_mail
from kiosk.mail.report import State, Unreached, unreached
from kiosk.ward import Ward
from screens.page import Page
from screens.theme import theme
from screens.widgets import Card, Column, ListRow, Toggle


def outbox_summary(found: list[Unreached]) -> tuple[str, str]:
    """A text and its tone."""
    states = Counter(each.state for each in found)
    waiting = states[State.WAITING] + states[State.FAILING]
    missed = len(found) - states[State.WAITING]
    text = ngettext("{count} message is waiting.", "{count} messages are waiting.", waiting)
    text = text if waiting else _("No message is waiting.")
    if missed:
        count = ngettext("{count} nurse is not reached.", "{count} nurses are not reached.", missed)
        text = f"{count} {text}"
    if states[State.REFUSED] or states[State.FAILING]:
        return text, "warning"
    return text, "accent" if found else "good"


def outbox_state(ward: Ward) -> object:
    """Changes when there is something else to show."""
    courier, revision = courier_of(ward), ward.store.revisions[OUTBOX.name]
    return revision, courier.is_sending, courier.is_behind, courier.trouble


class OutboxLink(Column):
    """Follows the outbox while `page` is open. With `only_failures`, it is empty until one."""

    def __init__(self, page: Page, only_failures: bool = False) -> None:
        super().__init__()
        self._page, self._only_failures = page, only_failures
        self._shown: object = None
        page.every(1, self._follow)

    def update(self) -> None:
        page = self._page
        self._shown, courier = outbox_state(page.ward), courier_of(page.ward)
        text, tone = outbox_summary(unreached(page.session))
        if page.ui.launch.demo:
            text, tone = _("The demo sends no e-mail."), "accent"
        elif courier.trouble:
            text, tone = courier.trouble, "warning"
        elif courier.is_behind and tone != "warning":
            text, tone = _("One moment, please."), "accent"
        if not page.ward.settings.mail or (self._only_failures and tone != "warning"):
            self.show()
            return
        icon = "email_alert_outline" if tone == "warning" else "email_outline"
        outbox = partial(page.ui.open, "settings.mail.outbox")
        self.show(ListRow(_("E-mail"), detail=text, icon=icon, tone=tone, action=outbox))

    def _follow(self) -> None:
        is_seen = self.parent and self._page.ui.page is self._page
        if is_seen and self._shown != outbox_state(self._page.ward):
            self.update()


def mail_switch(page: Page, nurse_id: str) -> list[Widget]:
    """Nothing in a ward that sends no mail."""
    if not page.ward.settings.mail:
        return []
    address = page.ward.nurse(nurse_id).email
    switch = Toggle(
        text=_("Send me my days and changes by e-mail"),
        hint=address or _("Give your supervisor an address to get them."),
        value=wants_mail(page.ward, nurse_id),
        changed=partial(set_wants_mail, page.session, nurse_id),
    )
    return [Card(switch, padding=theme.gap)]
