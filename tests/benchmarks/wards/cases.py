"""The nine wards: their files, their first day, and the wishes that their staff make."""

import random
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from tests.checkers.dates import DAY, days_from
from tests.checkers.ward_file import read_staff, read_ward

ROOT = Path(__file__).parents[3]
EXAMPLES = ROOT / "data" / "examples"
FILES = Path(__file__).parent / "files"


@dataclass(frozen=True)
class Case:
    """`wishes` is how many are made in each period, and `strengths` their possible points."""

    name: str
    folder: Path
    start: date
    wishes: int = 0
    strengths: tuple = (1, 2)
    asked: tuple = ("off",)

    @property
    def ward_file(self):
        return self.folder / f"{self.name}.toml"

    @property
    def staff_file(self):
        return self.folder / f"{self.name}-staff.csv"

    @property
    def granted_file(self):
        """Leave and duties, settled before any fill: `initials,date,shift`."""
        return FILES / f"{self.name}-granted.csv"

    def ward(self):
        return read_ward(self.ward_file.read_text(encoding="utf-8"))

    def staff(self):
        return read_staff(self.staff_file.read_text(encoding="utf-8"))

    def granted(self):
        lines = (line.split(",") for line in self.granted_file.read_text().splitlines()[1:])
        return {(who, date.fromisoformat(day)): letter for who, day, letter in lines}

    def periods(self):
        """The days of the first two periods."""
        length, first, found = self.ward().settings["period"], self.start, []
        for _number in range(2):
            month_after = (first + 31 * DAY).replace(day=1)
            count = (month_after - first).days if length == "month" else 7 * length
            found.append(days_from(first, count))
            first += count * DAY
        return found

    def wishes_in(self, period):
        """Rows of initials, date, wish and points: the same at each call, and evenly shared."""
        chance, granted = random.Random(f"{self.name} {period[0]}"), self.granted()
        people = [person.initials for person in self.staff() if not person.agency]
        rows = []
        for index, who in enumerate(people):
            free = [day for day in period if (who, day) not in granted]
            for day in chance.sample(free, len(range(index, self.wishes, len(people)))):
                rows.append((who, day, chance.choice(self.asked), chance.choice(self.strengths)))
        return rows


# The clocks change within the two periods of the first five, and of three-grades.
CASES = [
    Case("icu-12h", EXAMPLES, date(2027, 1, 4)),
    Case("small-care-home", EXAMPLES, date(2027, 3, 1)),
    Case("operating-theatre", EXAMPLES, date(2027, 1, 4)),
    Case("care-home", EXAMPLES, date(2027, 3, 1), wishes=40),
    Case("hospital-assistants", FILES, date(2027, 9, 6)),
    Case("large-ward", FILES, date(2025, 11, 1), wishes=480, strengths=(5, 25)),
    Case("three-grades", FILES, date(2024, 10, 1), wishes=70, asked=("off", "off", "not S")),
    Case("emergency", FILES, date(2027, 6, 6), wishes=160, asked=("off", "off", "D", "not N")),
    Case("three-teams", FILES, date(2027, 6, 1)),
]
