"""What the first start asks, and the ward that the answers make."""

from dataclasses import dataclass
from datetime import date

from msgspec.structs import replace

from data.i18n import language
from data.presets import DEFAULT_PRESET
from data.records.settings import Settings
from kiosk.launch import Launch
from kiosk.session import Session
from kiosk.settings.general import checked_identity
from kiosk.settings.supervisors import checked_supervisor


@dataclass
class Answers:
    start: date
    preset: str = DEFAULT_PRESET
    ward_name: str = ""
    country: str = "FR"
    time_zone: str = "Europe/Paris"

    def identity(self) -> dict[str, str]:
        return checked_identity(self.ward_name, self.country, self.time_zone)


def create_from_answers(
    launch: Launch, answers: Answers, name: str, pin: str, again: str
) -> Session:
    """In the current language, with its first supervisor signed in."""
    from kiosk.wardfile.reading import preset_settings

    name = checked_supervisor(name, pin, again, [])
    preset = preset_settings(answers.preset, answers.ward_name)
    settings = replace(preset, language=language(), **answers.identity())
    return launch.create(settings, answers.start, (name, pin))


def usual_start(settings: Settings, today: date) -> date:
    """The first day of this month or of this week, whichever the ward plans by."""
    return today.replace(day=1) if settings.monthly else settings.week_of(today)
