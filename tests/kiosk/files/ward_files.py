"""Importing and exporting in one call."""

import csv
import io

from kiosk.files.exporting.request import Request
from kiosk.files.exporting.run import prepare_export
from kiosk.files.importing.preview import Choices
from kiosk.files.importing.run import open_source, preview_import, run_import
from kiosk.planning.drafts import set_days
from tests.data.files.saved import as_csv, saved


def source(folder, content):
    return open_source(saved(folder, as_csv(content) if isinstance(content, list) else content))


def bring(session, kind, folder, content, **choices):
    return run_import(session, kind, source(folder, content), Choices(**choices))


def preview(session, kind, folder, content, **choices):
    return preview_import(session, kind, source(folder, content), Choices(**choices))


def export(session, what, format="csv", **options):
    return prepare_export(session, Request(what, format, **options)).render()


def table(session, what, **options):
    text = export(session, what, **options).decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text)))


def put_days(session, nurse, days):
    with session.change("Set") as edit:
        set_days(edit, {(nurse.id, day): code for day, code in days.items()})
