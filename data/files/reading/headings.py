"""What wards call each column, in French and in English."""

import re

from data.files.reading.sheet import fold
from data.i18n import N_

_SYNONYMS = {
    "initials": "initiales, initiale, initial, init, trigramme, sigle",
    "last_name": "nom, noms, nom de famille, nom d usage, nom usuel, nom marital, "
    "surname, family name",
    "first_name": "prenom, prenoms, given name, forename, first names",
    "name": "full name, nom prenom, nom et prenom, prenom nom, prenom et nom, noms prenoms, "
    "noms et prenoms, nom complet, agent, agents, nurse, nurses, infirmier, infirmiere, "
    "infirmieres, infirmiers, ide, soignant, soignants, personnel, staff, employee, salarie, "
    "staff name, nurse name, employee name, staff member, nom de l agent",
    "shift": "service, poste, equipe, horaire, horaires, home shift, poste habituel, team, "
    "poste d attache, service d attache, usual shift, shift type, jour nuit",
    "code": "code horaire, shift code",
    "fte": "quotite, etp, temps de travail, quotite de travail, taux, taux d activite, contrat, "
    "contract, fraction, contract fraction, %, wte, temps partiel, tps de travail, "
    "pourcentage, taux d emploi, quotite de temps de travail, quotite travail",
    "can_work": "peut travailler, peut faire, postes, postes possibles, postes autorises, "
    "services possibles, shifts",
    "skills": "skill, competences, competence, qualifications, qualification",
    "start": "debut, date de debut, date debut, entree, date d entree, arrivee, date d arrivee, "
    "embauche, date d embauche, start date, from, du, date entree, date arrivee, "
    "date embauche, debut de contrat, debut contrat, entree dans le service, date started, "
    "started, joined, hire date, first day, premier jour, depuis",
    "end": "fin, date de fin, date fin, sortie, date de sortie, depart, date de depart, "
    "end date, to, until, au, date sortie, date depart, fin de contrat, fin contrat, "
    "date de fin de contrat, leaving date, date left, last day, dernier jour, jusqu au",
    "profession": "fonction, grade, metier, emploi, job title, role, "
    "funktion, beruf, puesto, categoria, qualifica, functie, stanowisko, funkcja",
    "staff_number": "matricule, n matricule, no matricule, numero de matricule, employee number, "
    "staff no, staff id, employee id, employee no, payroll number, n agent, numero d agent",
    "phone": "telephone, tel, portable, mobile, phone number, numero de telephone",
    "email": "courriel, mail, adresse e mail, adresse mail, email address",
    "weekly_hours": "heures hebdomadaires, heures hebdo, heures par semaine, "
    "duree hebdomadaire, horaire hebdomadaire, hours a week, hours per week",
    "status": "statut",
    "date": "jour, day, dates, date souhaitee, jour souhaite, date demandee, date requested",
    "wish": "wishes, souhait, souhaits, voeu, voeux, demande, desiderata, request, "
    "type de souhait, type de demande, poste souhaite, preference",
    "points": "point, pts, poids, weight",
}
# These often head something else: a job title, a team's number, a kind of contract.
_VAGUE = {"poste", "equipe", "team", "horaire", "horaires", "contrat", "contract", "jour", "day"}
_VAGUE |= {"temps partiel", "date demandee", "date requested", "preference", "nom marital"}
# These may stand beside a better heading for the same thing.
_VAGUE |= {"grade", "metier", "emploi", "job title", "portable", "mobile", "tel", "mail"}
_VAGUE |= {"status", "statut", "role"}
LABELS = {
    "name": N_("Full name"),
    "last_name": N_("Surname"),
    "first_name": N_("First name"),
    "initials": N_("Initials"),
    "staff_number": N_("Staff number"),
    "profession": N_("Profession"),
    "shift": N_("Shift"),
    "code": N_("Code"),
    "fte": N_("Contract"),
    "weekly_hours": N_("Hours a week"),
    "can_work": N_("Can work"),
    "skills": N_("Skills"),
    "start": N_("First day"),
    "end": N_("Last day"),
    "phone": N_("Phone"),
    "email": N_("E-mail"),
    "status": N_("Status"),
    "date": N_("Date"),
    "wish": N_("Wish"),
    "points": N_("Points"),
}
_COLUMNS = {
    name.replace(" ", "").replace("_", ""): column
    for column, names in _SYNONYMS.items()
    for name in [column, *names.split(", ")]
}


def is_vague(heading: str) -> bool:
    return fold(heading) in _VAGUE


def column_named(heading: str) -> str | None:
    """`Quotité (%)` is `fte`. None for a heading that means nothing here."""
    bare = re.sub(r"\(.*?\)", "", heading)
    parts = {_COLUMNS.get(fold(part).replace(" ", "")) for part in bare.split("/")}
    whole = _COLUMNS.get(fold(bare).replace(" ", "") or heading)
    return whole or (parts.pop() if len(parts) == 1 else None)
