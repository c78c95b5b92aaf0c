"""Sets a ward up in a folder, and drives it as a script would."""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.benchmarks.wards.cases import ROOT

RULES_BROKEN = 1


class Refused(Exception):
    """A command did not do its work."""


def roulement(case, folder, *words):
    """Runs a command on the ward's first day. Any failure but broken rules raises."""
    command = [sys.executable, ROOT / "main.py", "--data", folder, "--today", case.start, *words]
    done = subprocess.run(
        [*map(str, command), "--lang", "en"], capture_output=True, encoding="utf-8"
    )
    # Python also exits 1 when it crashes.
    if done.returncode not in (0, RULES_BROKEN) or "Traceback" in done.stderr:
        raise Refused(f"{' '.join(map(str, words))}: exit {done.returncode}\n{done.stderr}")
    return done


def set_up(case, folder):
    """Creates the ward, with its staff and two periods of leave, duties and wishes."""
    roulement(case, folder, "init", "--settings", case.ward_file, "--start", case.start)
    roulement(case, folder, "import", "staff", case.staff_file)
    roulement(case, folder, "import", "roster", case.granted_file)
    if case.wishes:
        rows = [row for period in case.periods() for row in case.wishes_in(period)]
        lines = ["initials,date,wish,points", *(",".join(map(str, row)) for row in rows)]
        with TemporaryDirectory() as scratch:
            file = Path(scratch) / "wishes.csv"
            file.write_text("\n".join(lines))
            roulement(case, folder, "import", "wishes", file)
