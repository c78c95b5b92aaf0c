"""The limits of each setting, and a collector of one message per field."""

import re
from typing import NamedTuple

from data.errors import FormError
from data.i18n import _, format_number
from data.records.codes import Label

LONGEST_NAME = 40


class Limits(NamedTuple):
    least: float
    most: float
    step: float = 1


LIMITS = {
    "period_weeks": Limits(1, 20),
    "week_starts": Limits(0, 6),
    "cycle_weeks": Limits(1, 20),
    "sign_out_seconds": Limits(15, 3600, 15),
    "dim_seconds": Limits(0, 7200, 60),
    "minimum": Limits(0, 999),
    "desired": Limits(0, 999),
    "maximum": Limits(0, 999),
    "emergency": Limits(0, 999),
    "annual_leave": Limits(0, 100),
    "bonus_days": Limits(0, 20),
    "bonus_weeks": Limits(1, 10),
    "bonus_one_from": Limits(1, 100),
    "bonus_two_from": Limits(1, 100),
    "bonus_spells": Limits(1, 20),
    "bonus_spell_days": Limits(1, 50),
    "part_year_days": Limits(0, 10),
    "part_month_over": Limits(0, 30),
    "carry_months": Limits(0, 60),
    "carry_illness_days": Limits(0, 100),
    "sundays_for_rest": Limits(1, 70),
    "sunday_rest_days": Limits(0, 20),
    "savings_ceiling": Limits(0, 365),
    "savings_after": Limits(0, 100),
    "savings_free": Limits(0, 365),
    "savings_yearly": Limits(0, 365),
    "days_per_hour_39": Limits(0, 365),
    "night_quota": Limits(0, 365),
    "night_turn": Limits(1, 100),
    "year": Limits(0, 3000),
    "sundays_year": Limits(0, 3000),
    "sundays_from": Limits(1, 70),
    "night_year": Limits(0, 3000),
    "night_percent": Limits(1, 100, 5),
    "worth_minutes": Limits(0, 24 * 60, 15),
    "points": Limits(1, 200),
    "carry_cap": Limits(0, 200),
    "aversion_points": Limits(0, 100),
    "deadline_days": Limits(0, 180),
    "notice_days": Limits(0, 180),
    "late_change_hours": Limits(0, 720, 12),
}


class Checks:
    """Used in a `with` block, which ends by raising all that was found wrong."""

    def __init__(self) -> None:
        self.errors: dict[str, str] = {}

    def __enter__(self) -> "Checks":
        return self

    def __exit__(self, failure: object, *_details: object) -> None:
        if self.errors and failure is None:
            raise FormError(self.errors)

    def require(self, field: str, holds: object, message: str) -> None:
        if not holds:
            self.errors.setdefault(field, message)

    def number(self, field: str, value: float, limits: Limits) -> None:
        span = {"least": format_number(limits.least), "most": format_number(limits.most)}
        message = _("Choose a number from {least} to {most}.", **span)
        self.require(field, limits.least <= value <= limits.most, message)

    def counts(self, **values: object) -> None:
        """Each value that `LIMITS` names is a whole number within them."""
        for field, value in values.items():
            if field in LIMITS:
                self.require(field, isinstance(value, int), _("Choose a whole number."))
                self.number(field, value if isinstance(value, int) else 0, LIMITS[field])

    def words(self, field: str, text: str, longest: int = LONGEST_NAME, needed: bool = True) -> str:
        """The text without its stray spaces."""
        text = " ".join(text.split())
        self.require(field, text or not needed, _("This cannot be left empty."))
        message = _("At most {most} characters.", most=longest)
        self.require(field, len(text) <= longest, message)
        return text

    def label(self, field: str, label: Label, needed: bool = True) -> Label:
        """One language is enough: it then stands for both."""
        tidy = Label(*(self.words(field, text, needed=False) for text in (label.fr, label.en)))
        self.require(field, str(tidy) or not needed, _("Give a name in at least one language."))
        return tidy

    def colour(self, field: str, colour: str) -> None:
        self.require(field, re.fullmatch("#[0-9a-fA-F]{6}", colour), _("Choose a colour."))
