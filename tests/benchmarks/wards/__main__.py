"""Fills two periods in a row for each ward, and has the plain checker judge the exports.

Usage: python -m tests.benchmarks.wards [--only NAME] [--seconds 10] [--seed N] [--keep FOLDER]

Exits 1 if a hard rule is broken, by the checker's account or the product's, or a command fails.
"""

import argparse
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

from tests.benchmarks.wards.cases import CASES
from tests.benchmarks.wards.command_line import Refused, roulement, set_up
from tests.checkers.ward_file import Breach, breaches, read_roster

LINE = "{:<20} {:>6}  {:<24} {:>4} {:>8} {:>9} {:>7}"
BREACHES_SHOWN = 20


def fill(case, folder, planning, options):
    """The exit status and the wall seconds of one fill."""
    started = perf_counter()
    search = ["--seconds", options.seconds, "--seed", options.seed]
    done = roulement(case, folder, "fill", "--planning", planning, *search, "--accept")
    return done.returncode, perf_counter() - started


def granted_days_moved(case, roster):
    for (who, day), letter in case.granted().items():
        if roster.letters[who][day] != letter:
            yield Breach(day, "granted", who, f"{letter} became {roster.letters[who][day]}")


def is_granted(wish, letter, ward):
    if wish == "off":
        return letter not in ward.codes
    return letter != wish.removeprefix("not ") if wish.startswith("not ") else letter == wish


def run(case, folder, options):
    """Prints the ward's two lines, and says whether it passed."""
    set_up(case, folder)
    fills = [fill(case, folder, planning, options) for planning in (1, 2)]
    exports = [roulement(case, folder, "export", "roster", "--planning", n) for n in (1, 2)]
    roster = read_roster([done.stdout.removeprefix("\ufeff") for done in exports])
    if roster.periods != case.periods():
        raise Refused("export roster: these are not the days of the ward's first two periods")
    ward, staff = case.ward(), case.staff()
    found = [*breaches(ward, staff, roster), *granted_days_moved(case, roster)]
    for number, (period, (status, seconds)) in enumerate(zip(roster.periods, fills, strict=True)):
        # A breach across the seam is counted in the period where it begins.
        broken = sum((breach.day > roster.periods[0][-1]) == number for breach in found)
        wishes = case.wishes_in(period)
        granted = sum(is_granted(w, roster.letters[who][day], ward) for who, day, w, _ in wishes)
        share = f"{granted}/{len(wishes)}" if wishes else "-"
        dates = f"{period[0]} to {period[-1]}"
        print(LINE.format(case.name, len(staff), dates, status, broken, share, f"{seconds:.1f}"))
    for breach in found[:BREACHES_SHOWN]:
        print("   ", *breach, file=sys.stderr)
    return not found and not any(status for status, _seconds in fills)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--only", action="append", choices=[case.name for case in CASES])
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seed", type=int, default=0, help="of the search; the wards are fixed")
    parser.add_argument("--keep", type=Path, help="leave each ward's data under this folder")
    options = parser.parse_args()
    sys.stdout.reconfigure(line_buffering=True)
    print(LINE.format("ward", "people", "period", "exit", "breaches", "wishes", "seconds"))
    passed = True
    with TemporaryDirectory() as scratch:
        for case in CASES:
            if options.only and case.name not in options.only:
                continue
            try:
                passed &= run(case, (options.keep or Path(scratch)) / case.name, options)
            except Refused as refusal:
                print(f"{case.name}: {refusal}", file=sys.stderr)
                passed = False
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
