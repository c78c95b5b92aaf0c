"""Who are you, and what is your PIN?"""

from collections.abc import Callable
from functools import partial

from kivy.metrics import dp

from data.i18n import _
from data.records.access import Role
from data.text import plain
from kiosk import access
from kiosk.session import Actor, Session
from kiosk.staff import slips
from screens.nurse.pin_dialog import ask_new_pin
from screens.page import Page
from screens.widgets import Action, Banner, Columns, EmptyState, Keypad, ListRow, Text, alert

_NAMES_AT_ONCE = 12


class SignIn(Page):
    def setup(
        self,
        person_id: str | None = None,
        supervisors_only: bool = False,
        then: Callable[[], object] | None = None,
    ) -> None:
        self._then = then
        self._people = [
            person
            for person in access.people(self.ward)
            if person.role is Role.SUPERVISOR or not supervisors_only
        ]
        self._person = next((each for each in self._people if each.id == person_id), None)
        if len(self._people) == 1:
            self._person = self._people[0]
        if supervisors_only:
            self.subtitle = _("This needs a supervisor’s PIN.")
        elif pins := self.ui.launch.demo_pins():
            self.subtitle = _(
                "Demo PINs: {nurse} for the nurses, {supervisor} for the supervisor.", **pins
            )
        self._pad, self._listing = self.body.children[:]

    def refresh(self) -> None:
        if self._person:
            self._ask_pin(self._person)
        else:
            self.set_actions()
            self.body.show(self._listing)
            self.list_people()

    def list_people(self) -> None:
        wanted = plain(self.ids.search.value.strip())
        found = [
            each for each in self._people if wanted in plain(f"{each.name} {self._detail(each)}")
        ]
        groups = [found[at : at + _NAMES_AT_ONCE] for at in range(0, len(found), _NAMES_AT_ONCE)]
        self.ids.people.offset = 0
        self.ids.people.show_each(groups, self._names)
        if not found:
            self.ids.people.show(EmptyState(_("Nothing matches."), icon="account_search_outline"))

    def _names(self, people: list[Actor]) -> Columns:
        return Columns(*map(self._name, people), least=280, most=4, spacing=dp(8), even=True)

    def _name(self, person: Actor) -> ListRow:
        icon = "shield_account_outline" if person.role is Role.SUPERVISOR else "account_outline"
        action = partial(self._choose, person)
        return ListRow(
            person.name, value=self._detail(person), icon=icon, action=action, chevron=False
        )

    def _detail(self, person: Actor) -> str:
        if person.role is Role.SUPERVISOR:
            return _("Supervisor")
        return self.ward.nurse(person.id).initials

    def _choose(self, person: Actor | None) -> None:
        self._person = person
        self.refresh()

    def _ask_pin(self, person: Actor) -> None:
        has_slip = slips.good_until(self.ward, person.id)
        if not access.has_pin(self.ward, person.id):
            if has_slip:
                self._ask_code(person)
            else:
                text = f"{_('You have no PIN yet.')} {slips.advice(self.ward, person.id)}"
                self._show(person, Banner(text, tone="warning"))
            return
        keypad = Keypad(prompt=_("Type your PIN"), length=access.pin_length(self.ward, person.id))
        keypad.entered = lambda pin: self._enter(access.sign_in(self.ward, person.id, pin))
        if has_slip:
            other = Action(
                _("I have a slip"), partial(self._ask_code, person), icon="ticket_outline"
            )
        else:
            other = Action(_("Forgotten PIN"), partial(self._advise, person), icon="help")
        self._show(person, keypad, other)

    def _advise(self, person: Actor) -> None:
        text = _(
            "Another supervisor can reset it in the settings. "
            "If there is none, quit the kiosk and run “roulement reset-pin”."
        )
        is_nurse = person.role is Role.NURSE
        alert(_("Forgotten PIN"), slips.advice(self.ward, person.id) if is_nurse else text)

    def _ask_code(self, person: Actor) -> None:
        def entered(code: str) -> None:
            slips.check_code(self.ward, person.id, code)
            ask_new_pin(
                keypad,
                _("Now choose your PIN: {count} digits", count=access.PIN_LENGTH),
                lambda pin: self._enter(slips.use_slip(self.ward, person.id, code, pin)),
            )

        prompt = _("Type the code on your slip")
        keypad = Keypad(prompt=prompt, length=slips.CODE_LENGTH, entered=entered)
        text = _("Ask a supervisor for a slip. Its code lets you choose your own PIN here.")
        lost = partial(alert, _("I have no slip"), text)
        self._show(person, keypad, Action(_("I have no slip"), lost, icon="help"))

    def _show(self, person: Actor, content: Keypad | Banner, *actions: Action) -> None:
        self.set_actions(*actions)
        card = self.ids.card
        card.show(Text(person.name, style="title", align="center"), content)
        if len(self._people) > 1:
            other = partial(self._choose, None)
            card.add_widget(Action(_("I am someone else"), other, kind="quiet", size_hint_x=1))
        self.body.show(self._pad)

    def _enter(self, session: Session) -> None:
        self.ui.start(session)
        if self._then:
            self._then()
        elif session.is_supervisor and not self.ward.clock.jumped_from(self.ward.folder):
            from kiosk.periods.closing import overdue

            if overdue(self.ward) > 1:  # the kiosk was off for months: offer to catch up
                self.ui.open("staff.closing")
