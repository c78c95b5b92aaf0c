"""The ward's professions in their order, and who has which."""

from collections.abc import Iterator
from functools import partial

from kivy.metrics import dp
from kivy.uix.widget import Widget

from data.i18n import _, ngettext
from data.records.groups import Profession
from data.records.nurses import Nurse
from kiosk.settings import professions
from kiosk.settings.checks import LONGEST_NAME
from kiosk.staff.nurses import find_nurses
from screens.settings.pages import SettingsPage
from screens.widgets import Action, Banner, Columns, EmptyState, Flow, ListRow, TextField


class ProfessionSettings(SettingsPage):
    def setup(self) -> None:
        super().setup()
        add = partial(self._edit, Profession("", ""))
        self.set_actions(Action(_("Add a profession"), add, icon="plus", kind="primary"))

    def refresh(self) -> None:
        self.ids.rows.show(*self._lines())

    def _staff(self) -> list[Nurse]:
        first = self.ward.plannings[0].start
        return [nurse for nurse in find_nurses(self.session) if (nurse.end or first) >= first]

    def _lines(self) -> Iterator[Widget]:
        listed, staff = self.ward.settings.professions, self._staff()
        if not listed:
            add = partial(self.apply, partial(professions.add_usual_professions, self.session))
            yield EmptyState(
                _("No professions yet"),
                Action(_("Add IDE, AS and ASH"), add, icon="plus"),
                detail=_("Without any, everybody counts alike towards cover."),
                icon="badge_account_outline",
            )
            return
        for profession in listed:
            yield self._row(profession, sum(nurse.profession == profession.id for nurse in staff))
        if count := sum(not nurse.profession for nurse in staff):
            words = ngettext(
                "{count} person has no profession yet.",
                "{count} people have no profession yet.",
                count,
            )
            yield Banner(words, tone="warning")
        cover = partial(self.ui.open, "settings.planning.cover")
        yield Flow(Action(_("Set their cover"), cover, icon="account_group_outline", kind="quiet"))

    def _row(self, profession: Profession, count: int) -> ListRow:
        listed = self.ward.settings.professions
        arrows = (
            Action(
                words,
                partial(self._move, profession, places),
                icon=icon,
                icon_only=True,
                kind="quiet",
                disabled=profession == listed[end],
            )
            for words, icon, places, end in (
                (_("Move up"), "arrow_up", -1, 0),
                (_("Move down"), "arrow_down", 1, -1),
            )
        )
        give = partial(self._give, profession)
        return ListRow(
            profession.label,
            Action(_("Choose the people"), give, icon="account_multiple_check_outline"),
            *arrows,
            detail=ngettext("{count} person", "{count} people", count),
            action=partial(self._edit, profession),
        )

    def _move(self, profession: Profession, places: int) -> None:
        self.apply(partial(professions.move_profession, self.session, profession, places))

    def _edit(self, profession: Profession) -> None:
        delete = partial(professions.delete_profession, self.session, profession)
        self.edit(
            profession.label or _("Add a profession"),
            TextField(
                name="label", label=_("Profession"), value=profession.label, longest=LONGEST_NAME
            ),
            save=lambda values: professions.save_profession(
                self.session, Profession(profession.id, values["label"])
            ),
            remove=delete if profession.id else None,
        )

    def _give(self, profession: Profession) -> None:
        """Those who have left are listed only if they still have it."""
        labels = {each.id: each.label for each in self.ward.settings.professions}
        staff = self._staff()
        people = [
            n for n in find_nurses(self.session) if n in staff or n.profession == profession.id
        ]
        people.sort(key=lambda nurse: nurse.profession not in ("", profession.id))
        rows = {
            nurse.id: ListRow(nurse.name, value=labels.get(nurse.profession, ""), chevron=False)
            for nurse in people
        }

        def tick(nurse_id: str, chosen: bool | None = None) -> None:
            row = rows[nurse_id]
            row.selected = not row.selected if chosen is None else chosen
            row.icon = "checkbox_marked" if row.selected else "checkbox_blank_outline"

        def tick_the_rest() -> None:
            for nurse in people:
                tick(nurse.id, rows[nurse.id].selected or not nurse.profession)

        for nurse in people:
            tick(nurse.id, nurse.profession == profession.id)
            rows[nurse.id].action = partial(tick, nurse.id)
        rest = Action(_("Tick all who have no profession"), tick_the_rest, icon="check_all")
        rest.disabled = all(nurse.profession for nurse in people)
        self.edit(
            _("Who is {name}?", name=profession.label),
            Flow(rest),
            Columns(*rows.values(), least=280, even=True, spacing=dp(6)),
            save=lambda _values: professions.give_profession(
                self.session, profession, [key for key, row in rows.items() if row.selected]
            ),
            width=1000,
        )
