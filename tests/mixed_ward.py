"""An invented care home: calendar months, weeks from Sunday, three professions and 13 shifts."""

from datetime import date

from msgspec.structs import replace

from data.records.codes import Code, Kind, Label
from data.records.cover import Cover, Need, Skill
from data.records.days import ROSTER
from data.records.groups import Group, Profession
from data.records.hours import hours_from
from data.records.nurses import NURSES, Nurse
from data.store.folder import Memory
from data.store.store import Store
from kiosk.clock import Clock
from kiosk.opening import create_ward
from kiosk.ward import Ward
from kiosk.wardfile.reading import preset_settings

FIRST = date(2027, 1, 1)
SHIFTS = {
    "ide": ("M", "S", "N"),
    "as": ("M", "S", "N", "COUPE", "J1", "J2", "J3"),
    "ash": ("H1", "H2", "H3", "H4", "H5", "LINGE"),
}
SPLIT = hours_from("07:30-12:30", "17:30-20:00")


def mixed_ward(language="en"):
    """Each shift of a profession needs one person, and has one every day of January.

    They are named by profession and number, such as `as0`. `ide3` is agency staff, and rests.
    """
    base = preset_settings("fr-8h", "Les Tilleuls")
    added = dict.fromkeys(s for own in SHIFTS.values() for s in own if s not in base.codes_by_id)
    day = hours_from("08:00-16:00", break_minutes=30)
    codes = [
        Code(s, Kind.WORK, Label(*[s.title()] * 2), s, s.title(), "", "#bfe3d0", day) for s in added
    ]
    codes[0] = replace(codes[0], hours=SPLIT)
    training = Code(
        "F", Kind.DUTY, Label("Formation", "Training"), "F", "Form.", "", "#eee0b0", day
    )
    cover = [
        Cover((shift,), Need(1, 1, 1), Group((job,))) for job in SHIFTS for shift in SHIFTS[job]
    ]
    settings = replace(
        base,
        language=language,
        monthly=True,
        week_starts=6,
        cycles=(),
        codes=(*base.shifts, *codes, training, *(c for c in base.codes if not c.is_shift)),
        professions=tuple(Profession(job, job.upper()) for job in SHIFTS),
        skills=(Skill("senior", "Senior"),),
        emergency={},
        cover=(*cover, Cover(("M", "S"), Need(4, 4), Group(("ide", "as")))),
    )
    session = create_ward(Ward(Store(Memory()), Clock(FIRST)), settings, FIRST)
    with session.change("Hired") as edit:
        for job, shifts in SHIFTS.items():
            for number, code in enumerate((*shifts, "-") if job == "ide" else shifts):
                initials, agency = job[-1].upper() + "X" + "ABCDEFG"[number], code == "-"
                home = "M" if agency else code
                nurse = Nurse(f"{job}{number}", initials, initials.title(), "Ann", home, FIRST)
                edit.put(NURSES, replace(nurse, profession=job, agency=agency))
                for period in session.ward.plannings:
                    days = dict.fromkeys(period.days, code if FIRST in period else "-")
                    edit.set_cells(ROSTER, nurse.id, days)
    return session
