"""The codes that a new ward starts with."""

from data.records.codes import REST, Code, Kind, Label
from data.records.hours import hours_from

_SHIFTS = {
    "M": (Label("Matin", "Morning"), "Mat", "#8fe3dc"),
    "S": (Label("Soir", "Evening"), "Apm", "#a9c9f7"),
    "J": (Label("Jour", "Day"), "Jou", "#8fe3dc"),
    "N": (Label("Nuit", "Night"), "Nui", "#5d6778"),
}


def shift(letter: str, start: str, end: str) -> Code:
    label, short, colour = _SHIFTS[letter]
    hours = hours_from(f"{start}-{end}")
    return Code(letter, Kind.WORK, label, letter, short, letter, colour, hours, letter == "N")


def days_off(hour_39: Label) -> tuple[Code, ...]:
    rows = (
        (REST, Kind.REST, Label("Repos", "Rest"), "---", "H", "#ffdcb0"),
        ("C", Kind.LEAVE, Label("Congé annuel", "Annual leave"), "Cog", "C", "#c2338f"),
        ("A", Kind.ABSENCE, Label("Absence", "Absence"), "Abs", "A", "#7547b8"),
        ("R", Kind.RECOVERY, Label("Récupération", "Recovery"), "Rec", "R", "#f9b8cf"),
        ("H", Kind.HOUR_39, hour_39, "H39", "X", "#f8e16c"),
        ("E", Kind.SPECIAL, Label("Congé exceptionnel", "Special leave"), "Exp", "E", "#8fd18a"),
    )
    return tuple(
        Code(letter, kind, label, letter, short, key, colour)
        for letter, kind, label, short, key, colour in rows
    )
