"""Lists the hard rules that exported rosters break, from the ward file and staff list alone.

Days outside the rosters are unknown: an upper limit is judged on the days that are known, and a
lower limit only where all its days are.
"""

from tests.checkers.ward_file import built_in, cover, sentences
from tests.checkers.ward_file.reading import Breach, read_roster, read_staff, read_ward, rows

__all__ = ["Breach", "breaches", "check_files", "read_roster", "read_staff", "read_ward"]


def breaches(ward, staff, roster):
    found = list(cover.breaches(ward, staff, roster))
    for row in rows(ward, staff, roster):
        found += built_in.breaches(row)
        found += sentences.breaches(row)
    return sorted(found)


def check_files(ward_file, staff_file, roster_files):
    """The breaches in the rosters of consecutive periods, the first being the ward's first."""
    ward, staff, *rosters = (
        path.read_text(encoding="utf-8-sig") for path in [ward_file, staff_file, *roster_files]
    )
    return breaches(read_ward(ward), read_staff(staff), read_roster(rosters))
