"""Which nurse a row of a file is about: by her initials, or by her name in any order."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping

from data.errors import WardError
from data.files.reading.grids.name_columns import NAME_COLUMNS
from data.files.reading.numbers import as_identifier
from data.files.reading.sheet import Cell, fold
from data.i18n import _
from data.records.nurses import Nurse

_TITLES = {"mme", "mlle", "mr", "mrs", "ms", "madame", "monsieur"}
_ASIDE = re.compile(r" ?\([^()]*\)|[ -]+\d+ ?%")

Names = Mapping[str, Cell]


class AmbiguousError(WardError):
    """A name fits several nurses."""


class Directory:
    def __init__(self, nurses: Iterable[Nurse]) -> None:
        self._by_initials: dict[str, Nurse] = {}
        self._by_number: dict[str, Nurse] = {}
        self._by_name: dict[str, list[Nurse]] = defaultdict(list)
        self._by_part: dict[str, list[Nurse]] = defaultdict(list)
        for nurse in nurses:
            self._by_initials[nurse.initials] = nurse
            self._by_number[number_key(nurse.staff_number)] = nurse
            self._by_name[_key(nurse.name)].append(nurse)
            last, first = nurse.last_name, nurse.first_name
            short = " ".join(word[0] for word in fold(first).split())
            for part in {
                _key(it) for it in (last, first, f"{last} {short}", f"{first} {last[:1]}")
            }:
                self._by_part[part].append(nurse)

    def find(self, names: Names) -> Nurse | None:
        """The staff number comes first: with another number, a namesake is someone else."""
        if nurse := self.numbered(names):
            return nurse
        number = number_of(names)
        initials, name = text_of(names, "initials"), full_name(names)
        bare = fold(initials).replace(" ", "").upper()
        if len(bare) > 3:
            name = name or initials
        elif initials:
            nurse = self._by_initials.get(initials.upper()) or self._by_initials.get(bare)
            if nurse:
                check_initials(names, nurse)
            return nurse
        found = self._called(name) or self._called(_ASIDE.sub("", name))
        found = [nurse for nurse in found if not (number and nurse.staff_number)]
        if name.upper() in self._by_initials and (name.isupper() or not found):
            return self._by_initials[name.upper()]
        if len(found) > 1:
            message = _(
                "“{text}” could be {nurses}. Write her initials or her full name.",
                text=name,
                nurses=" / ".join(f"{nurse.name} ({nurse.initials})" for nurse in found),
            )
            raise AmbiguousError(label_of(names).says(message))
        return found[0] if found else None

    def numbered(self, names: Names) -> Nurse | None:
        nurse = self._by_number.get(number_of(names)) if number_of(names) else None
        if nurse and _is_someone_else(names, nurse):
            message = _("{name} already has this staff number.", name=nurse.name)
            raise names["staff_number"].error(message)
        return nurse

    def _called(self, name: str) -> list[Nurse]:
        key = _key(name)
        return (self._by_name.get(key) or self._by_part.get(key, [])) if key else []


def check_initials(names: Names, holder: Nurse) -> None:
    """A name may be corrected, but one that shares no word with hers is somebody else's."""
    numbers = {number_of(names), number_key(holder.staff_number)} - {""}
    if _is_someone_else(names, holder) or len(numbers) > 1:
        raise names["initials"].error(_("{name} already has these initials.", name=holder.name))


def _is_someone_else(names: Names, holder: Nurse) -> bool:
    words = set(fold(full_name(names)).split())
    return bool(words) and words.isdisjoint(fold(f"{holder.name} {holder.initials}").split())


def is_her_whole_name(names: Names, nurse: Nurse) -> bool:
    return _key(_ASIDE.sub("", full_name(names))) == _key(nurse.name)


def number_key(text: str) -> str:
    """A spreadsheet drops the zeros in front."""
    return fold(as_identifier(text)).replace(" ", "").lstrip("0")


def number_of(names: Names) -> str:
    return number_key(text_of(names, "staff_number"))


def identity(names: Names) -> str:
    """The same for two rows that name the same person."""
    return f"#{number_of(names)}" if number_of(names) else _key(who(names)) or who(names)


def text_of(names: Names, column: str) -> str:
    return names[column].text if column in names else ""


def full_name(names: Names) -> str:
    parts = " ".join(filter(None, (text_of(names, "last_name"), text_of(names, "first_name"))))
    return parts or text_of(names, "name")


def who(names: Names) -> str:
    parts = text_of(names, "initials"), full_name(names), text_of(names, "staff_number")
    return " ".join(filter(None, parts))


def label_of(names: Names) -> Cell:
    cells = [names[column] for column in NAME_COLUMNS if column in names]
    return next((cell for cell in cells if cell.text), cells[0])


def split_name(names: Names) -> tuple[str, str]:
    """Surname and first name. In one cell, capitals or a comma tell them apart, or else order."""
    if text_of(names, "first_name"):
        return text_of(names, "last_name"), text_of(names, "first_name")
    name = _ASIDE.sub("", full_name(names))
    if "," in name:
        last, _comma, first = name.partition(",")
        return last.strip(), first.strip()
    words = name.split()
    if len(words) < 2 or words[-1].isdigit():
        return name, ""
    capitals = [word for word in words if word.isupper() and len(fold(word)) > 1]
    if 0 < len(capitals) < len(words):
        return " ".join(capitals), " ".join(word for word in words if word not in capitals)
    if "name" in names and not capitals:
        return " ".join(words[1:]), words[0]
    return " ".join(words[:-1]), words[-1]


def _key(name: str) -> str:
    return " ".join(sorted(word for word in fold(name).split() if word not in _TITLES))
