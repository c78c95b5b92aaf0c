"""A nurse's weekly wishes, aversions and disliked patterns."""

from functools import partial

from data.i18n import _, format_date, ngettext
from data.records.codes import Code
from data.records.wishes import Pattern, StandingWish, WishKind
from kiosk.planning.words import weekday_name
from kiosk.wishes import preferences
from kiosk.wishes.words import PATTERN_NAMES, wish_words
from screens.nurse.wish_dialog import wish_buttons
from screens.page import Page
from screens.widgets import Dialog, ListRow, Row, Stepper, Swatch, Text


class NursePreferences(Page):
    def setup(self, nurse_id: str | None = None) -> None:
        self.nurse = self.ward.nurse(nurse_id or self.session.actor.id)
        self.subtitle = self.nurse.name
        self.ids.dislikes.options = [(p, _(name)) for p, name in PATTERN_NAMES.items()]

    def refresh(self) -> None:
        self.chosen = preferences.preferences(self.session, self.nurse.id)
        since = format_date(preferences.standing_from(self.ward), "d MMMM")
        self.ids.since.text = _(
            "They take their points each week. Changes count from {day}.", day=since
        )
        standing = {wish.weekday: wish for wish in self.chosen.standing}
        week = [(self.ward.settings.week_starts + place) % 7 for place in range(7)]
        self.ids.weekdays.show(*(self._weekday(day, standing.get(day)) for day in week))
        shifts = self.ward.settings.shifts
        self.aversions = {shift.id: self.chosen.aversions.get(shift.id, 0) for shift in shifts}
        total = self.ward.settings.wishes.aversion_points
        left = max(0, total - sum(self.aversions.values()))
        self.ids.aversion_points.text = _(
            "Give the most points to the shifts you like least. Left: {left} of {total}.",
            left=left,
            total=total,
        )
        self.ids.aversions.show(*(self._aversion(shift, left) for shift in shifts))
        self.ids.dislikes.value = list(self.chosen.dislikes)
        self.ids.spending.value = self.chosen.spend_on_wishes

    def allow_spending(self, allowed: bool) -> None:
        preferences.allow_spending(self.session, self.nurse.id, allowed)
        self._saved()

    def dislike(self, patterns: list[Pattern]) -> None:
        preferences.set_dislikes(self.session, self.nurse.id, patterns)
        self._saved()

    def _weekday(self, weekday: int, wish: StandingWish | None) -> ListRow:
        name = weekday_name(weekday, "EEEE").capitalize()
        row = ListRow(name, action=partial(self._ask, name, weekday, wish), selected=bool(wish))
        if wish:
            points = ngettext("{count} point", "{count} points", wish.points)
            row.value = f"{wish_words(self.ward.settings, wish)} · {points}"
        return row

    def _ask(self, name: str, weekday: int, wish: StandingWish | None) -> None:
        settings, who = self.ward.settings, (self.session, self.nurse.id, weekday)
        most = max(1, settings.wishes.points // preferences.standing_cost(settings, {weekday: 1}))
        points = Stepper(
            label=_("Points a week"), value=wish.points if wish else 1, least=1, most=most
        )

        def save(kind: WishKind, shift: str | None) -> None:
            preferences.set_standing(*who, kind, shift, points.value)
            self._saved()

        def remove() -> None:
            preferences.end_standing(*who)
            self._saved()

        dialog = Dialog(_("{weekday}, every week", weekday=name), width=680)
        buttons = wish_buttons(settings, self.nurse, wish, partial(dialog.answer, save))
        dialog.body.show(points, buttons)
        if wish:
            dialog.add_action(_("Remove the wish"), remove, icon="delete_outline", kind="danger")
            dialog.add_action(_("Save"), partial(save, wish.kind, wish.shift), kind="primary")
        dialog.open()

    def _aversion(self, shift: Code, left: int) -> Row:
        points = self.aversions[shift.id]
        stepper = Stepper(name=shift.id, value=points, most=points + left)
        stepper.changed = partial(self._avert, shift.id)
        return Row(Swatch(shift.letter, shift.colour), Text(str(shift.label)), stepper)

    def _avert(self, shift: str, points: int) -> None:
        preferences.set_aversions(self.session, self.nurse.id, self.aversions | {shift: points})
        self._saved()

    def _saved(self) -> None:
        self.refresh()
        self.ui.toast(_("Preferences saved"), undo=True)
