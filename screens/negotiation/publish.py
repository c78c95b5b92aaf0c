"""A planning's stages, from open wishes to publication."""

from collections.abc import Iterator
from datetime import date
from functools import partial

from kivy.uix.widget import Widget

from data.i18n import _, format_date, format_span, ngettext
from data.records.periods import Stage
from kiosk.negotiation.changes import since_publication
from kiosk.notice import publish_by
from kiosk.periods import publishing
from kiosk.periods.stages import stage_name, stage_of
from kiosk.planning.sheet import is_public
from kiosk.planning.version import planning_version
from kiosk.wishes.deadline import wish_deadline
from screens.page import Page
from screens.settings.mail.signs import OutboxLink
from screens.widgets import (
    Action,
    Badge,
    Banner,
    Dialog,
    Flow,
    Icon,
    Text,
    ask_date,
    choose,
    confirm,
)


class NegotiationPublish(Page):
    def setup(self, planning: int = 2) -> None:
        self.number = planning
        self.outbox = OutboxLink(self)

    def refresh(self) -> None:
        self.period = self.ward.planning(self.number)
        self.ready = publishing.readiness(self.session, self.period)
        self.stage = stage_of(self.ward, self.period)
        self.subtitle = format_span(self.period.start, self.period.last)
        names = _("Current"), _("Next"), _("Later")
        self.ids.plannings.options = list(enumerate(names, start=1))
        self.ids.plannings.value = self.number
        self.ids.stages.show(*self._stages())
        self.ids.wishes.show(*self._wishes())
        compare = Action(_("Published and worked"), self._compare, icon="compare_horizontal")
        if self.period.published_on:
            self.ids.publication.show(*self._published(self.period.published_on))
            self.set_actions(compare)
        else:
            self.ids.publication.show(*self._unpublished())
            publish = Action(_("Publish"), self._ask, icon="bullhorn_outline", kind="primary")
            fill = partial(self.ui.open, "autofill.fill", planning=self.number)
            self.set_actions(Action(_("Auto-fill"), fill, icon="auto_fix"), publish)

    def show_planning(self, number: int) -> None:
        self.number = number
        self.refresh()

    def _stages(self) -> Iterator[Widget]:
        reached = list(Stage).index(self.stage)
        for place, stage in enumerate(Stage):
            if place:
                yield Icon("check" if place <= reached else "chevron_right", side=20)
            if place == reached:
                yield Badge(stage_name(stage))
            else:
                yield Text(stage_name(stage), style="small", tone="muted", fit=True)

    def _wishes(self) -> Iterator[Widget]:
        ready, is_open = self.ready, self.stage is Stage.WISHES_OPEN
        counts = {"wishers": ready.wishers, "nurses": ready.nurses, "wishes": ready.wishes}
        yield Text(
            _("Nurses with wishes: {wishers} of {nurses}. Wishes in all: {wishes}.", **counts)
        )
        if ready.shifts:
            yield Text(_("Granted as the planning stands: {count}.", count=ready.granted))
        if self.period.published_on or self.period.start <= self.ward.today:
            return
        deadline = format_date(wish_deadline(self.ward, self.period), "EEEE d MMMM")
        yield Text(_("Last day for wishes: {day}.", day=deadline), style="strong")
        move = _("Change the deadline") if is_open else _("Open wishes again")
        buttons = Flow(Action(move, self._ask_deadline, icon="calendar_edit"))
        if is_open:
            buttons.add_widget(
                Action(_("Close wishes now"), self._close_wishes, icon="lock_outline")
            )
        buttons.add_widget(
            Action(_("Enter a nurse's wish"), self._for_nurse, icon="heart_plus_outline")
        )
        yield buttons

    def _unpublished(self) -> Iterator[Widget]:
        if is_public(self.ward, self.period):
            yield Text(_("This planning is the one in use, so nurses already see its saved days."))
        else:
            yield Text(_("Until you publish, nurses see only the base cycle and granted leave."))
        if not self.ready.days_late:
            day = format_date(publish_by(self.ward, self.period), "EEEE d MMMM")
            yield Banner(_("Publish by {day} to give the full notice.", day=day))
        yield from self._warnings()
        if self.ready.shifts and not self.ready.broken:
            yield Banner(_("Every hard rule is kept."), tone="good")
        elif self.ready.shifts:
            rules = partial(self.ui.open, "autofill.score", planning=self.number)
            yield Flow(Action(_("See the broken rules"), rules, icon="clipboard_check_outline"))

    def _warnings(self) -> Iterator[Banner]:
        ready = self.ready
        if not ready.shifts:
            yield Banner(_("This planning is empty. Fill it before you publish."), tone="danger")
        elif ready.broken:
            text = ngettext(
                "{count} breach of a hard rule.", "{count} breaches of hard rules.", ready.broken
            )
            yield Banner(text, tone="danger")
        if ready.days_late:
            text = ngettext(
                "Short notice: {count} day later than the {notice} days ahead that are due.",
                "Short notice: {count} days later than the {notice} days ahead that are due.",
                ready.days_late,
                notice=self.ward.settings.wishes.notice_days,
            )
            yield Banner(text, tone="warning")
        if self.stage is Stage.WISHES_OPEN:
            yield Banner(_("Wishes are still open. Publishing closes them."), tone="warning")
        if ready.unsaved:
            yield Banner(_("Publishing also saves your draft."))

    def _published(self, day: date) -> Iterator[Widget]:
        ahead = max(0, (self.period.start - day).days)
        text = ngettext(
            "Published on {day}, {count} day ahead.",
            "Published on {day}, {count} days ahead.",
            ahead,
            day=format_date(day, "d MMMM"),
        )
        yield Banner(text, tone="good" if day <= publish_by(self.ward, self.period) else "warning")
        changes = since_publication(self.session, self.period)
        late = sum(change.late for change in changes)
        yield Text(
            _(
                "Days changed since: {count}. At short notice: {late}.",
                count=len(changes),
                late=late,
            )
        )
        version = planning_version(self.ward, self.period)
        yield Text(_("An up-to-date wall sheet says “version {version}”.", version=version))
        yield Text(_("Nurses see a change as soon as you save it."), tone="muted")
        if self.ward.settings.mail:
            self.outbox.update()
            yield self.outbox
        if publishing.may_withdraw(self.session, self.period):
            yield Flow(Action(_("Withdraw the publication"), self._ask_withdraw, kind="danger"))

    def _ask(self) -> None:
        text = _("Every nurse will see her shifts, and what became of her wishes.")
        if self.ward.settings.mail and not self.ui.launch.demo:
            text += " " + _("Those with an address get their days by e-mail.")
        dialog = Dialog(
            _("Publish {span}?", span=self.subtitle), text, *self._warnings(), width=620
        )
        dialog.add_action(_("Cancel"))
        dialog.add_action(_("Publish"), self._publish, kind="primary")
        dialog.open()

    def _publish(self) -> None:
        publishing.publish(self.session, self.period)
        self._done(_("The planning is published"))

    def _ask_withdraw(self) -> None:
        def withdraw() -> None:
            publishing.withdraw(self.session, self.period)
            self._done(_("The planning is a draft again"))

        text = _("Nurses will no longer see this planning. Some may have seen it already.")
        verb = _("Withdraw the publication")
        confirm(verb, text, verb, withdraw, danger=True)

    def _ask_deadline(self) -> None:
        def move(day: date) -> None:
            publishing.set_deadline(self.session, self.period, day)
            self._done(_("Last day for wishes: {day}.", day=format_date(day, "EEEE d MMMM")))

        today, start = self.ward.today, self.period.start
        deadline = max(today, wish_deadline(self.ward, self.period))
        ask_date(_("Last day for wishes"), move, deadline, lambda day: today <= day < start)

    def _close_wishes(self) -> None:
        publishing.close_wishes(self.session, self.period)
        self._done(_("Wishes are closed"))

    def _for_nurse(self) -> None:
        nurses = [(nurse.id, nurse.name, nurse.initials) for nurse in self.ward.nurses(self.period)]
        home = partial(self.ui.open, "nurse.home", planning=self.number)
        choose(_("Enter a nurse's wish"), nurses, lambda nurse_id: home(nurse_id=nurse_id))

    def _compare(self) -> None:
        self.ui.open("negotiation.changes", planning=self.number)

    def _done(self, text: str) -> None:
        self.refresh()
        self.ui.toast(text, undo=True)
