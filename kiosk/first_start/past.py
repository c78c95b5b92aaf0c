"""Her spreadsheets, as the past of a new ward."""

from dataclasses import dataclass, field
from dataclasses import replace as with_fields
from datetime import date

from msgspec.structs import replace

from data.files.reading.sheet import fold
from data.files.reading.words import profession_named
from data.i18n import N_
from data.records.groups import Profession
from data.records.nurses import Nurse
from data.records.periods import PERIODS, Stage
from data.records.rules import Level, Rule
from data.records.settings import Settings
from kiosk.files.importing.past import PastPerson
from kiosk.files.importing.run import run_import
from kiosk.first_start import spreadsheets
from kiosk.first_start.meanings import Meaning, guess, with_codes
from kiosk.first_start.spreadsheets import MONTHS, Spreadsheet
from kiosk.periods.stages import is_empty
from kiosk.rules.hours import contract_hours
from kiosk.session import Session
from kiosk.settings.professions import save_profession
from kiosk.staff.nurses import update_nurse
from kiosk.suggest.history import FEWEST_WEEKS


@dataclass
class Past:
    files: list[Spreadsheet] = field(default_factory=list)
    weeks: int = MONTHS
    said: dict[str, Meaning] = field(default_factory=dict)  # By word, in place of the guess.
    rules: dict[str, Rule] = field(default_factory=dict)  # Those that her past does not keep.
    leavers_left: bool = True

    @property
    def days(self) -> list[date]:
        return sorted({day for file in self.files for day in file.days})

    def meanings(self, preset: Settings) -> dict[str, Meaning]:
        guesses = guess(spreadsheets.words_in(self.files), without_shifts(preset))
        return {word: self.said.get(word, each) for word, each in guesses.items()}

    def settings(self, preset: Settings) -> tuple[Settings, dict[str, str]]:
        """The preset's rules and rights with her codes, and the letter of each word."""
        settings, letters = with_codes(without_shifts(preset), self.meanings(preset))
        # Nobody's contract is known yet. The suggestions bring this rule back with them.
        hours = contract_hours.setting(preset.rules)
        learnt = len(self.days) >= 7 * FEWEST_WEEKS or hours.level is Level.OFF
        hours = replace(hours, level=Level.OFF if learnt else Level.SOFT)
        settings = replace(
            settings,
            monthly=self.weeks == MONTHS,
            period_weeks=self.weeks or preset.period_weeks,
            rules=preset.rules | {contract_hours.id: hours} | self.rules,
        )
        return settings, letters

    def import_into(self, session: Session, letters: dict[str, str]) -> None:
        ward = session.ward
        for file in spreadsheets.oldest_first(self.files):
            choices = with_fields(file.choices, codes=letters, add_nurses=True, partial=True)
            run_import(session, "roster", file.source, choices)
        people = spreadsheets.people_in(self.files)
        gone = spreadsheets.leavers(people) if self.leavers_left else []
        names = [_name(person) for person in people]
        for nurse in ward.nurses():
            if names.count(_name(nurse)) == 1:
                person = people[names.index(_name(nurse))]
                _complete(session, nurse, person, person in gone)
        with session.change(N_("Took the imported planning as the one in use")) as edit:
            period = ward.planning(1)
            if (
                period.start <= ward.today
                and period.last in self.days
                and not is_empty(ward, period)
            ):
                edit.put(PERIODS, replace(period, stage=Stage.PUBLISHED))


def without_shifts(preset: Settings) -> Settings:
    codes = tuple(code for code in preset.codes if not code.is_shift)
    return replace(preset, codes=codes, cover=(), cycles=(), emergency={}, skills=())


def _name(person: Nurse | PastPerson) -> str:
    return fold(f"{person.last_name or person.initials} {person.first_name}")


def _complete(session: Session, nurse: Nurse, person: PastPerson, has_left: bool) -> None:
    """With her last day, and a profession that only a list of the staff gave."""
    whole = replace(nurse, end=max(person.days)) if has_left else nurse
    if fold(person.profession) and not nurse.profession:
        whole = replace(whole, profession=_profession(session, person.profession))
    if whole != nurse:
        update_nurse(session, whole, confirmed=True)


def _profession(session: Session, text: str) -> str:
    def key(label: str) -> str:
        return profession_named(label) or fold(label)

    if key(text) not in (key(each.label) for each in session.ward.settings.professions):
        save_profession(session, Profession("", text))
    return next(it.id for it in session.ward.settings.professions if key(it.label) == key(text))
