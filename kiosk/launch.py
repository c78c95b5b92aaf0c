"""How the program was started, and the ward that this leads to."""

from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from platformdirs import user_data_path

from data.i18n import set_language
from data.presets import DEFAULT_PRESET, PRESETS, known_preset
from data.records.settings import Settings
from kiosk.calendar import monday_of
from kiosk.clock import Clock
from kiosk.display import display
from kiosk.opening import create_ward, hold_folder, open_ward, ward_exists
from kiosk.session import Session
from kiosk.ward import Ward


class NoDisplay(Exception):
    """No window can be opened here."""


@dataclass
class Launch:
    data: Path | None = None
    clock: Clock = field(default_factory=Clock)
    language: str | None = None  # None: as the ward was left.
    demo: bool = False
    preset: str = DEFAULT_PRESET
    fullscreen: bool = False
    showcase: bool = False  # The demo is a ward of today, and not the preset's sample.

    @property
    def folder(self) -> Path:
        """The demo has a folder of its own, so that it never touches a real ward."""
        home = user_data_path("roulement", appauthor=False)
        if self.demo:
            return home / f"demo-{'showcase' if self.showcase else self.preset}"
        return self.data or home / "ward"

    def open(self, writable: bool = True) -> Ward | None:
        """None if there is no ward yet. Also sets the language."""
        if self.demo:
            self._prepare_demo()
        if not ward_exists(self.folder):
            return None
        ward = open_ward(self.folder, self.clock, writable)
        set_language(self.language or display(ward).language or ward.settings.language)
        return ward

    def create(
        self, settings: Settings, start: date, supervisor: tuple[str, str] | None
    ) -> Session:
        ward = hold_folder(self.folder, self.clock)
        try:
            return create_ward(ward, settings, start, supervisor)
        except BaseException:
            ward.close()
            raise

    def demo_pins(self) -> dict[str, str]:
        """By role, the PIN that the sign-in screen gives away. Empty outside the demo."""
        if not self.demo:
            return {}
        from kiosk.sample import SAMPLE_PINS

        return dict(SAMPLE_PINS)

    def switch_demo(self) -> None:
        """From the ward of today to the thesis's, or from any sample to the ward of today."""
        self.showcase, self.preset = not self.showcase, DEFAULT_PRESET

    def demo_files(self) -> dict[str, bytes]:
        if self.showcase:
            from kiosk.sample.showcase import showcase_files

            return showcase_files(self.clock)
        from kiosk.sample import sample_files

        # Early in its period, so that wishes for the next one are still open.
        return sample_files(self.preset, monday_of(self.clock.today()), self.clock)

    def _prepare_demo(self) -> None:
        """The demo keeps its changes until its current planning is over."""
        known_preset(self.preset, PRESETS)
        today = self.clock.today()
        if ward_exists(self.folder):
            periods = open_ward(self.folder, self.clock, writable=False).periods
            if periods[0].start <= today <= periods[-3].last:
                return
        with hold_folder(self.folder, self.clock) as ward:
            ward.store.replace_all(self.demo_files())
