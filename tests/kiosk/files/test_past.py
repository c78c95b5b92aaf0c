from datetime import date

from data.files.reading.layout import grid_layout
from kiosk.files.importing.past import read_past
from kiosk.files.importing.preview import Choices
from tests.data.files.saved import as_xlsx
from tests.kiosk.files.ward_files import source

TODAY = date(2027, 6, 1)


def month(title, *rows):
    return [[title], ["Nom", 1, 2, 3, 4, 5], *rows]


def test_every_month_with_its_people_professions_and_codes(tmp_path):
    content = as_xlsx(
        month("Mars 2027", ["IDE"], ["ROY Eve", *"JJ", "", "ca", "N"], ["Présents", 1, 1, 0, 0, 1]),
        Avril=month("Avril 2027", ["ROY Eve", "N"], ["FAY Ann", *"JJJ"], ["N = Nuit 19h-7h"]),
        Équipe=[["Agent", "Fonction"], ["Ann Fay", "AS"]],
        Codes=[["journée", "J", 7, 19], ["congé annuel", "CA", 0, 24]],
    )
    past = read_past(source(tmp_path, content), TODAY)
    people = [(it.last_name, it.first_name, it.profession, len(it.days)) for it in past.people]
    assert people == [("ROY", "Eve", "IDE", 10), ("FAY", "Ann", "AS", 5)]
    assert [past.people[0].days[date(2027, 3, day)] for day in (2, 3, 4)] == ["J", "", "CA"]
    assert {word: (it.count, it.label, str(it.hours)) for word, it in past.codes.items()} == {
        "J": (5, "journée", "07:00–19:00"),
        "N": (2, "Nuit", "19:00–07:00"),
        "CA": (1, "congé annuel", ""),
    }


def test_namesakes_stay_two_from_month_to_month(tmp_path):
    rows = [["ROY Eve", "J"], ["ROY Eve", "", "N"]]
    content = as_xlsx(month("Mars 2027", *rows), Avril=month("Avril 2027", *rows))
    past = read_past(source(tmp_path, content), TODAY)
    worked = {it.name: "".join(it.days.values()) for it in past.people}
    assert worked == {"ROY Eve": "JJ", "ROY Eve (2)": "NN"} and "two people" in past.notes[0]


def test_it_says_what_it_needs(tmp_path):
    file = source(tmp_path, "Qui;a;b;c\nROY Eve;J;;N\n")
    assert read_past(file, TODAY).needs_layout
    choices = Choices(layout=grid_layout(file.sheets[0], (1, 0), (1, 1)))
    assert read_past(file, TODAY, choices).needs_start
    choices.start = date(2027, 5, 3)
    [eve] = read_past(file, TODAY, choices).people
    assert eve.days == {date(2027, 5, 3): "J", date(2027, 5, 4): "", date(2027, 5, 5): "N"}
