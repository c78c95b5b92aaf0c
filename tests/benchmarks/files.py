"""How long files take: the usual ones, the largest that are accepted, and refusals."""

import io
import time
import zipfile
from datetime import timedelta
from itertools import islice, product
from pathlib import Path
from string import ascii_uppercase
from tempfile import TemporaryDirectory

from data.errors import WardError
from data.files.reading import limits
from tests.data.files.saved import as_csv, as_xlsx
from tests.kiosk.files.ward_files import bring, export, preview
from tests.wards import empty_ward, sample_ward


def timed(label, work, *arguments, **options):
    started, outcome = time.perf_counter(), "done"
    try:
        work(*arguments, **options)
    except WardError as error:
        outcome = f"refused: {error}"
    print(f"{time.perf_counter() - started:6.2f} s  {label}: {outcome}", flush=True)


def staff(count):
    initials = map("".join, islice(product(ascii_uppercase, repeat=3), count))
    return [["initials", "last_name", "first_name"], *([it, it.title(), "Ann"] for it in initials)]


def inflated():
    file = io.BytesIO(as_xlsx(staff(1)))
    with zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", bytes(2 * limits.UNPACKED_BYTES))
    return file.getvalue()


def usual(folder):
    session = sample_ward()
    timed("wall sheet of 42 nurses, PDF, first of the run", export, session, "roster", "pdf")
    timed("42 records, PDF", export, session, "record", "pdf", year=2026)
    timed("payroll, xlsx", export, session, "payroll", "xlsx")
    workbook = export(session, "roster", "xlsx")
    timed("preview of 42 nurses by 28 days, xlsx", preview, session, "roster", folder, workbook)


def largest(folder):
    timed("import 1,000 nurses", bring, empty_ward(), "staff", folder, staff(limits.NURSES))
    session = empty_ward()
    timed("import 500 nurses", bring, session, "staff", folder, staff(500))
    first, nurses = session.ward.planning(2).start, session.ward.nurses()
    wishes = [[it.initials, first + timedelta(n), "off"] for it in nurses for n in range(10)]
    wishes.insert(0, ["initials", "date", "wish"])
    timed("import 5,000 wishes", bring, session, "wishes", folder, wishes)
    days = [first - timedelta(n) for n in reversed(range(365))]
    year = [["initials", *days], *([it.initials, *"MMSS-" * 73] for it in nurses)]
    timed("import 500 nurses by 365 days", bring, session, "roster", folder, year)


def refusals(folder):
    files = {
        "CSV of 21 MB": bytes(21 * limits.MEGABYTE),
        "CSV of a million rows": as_csv(staff(1)) + b"ABC,Roy,Eve\n" * 10**6,
        "CSV of 5,000 nurses": as_csv(staff(5000)),
        "xlsx of 17,000 rows": as_xlsx(staff(17_000)),
        "xlsx that unpacks to 200 MB": inflated(),
    }
    for label, content in files.items():
        timed(label, bring, empty_ward(), "staff", folder, content)


if __name__ == "__main__":
    with TemporaryDirectory() as name:
        for part in (usual, refusals, largest):
            part(Path(name))
