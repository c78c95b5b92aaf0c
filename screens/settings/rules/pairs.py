"""Pairs of nurses who are kept together, or apart."""

from functools import partial

from data.i18n import N_, _
from data.records.rules import Pair
from kiosk.rules.rulebook import LEVELS
from kiosk.settings.skills import remove_pair, save_pair
from screens.settings.fields import level_field
from screens.settings.pages import SettingsPage
from screens.widgets import Action, ChoiceField, Columns, EmptyState, ListRow, Segments

_TOGETHER = {True: N_("On the same shifts"), False: N_("Never on the same shift")}


class PairSettings(SettingsPage):
    def setup(self) -> None:
        super().setup()
        self.set_actions(Action(_("Add a pair"), self._edit, icon="plus", kind="primary"))

    def refresh(self) -> None:
        none = EmptyState(
            _("No pairs yet"),
            detail=_("Add one to keep a student with her tutor, or two nurses apart."),
            icon="account_multiple_outline",
        )
        self.ids.rows.show(*(list(map(self._row, self.ward.settings.pairs)) or [none]))

    def _row(self, pair: Pair) -> ListRow:
        names = {nurse.id: nurse.name for nurse in self.ward.nurses()}
        return ListRow(
            " · ".join(names.get(each, "?") for each in (pair.first, pair.second)),
            icon="link_variant" if pair.together else "link_variant_off",
            detail=_(_TOGETHER[pair.together]),
            value=_(LEVELS[pair.level]),
            action=partial(self._edit, pair),
        )

    def _edit(self, old: Pair | None = None) -> None:
        pair, today = old or Pair("", "", together=True), self.ward.today
        nurses = [
            (nurse.id, nurse.name, nurse.initials)
            for nurse in self.ward.nurses()
            if (nurse.end or today) >= today or nurse.id in (pair.first, pair.second)
        ]
        ways = [(together, _(words)) for together, words in _TOGETHER.items()]
        self.edit(
            _("Pair") if old else _("Add a pair"),
            Columns(
                ChoiceField(name="first", label=_("First nurse"), options=nurses, value=pair.first),
                ChoiceField(
                    name="second", label=_("Second nurse"), options=nurses, value=pair.second
                ),
                least=240,
            ),
            Segments(name="together", options=ways, value=pair.together),
            level_field(pair.level),
            save=lambda values: save_pair(self.session, Pair(**values), old),
            remove=partial(remove_pair, self.session, old) if old else None,
        )
