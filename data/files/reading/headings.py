"""What wards call each column, in French and in English."""

import re

from data.files.reading.sheet import fold

_SYNONYMS = {
    "initials": "initiales, initiale, initial, init, trigramme, sigle",
    "last_name": "nom, noms, nom de famille, nom d usage, nom usuel, surname, family name",
    "first_name": "prenom, prenoms, given name, forename, first names",
    "name": "full name, nom prenom, nom et prenom, prenom nom, prenom et nom, noms prenoms, "
    "noms et prenoms, nom complet, agent, agents, nurse, nurses, infirmier, infirmiere, "
    "infirmieres, infirmiers, ide, soignant, soignants, personnel, staff, employee, salarie",
    "shift": "service, poste, equipe, horaire, horaires, home shift, poste habituel, team, "
    "poste d attache, service d attache",
    "fte": "quotite, etp, temps de travail, quotite de travail, taux, taux d activite, contrat, "
    "contract, fraction, contract fraction, %",
    "can_work": "peut travailler, peut faire, postes, postes possibles, postes autorises, "
    "services possibles, shifts",
    "skills": "skill, competences, competence, qualifications, qualification",
    "start": "debut, date de debut, date debut, entree, date d entree, arrivee, date d arrivee, "
    "embauche, date d embauche, start date, from, du",
    "end": "fin, date de fin, date fin, sortie, date de sortie, depart, date de depart, "
    "end date, to, until, au",
    "date": "jour, day, dates",
    "wish": "wishes, souhait, souhaits, voeu, voeux, demande, desiderata, request",
    "points": "point, pts, poids, weight",
}
# These often head something else: a job title, a team's number, a kind of contract.
_VAGUE = {"poste", "equipe", "team", "horaire", "horaires", "contrat", "contract", "jour", "day"}
_COLUMNS = {
    name.replace(" ", "").replace("_", ""): column
    for column, names in _SYNONYMS.items()
    for name in [column, *names.split(", ")]
}


def is_vague(heading: str) -> bool:
    return fold(heading) in _VAGUE


def column_named(heading: str) -> str | None:
    """`Quotité (%)` is `fte`. None for a heading that means nothing here."""
    return _COLUMNS.get(fold(re.sub(r"\(.*?\)", "", heading)).replace(" ", "") or heading)
