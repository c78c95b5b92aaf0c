"""What a ward file would change, before it is imported."""

from collections.abc import Callable
from functools import partial
from itertools import groupby
from pathlib import Path

from kivy.uix.widget import Widget

from data.errors import WardError
from data.i18n import _, ngettext
from kiosk.wardfile.importing import Outcome, import_settings, preview_settings
from kiosk.wardfile.source import SUFFIXES, WardFile, open_file
from screens.files.picker import pick_file
from screens.files.preview_cards import lines_card
from screens.files.waiting import while_waiting
from screens.page import Page
from screens.widgets import Action, Banner


def pick_ward_file(page: Page, show: Callable[..., object]) -> None:
    def read(path: Path) -> None:
        while_waiting(page, _("Reading the file…"), partial(open_file, path), opened)

    def opened(file: WardFile) -> None:
        show("files.settings_preview", file=file)

    pick_file(_("Ward file"), SUFFIXES, read)


class FilesSettingsPreview(Page):
    def setup(self, file: WardFile) -> None:
        self.session.require_supervisor()
        self.file, self.subtitle = file, file.name

    def refresh(self) -> None:
        try:
            outcome = preview_settings(self.session, self.file)
            cards, ready = _cards(outcome), bool(outcome.changes)
        except WardError as error:
            cards, ready = [Banner(str(error), tone="danger")], False
        self.ids.content.show(*cards)
        other = partial(pick_ward_file, self, self.ui.replace)
        self.set_actions(
            Action(_("Another file"), other, icon="folder_open_outline"),
            Action(_("Import now"), self.confirm, icon="check", kind="primary", disabled=not ready),
        )

    def confirm(self) -> None:
        done = import_settings(self.session, self.file)
        self.ui.back()
        self.ui.toast(_("Imported: {summary}", summary=_summary(done)))


def _summary(outcome: Outcome) -> str:
    return ngettext("{count} change", "{count} changes", len(outcome.changes))


def _cards(outcome: Outcome) -> list[Widget]:
    verdict = (
        Banner(_("Ready to import: {summary}", summary=_summary(outcome)), tone="good")
        if outcome.changes
        else Banner(_("The ward already has these settings."))
    )
    topics = (
        lines_card(topic, [("", change.text) for change in changes])
        for topic, changes in groupby(outcome.changes, key=lambda change: change.topic)
    )
    notes = [Banner("\n".join(outcome.notes), tone="warning")] if outcome.notes else []
    return [verdict, *notes, *filter(None, topics)]
