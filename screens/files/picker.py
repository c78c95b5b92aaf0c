"""Choose a file or a folder by touch, starting from a USB drive or the documents folder."""

from collections.abc import Callable, Collection
from datetime import datetime
from functools import partial
from math import ceil
from pathlib import Path

from kivy.clock import Clock
from kivy.metrics import dp

from data.errors import WardError
from data.i18n import _, format_moment, format_number
from kiosk.files.places import Entry, Place, entries, places
from screens.widgets import Action, Chips, Dialog, EmptyState, ListRow, Row, Text

_LOOK_FOR_DRIVES_SECONDS = 2


def pick_file(title: str, suffixes: Collection[str], picked: Callable[[Path], object]) -> Dialog:
    """The picker stays open if `picked` raises."""
    return _Picker(title, suffixes, picked).open()


def pick_folder(title: str, verb: str, picked: Callable[[Path], object]) -> Dialog:
    picker = _Picker(title, (), picked)
    picker.add_action(verb, lambda: picked(picker.folder), kind="primary", icon="check")
    return picker.open()


class _Picker(Dialog):
    def __init__(
        self, title: str, suffixes: Collection[str], picked: Callable[[Path], object]
    ) -> None:
        super().__init__(title, width=760)
        self._suffixes, self._picked = suffixes, picked
        self._places: list[Place] = []
        self._chips = Chips(changed=lambda place: self._enter(place, place.path))
        self._trail = Text(style="strong", wrap=False)
        self._up = Action(_("Up"), self._go_up, icon="arrow_up")
        self.body.spacing = dp(6)
        self.add_fixed(self._chips)
        self.add_fixed(Row(self._up, self._trail))
        self._look_for_drives()
        self._watch = Clock.schedule_interval(self._tick, _LOOK_FOR_DRIVES_SECONDS)

    def _tick(self, _seconds: float) -> bool:
        if self.parent:
            self._look_for_drives()
        return bool(self.parent)

    def _look_for_drives(self) -> None:
        """A drive that has just been plugged in is surely the one she wants."""
        known, self._places = self._places, places()
        if self._places == known:
            return
        self._chips.options = [
            (place, place.label, "usb_flash_drive_outline" if place.removable else "folder_outline")
            for place in self._places
        ]
        new = [place for place in self._places if place not in known]
        if new or self._chips.value not in self._places:
            place = (new or self._places)[0]
            self._enter(place, place.path)

    def _go_up(self) -> None:
        self._enter(self._chips.value, self.folder.parent)

    def _enter(self, place: Place, folder: Path) -> None:
        self._chips.value, self.folder = place, folder
        self._up.disabled = folder == place.path
        self._trail.text = " › ".join([place.label, *folder.relative_to(place.path).parts][-3:])
        self.body.offset = 0
        try:
            found = entries(folder, self._suffixes)
        except WardError as error:
            self.body.show(EmptyState(str(error), icon="folder_alert_outline"))
            return
        self.body.show_each(found, self._row)
        if not found:
            self.body.show(self._nothing())

    def _nothing(self) -> EmptyState:
        if not self._suffixes:
            on_a_drive = self._chips.value.removable
            detail = "" if on_a_drive else _("To use a USB drive, plug it in now.")
            return EmptyState(
                _("No folders inside this one"), detail=detail, icon="folder_open_outline"
            )
        detail = _(
            "Plug in a USB drive, or look in another folder. Files shown: {kinds}",
            kinds=" ".join(self._suffixes),
        )
        return EmptyState(_("No such file here"), detail=detail, icon="folder_open_outline")

    def _row(self, entry: Entry) -> ListRow:
        if entry.is_folder:
            enter = partial(self._enter, self._chips.value, entry.path)
            return ListRow(entry.name, icon="folder_outline", action=enter)
        return ListRow(
            entry.name,
            detail=format_moment(datetime.fromtimestamp(entry.modified)),
            value=_("{size} kB", size=format_number(ceil(entry.size / 1000), "#,##0")),
            icon="file_outline",
            action=partial(self.answer, self._picked, entry.path),
            chevron=False,
        )
