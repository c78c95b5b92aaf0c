"""Invented nurses: first names and surnames drawn at random."""

from datetime import date, timedelta
from random import Random

from msgspec.structs import replace

from data.records.nurses import Nurse
from data.records.settings import Settings
from kiosk.planning.lines import best_line
from kiosk.staff.identity import suggest_initials

FIRST_NAMES = """
    Agathe Aïcha Anaïs Bastien Béatrice Camille Céline Chloé Damien Delphine Élodie Émile Fanny
    Fatou Gaëlle Hélène Hugo Inès Jade Julien Karima Léa Loïc Lucie Maëlle Manon Mathis Nadia
    Noémie Océane Pauline Quentin Rachel Romain Sabrina Solène Thaïs Thomas Valérie Victor
    Yasmine Zoé
""".split()  # noqa: SIM905
SURNAMES = """
    Aubrel Balmard Belcourt Brévane Carlevan Chandrel Corvin Dalmer Dervieux Estival Falquet
    Ferrandon Galtière Gravelin Haumont Isambert Jolivane Kerlan Lantier Lorvain Malbrey Mérande
    Montclar Navarel Noirval Orsène Pélissan Prunel Quillard Ravenel Rochelin Salvane Sorbier
    Tessaud Tourvel Ussel Valdaine Verlac Vionnet Wattel Yvrande Zéphirin
""".split()  # noqa: SIM905

# How many nurses call each shift home.
TEAMS = {
    "grenoble-1987": {"M": 12, "S": 12, "N": 18},
    "fr-8h": {"M": 14, "S": 14, "N": 12},
    "fr-12h": {"J": 22, "N": 18},
}


def invent_staff(settings: Settings, since: date, scale: int, rng: Random) -> list[Nurse]:
    shifts = [shift for shift, size in TEAMS[settings.preset].items() for _ in range(size * scale)]
    first_names = rng.sample(FIRST_NAMES, len(FIRST_NAMES))
    surnames = rng.sample(SURNAMES, len(SURNAMES))
    modern = not settings.cycles
    nurses: list[Nurse] = []
    for number, shift in enumerate(shifts):
        first = first_names[number % len(first_names)]
        last = surnames[(number + number // len(surnames)) % len(surnames)]
        start = since - timedelta(rng.randrange(4000))
        nurse = Nurse(
            id=f"sample{number:03}",
            initials=suggest_initials(first, last, {nurse.initials for nurse in nurses}),
            last_name=last,
            first_name=first,
            shift=shift,
            start=start,
            fte=rng.choice((0.8, 0.8, 0.6)) if modern and number % 4 == 3 else 1.0,
            can_work=_can_work(settings, shift, number) if modern else (),
            skills=("senior",) if modern and number % 5 < 2 else (),
        )
        nurses.append(replace(nurse, lines=(best_line(settings, nurse, since, nurses),)))
    return nurses


def _can_work(settings: Settings, home: str, number: int) -> tuple[str, ...]:
    """Some keep to nights, a few never work them, and most take any shift."""
    if settings.codes_by_id[home].night:
        return (home,) if number % 3 == 0 else ()
    return tuple(s.id for s in settings.shifts if not s.night) if number % 9 == 0 else ()
