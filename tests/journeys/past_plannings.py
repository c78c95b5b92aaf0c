"""A ward's own workbook, a sheet a month, with invented people."""

from datetime import date, timedelta
from itertools import product
from random import Random

from openpyxl import Workbook

from data.records.periods import days_between

MONTHS = {"Décembre 2026": (date(2026, 12, 1), 31), "Janvier 2027": (date(2027, 1, 1), 31)}
MONDAY = date(2026, 11, 30)
LEGEND = "M = Matin 6h30-14h15", "S = Soir 13h45-21h30", "N = Nuit 21h15-6h45", "CA = Congé annuel"
NAMES = [
    f"{last} {first}"
    for last, first in product(
        ("ARNAUD", "BLANC", "COSTE", "DUVAL", "FAURE", "GIRARD"),
        ("Ève", "Inès", "Léa", "Marc", "Zoé"),
    )
]
NIGHTS = "NN--NNN--NN---"
WEEKS = 10


def _day_row(rng, number):
    """Every other weekend, with 9 shifts a fortnight, and no morning after an evening."""
    row = []
    for week in range(WEEKS):
        midweek = {rng.randrange(1, 4), 4}
        off = {rng.randrange(3), 5, 6} if (week + number) % 2 else midweek
        for weekday in range(7):
            before = row[-1] if row else "-"
            row.append("-" if weekday in off else before if before != "-" else rng.choice("MS"))
    return row


def rows_of_thirty(seed=1):
    """By profession, then name: 12 nurses and 18 care assistants, some of each on nights."""
    rng, teams = Random(seed), {"IDE": {}, "AS": {}}
    for number, name in enumerate(NAMES):
        nights = list((NIGHTS * WEEKS)[7 * (number % 2) :])
        row = nights if number in (10, 11) or number >= 26 else _day_row(rng, number)
        if number in (2, 15, 20):
            monday = 7 * (number % 7)
            row[monday : monday + 5] = ["-" if it == "-" else "CA" for it in row[monday:][:5]]
        teams["IDE" if number < 12 else "AS"][name] = row
    return teams


def write_workbook(path, teams, months=MONTHS, legend=LEGEND):
    book = Workbook()
    book.remove(book.active)
    for title, (first, length) in months.items():
        days, sheet = days_between(first, first + timedelta(length - 1)), book.create_sheet(title)
        sheet.append([f"Planning {title}"])
        sheet.append(["", *("LMMJVSD"[day.weekday()] for day in days)])
        sheet.append(["Nom", *(day.day for day in days)])
        for profession, rows in teams.items():
            sheet.append([profession])
            for name, row in rows.items():
                cells = row[(first - MONDAY).days :][:length]
                sheet.append([name, *("RH" if cell == "-" else cell for cell in cells)])
        sheet.append([])
        for line in legend:
            sheet.append([line])
    book.save(path)
    return path
