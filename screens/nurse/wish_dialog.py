"""The dialog in which one tap makes a wish."""

from collections.abc import Callable
from datetime import date
from functools import partial

from kivy.metrics import dp
from kivy.uix.widget import Widget

from data.i18n import _, format_date, ngettext
from data.records.codes import REST
from data.records.nurses import Nurse
from data.records.periods import Period, days_between
from data.records.settings import Settings
from data.records.wishes import StandingWish, Wish, WishKind
from kiosk.wishes.asked import demand, is_standing, wishes_of
from kiosk.wishes.entry import remove_wishes, set_wish
from kiosk.wishes.points import budget
from screens.negotiation.rows import day_title
from screens.page import Page
from screens.theme import theme
from screens.widgets import Action, Banner, Column, Columns, DateField, Dialog, Stepper, Text

Choose = Callable[[WishKind, str | None], object]


def wish_buttons(
    settings: Settings, nurse: Nurse, current: Wish | StandingWish | None, choose: Choose
) -> Column:
    """Every wish she can make. The one she has made carries a tick."""

    def button(text: str, kind: WishKind, shift: str | None = None, /, **look: object) -> Action:
        action = Action(text, partial(choose, kind, shift), size_hint_x=1, **look)
        if current and (current.kind, current.shift) == (kind, shift):
            action.icon = "check_bold"
            action.outline, action.outline_width = "accent", 3
        return action

    rest = theme.code(settings.codes_by_id[REST].colour)
    shifts = [shift for shift in settings.shifts if nurse.may_work(shift.id)]
    wanted = (
        button(str(s.label), WishKind.WANT, s.id, colour=theme.code(s.colour)) for s in shifts
    )
    avoided = (button(_("Not {shift}", shift=s.label), WishKind.AVOID, s.id) for s in shifts)
    return Column(
        button(_("Day off"), WishKind.OFF, icon="white_balance_sunny", colour=rest),
        Text(_("I would like to work"), style="label", tone="muted"),
        Columns(*wanted, least=150, spacing=dp(8)),
        Text(_("I would like to avoid a shift"), style="label", tone="muted"),
        Columns(*avoided, least=150, spacing=dp(8)),
        spacing=dp(6),
    )


class WishDialog(Dialog):
    """A wish from `first` to `last`. Choosing what she wants saves it."""

    def __init__(self, page: Page, nurse: Nurse, period: Period, first: date, last: date) -> None:
        super().__init__(day_title(first), width=680)
        self._page, self._nurse, self._period, self._first = page, nurse, period, first
        self._wishes = wishes_of(page.session, nurse.id, period)
        self._current = self._wishes.get(first)
        self._left = budget(page.session, nurse.id, period).left
        self._points = Stepper(
            label=_("Points a day"),
            value=self._current.points if self._current else 1,
            least=1,
            changed=self._show,
        )
        self._until = DateField(
            label=_("Until"),
            value=last,
            allowed=lambda day: first <= day <= period.last and nurse.serves(day),
            changed=self._show,
        )
        self._fields = Columns(self._points, self._until, least=220)
        settings = page.ward.settings
        self._choices = wish_buttons(settings, nurse, self._current, self._choose)
        if any(not is_standing(page.ward, wish) for wish in self._replaced()):
            self.add_action(
                _("Remove the wish"), self._remove, icon="delete_outline", kind="danger"
            )
        if self._current and not is_standing(page.ward, self._current):
            again = partial(self._save, self._current.kind, self._current.shift)
            self.add_action(_("Save"), again, kind="primary")
        self._show()

    @property
    def _days(self) -> list[date]:
        return days_between(self._first, self._until.value)

    def _replaced(self) -> list[Wish]:
        return [self._wishes[day] for day in self._days if day in self._wishes]

    def _show(self, *_changed: object) -> None:
        free = self._left + sum(wish.points for wish in self._replaced())
        self._points.most = max(1, free // len(self._days))
        self.body.show(self._notice(free), self._fields, self._choices)

    def _notice(self, free: int) -> Widget:
        """The one thing she most needs to know before she chooses."""
        ward = self._page.ward
        if self._points.value * len(self._days) > free:
            text = _("You do not have enough points. Lower or remove another wish first.")
            return Banner(text, tone="danger")
        asked = demand(ward, self._period, self._nurse.id)
        day = max(self._days, key=lambda day: asked[day].others)
        if asked[day].crowded:
            text = _(
                "{count} colleagues have asked for {day} off too. More points give more weight.",
                count=asked[day].others,
                day=format_date(day, "EEEE d"),
            )
            return Banner(text, tone="warning", icon="account_group")
        if self._current and is_standing(ward, self._current):
            return Banner(_("A wish made here replaces your weekly wish for this day."))
        text = ngettext(
            "You can spend {count} point here. More points give more weight.",
            "You can spend up to {count} points here. More points give more weight.",
            free,
        )
        return Banner(text, tone="muted")

    def _choose(self, kind: WishKind, shift: str | None) -> None:
        self.answer(self._save, kind, shift)

    def _save(self, kind: WishKind, shift: str | None) -> None:
        set_wish(self._page.session, self._nurse.id, self._days, kind, shift, self._points.value)
        self._done(_("Wish saved"))

    def _remove(self) -> None:
        remove_wishes(self._page.session, self._nurse.id, self._days)
        self._done(_("Wish removed"))

    def _done(self, text: str) -> None:
        self._page.refresh()
        self._page.ui.toast(text, undo=True)
