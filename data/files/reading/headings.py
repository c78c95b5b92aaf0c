"""What wards call each column, in French and in English."""

import re

from data.files.reading.sheet import fold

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
    "profession": "fonction, grade, metier, emploi, job title",
    "staff_number": "matricule, n matricule, no matricule, numero de matricule, employee number",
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
_VAGUE |= {"status", "statut"}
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
