"""The ward's nurses, past and present."""

from functools import partial

from data.i18n import _, format_date, ngettext
from data.records.nurses import Nurse
from kiosk.access import has_pin
from kiosk.staff.nurses import find_nurses
from kiosk.staff.slips import good_until, without_pin
from kiosk.staff.words import contract_words, profession_words
from screens.page import Page
from screens.staff.slips import print_slips
from screens.widgets import Action, Badge, EmptyState, ListRow, Swatch


class StaffNurses(Page):
    def setup(self) -> None:
        self.add = partial(self.ui.open, "staff.nurse_form")
        self.bring_in = partial(self.ui.open, "files.imports", kind="staff")

    def _show_actions(self) -> None:
        slips = Action(_("PIN slips"), partial(print_slips, self), icon="ticket_outline")
        self.set_actions(
            *([slips] if without_pin(self.ward) else []),
            Action(_("Import"), self.bring_in, icon="file_import_outline"),
            Action(
                _("Print"), partial(self.ui.open, "files.exports", what="staff"), icon="printer"
            ),
            Action(_("Add a nurse"), self.add, icon="plus", kind="primary"),
        )

    def narrow(self, _value: object) -> None:
        self.ids.rows.offset = 0
        self.refresh()

    def refresh(self) -> None:
        self._show_actions()
        wanted = self.ids.search.value.strip()
        found = find_nurses(self.session, wanted)
        # A search looks among those who have left too.
        shown = [nurse for nurse in found if wanted or self._has_left(nurse) == self.ids.gone.value]
        self.subtitle = ngettext("{count} nurse", "{count} nurses", len(shown))
        self.ids.rows.show_each(shown, self._row)
        if not shown:
            self.ids.rows.show(self._empty(bool(wanted)))

    def _has_left(self, nurse: Nurse) -> bool:
        return nurse.end is not None and nurse.end < self.ward.today

    def _row(self, nurse: Nurse) -> ListRow:
        shift = self.ward.settings.codes_by_id.get(nurse.shift)
        facts = (
            nurse.initials,
            profession_words(self.ward.settings, nurse),
            str(shift.label) if shift else "",
            contract_words(nurse),
            nurse.staff_number,
            nurse.phone,
        )
        return ListRow(
            f"{nurse.last_name} {nurse.first_name}",
            *self._badges(nurse),
            detail=" · ".join(filter(None, facts)),
            leading=shift and Swatch(shift.letter, shift.colour),
            action=partial(self.ui.open, "staff.record", nurse_id=nurse.id),
        )

    def _badges(self, nurse: Nurse) -> list[Badge]:
        badges = []
        if nurse.start > self.ward.today:
            badges.append(Badge(_("Arrives on {day}", day=format_date(nurse.start, "d MMM y"))))
        for gap in (gap for gap in nurse.gaps if gap.back > self.ward.today):
            badges.append(Badge(_("Back on {day}", day=format_date(gap.back, "d MMM y"))))
        if nurse.end:
            text = _("Last day: {day}", day=format_date(nurse.end, "d MMM y"))
            badges.append(Badge(text, tone="muted"))
        if not self._has_left(nurse) and self.ward.settings.professions and not nurse.profession:
            badges.append(Badge(_("No profession"), tone="warning"))
        if not (self._has_left(nurse) or nurse.agency) and not has_pin(self.ward, nurse.id):
            waiting = good_until(self.ward, nurse.id)
            badges.append(
                Badge(_("Slip issued")) if waiting else Badge(_("No PIN"), tone="warning")
            )
        return badges

    def _empty(self, searching: bool) -> EmptyState:
        if searching:
            return EmptyState(_("Nothing matches."), detail=_("Try fewer letters."), icon="magnify")
        if self.ids.gone.value:
            detail = _("A nurse who leaves the ward is kept here, with her record.")
            return EmptyState(_("Nobody has left"), detail=detail, icon="account_arrow_right")
        if not self.ward.settings.shifts:
            codes = partial(self.ui.open, "settings.labels.codes")
            return EmptyState(
                _("No nurses yet"),
                Action(_("Codes and shift hours"), codes, icon="plus", kind="primary"),
                detail=_("The ward has no shift yet. Add one in the settings first."),
                icon="account_plus_outline",
            )
        return EmptyState(
            _("No nurses yet"),
            Action(_("Add the first nurse"), self.add, icon="plus", kind="primary"),
            Action(_("Import a staff list"), self.bring_in, icon="file_import_outline"),
            icon="account_plus_outline",
        )
