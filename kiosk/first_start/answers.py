"""What the first start asks."""

import tomllib
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec.structs import replace

from data.errors import WardError
from data.i18n import _
from data.presets import BLANK, EXAMPLES
from data.records.rules import FRANCE, Level, Rule
from data.records.settings import Settings
from kiosk.settings.general import checked_identity

if TYPE_CHECKING:
    from kiosk.first_start.past import Past

USUAL_PRESET = "fr-8h"
# Directive 2003/88, arts. 3, 5, 6 and 7. Its 48 h are an average: here they hold in every week.
EU_RULES = {
    "daily_rest": Rule(Level.HARD, values={"hours": 11}),
    "weekly_rest": Rule(Level.HARD, values={"hours": 35}),
    "rolling_week": Rule(Level.HARD, values={"hours": 48}),
}
EU_LEAVE_DAYS = 20


@dataclass(frozen=True)
class FromFile:
    """A ward file, read at once so that its drive can be taken out."""

    name: str
    settings: Settings
    notes: list[str] = field(default_factory=list)
    staff: Path | None = None  # An example's invented staff.


@dataclass
class Answers:
    start: date
    chosen: str = ""  # A preset. Until she picks one, it follows the country.
    ward_name: str = ""
    country: str = "FR"
    time_zone: str = "Europe/Paris"
    file: FromFile | None = None  # In place of the preset.
    with_staff: bool = True
    region: str = ""
    past: "Past | None" = None  # Her spreadsheets, in place of a preset's shifts or a file.

    @property
    def in_france(self) -> bool:
        return self.country in FRANCE

    @property
    def model(self) -> str:
        """The preset that has the country's rules."""
        return USUAL_PRESET if self.in_france else BLANK

    @property
    def preset(self) -> str:
        return self.chosen or self.model

    @property
    def own_past(self) -> "Past":
        if self.past is None:
            raise WardError(_("Choose a spreadsheet first."))
        return self.past

    def follow_files(self, today: date, weeks: int | None = None) -> None:
        """Take the length of a period from her spreadsheets, unless given, and its first day."""
        from kiosk.first_start.spreadsheets import current_start, weeks_in

        past = self.own_past
        if past.days:
            past.weeks = weeks_in(past.files) if weeks is None else weeks
            self.start = current_start(past.files, past.weeks, today)

    def identity(self) -> dict[str, str]:
        filed = self.file.settings if self.file else None
        region = self.region or (filed.region if filed and filed.country == self.country else "")
        return checked_identity(self.ward_name, self.country, self.time_zone, region)

    def settings(self) -> Settings:
        return self.file.settings if self.file else settings_of(self.preset)

    def may_start_on(self, day: date) -> bool:
        if not self.file:
            return day.weekday() == 0
        return day.day == 1 or not self.file.settings.monthly

    def choose(self, choice: str | FromFile, today: date) -> None:
        """A preset or a file. The start moves if the new choice opens on other days."""
        usual = usual_start(self.settings(), today)
        if isinstance(choice, str):
            self.chosen, self.file = choice, None
        else:
            self.file = choice
        if self.start == usual or not self.may_start_on(self.start):
            self.start = usual_start(self.settings(), today)


def usual_start(settings: Settings, today: date) -> date:
    """The first day of this month or of this week, whichever the ward plans by."""
    return today.replace(day=1) if settings.monthly else settings.week_of(today)


def settings_of(preset: str) -> Settings:
    """`blank` comes with the European Union's minimums."""
    from kiosk.wardfile.reading import preset_settings  # Not needed for the first screen.

    settings = preset_settings(preset, "")
    if preset != BLANK:
        return settings
    rights = replace(settings.rights, annual_leave=EU_LEAVE_DAYS)
    return replace(settings, rules=settings.rules | EU_RULES, rights=rights)


def examples() -> dict[Path, str]:
    """The file of each example ward, with its name."""
    paths = sorted(EXAMPLES.glob("*.toml"))
    return {path: tomllib.loads(path.read_text("utf-8"))["name"] for path in paths}


def from_file(path: Path) -> FromFile:
    from kiosk.wardfile.reading import read_for_new_ward
    from kiosk.wardfile.source import open_file

    file = open_file(path)
    reading = read_for_new_ward(file)
    if path.parent == EXAMPLES:
        staff = path.with_name(f"{path.stem}-staff.csv")
        return FromFile(reading.settings.name, reading.settings, reading.notes, staff)
    return FromFile(file.name, reading.settings, reading.notes)
