"""From a request to a file: the ward is read at once, and the slow drawing is left for later."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from data.errors import WardError
from data.files.writing.csv_file import csv_bytes
from data.files.writing.documents import Chart, RecordSheet, Table
from data.i18n import _, format_moment
from kiosk.files.exporting import tables
from kiosk.files.exporting.charts import chart_of, roster_table
from kiosk.files.exporting.events import nurse_calendar
from kiosk.files.exporting.records import record_sheets, year_table
from kiosk.files.exporting.request import OFFERS, Request
from kiosk.files.places import safe_name
from kiosk.planning.sheet import sheet
from kiosk.planning.version import planning_version
from kiosk.session import Session

_TABLES = {
    "staff": tables.staff,
    "wishes": tables.wishes,
    "balances": tables.balances,
    "recoveries": tables.recoveries,
    "payroll": tables.payroll,
    "record": year_table,
}


@dataclass(frozen=True)
class Export:
    file_name: str
    # Touches no ward, so it may run in the background.
    render: Callable[[], bytes]


def prepare_export(session: Session, request: Request) -> Export:
    offer = OFFERS[request.what]
    if offer.personal:
        session.require_self(request.nurse_id)
    else:
        session.require_supervisor()
    if request.format not in offer.formats:
        raise WardError(
            _(
                "“{what}” cannot be saved as “{format}”. Choose from: {known}.",
                what=_(offer.label),
                format=request.format,
                known=", ".join(offer.formats),
            )
        )
    french = request.for_spreadsheet and session.ward.settings.language == "fr"
    render = partial(_render, _read(session, request), request, french)
    return Export(_file_name(session, request), render)


def _read(session: Session, request: Request) -> Table | Chart | list[RecordSheet] | bytes:
    if request.what == "calendar":
        if request.nurse_id is None:
            raise WardError(_("A calendar is one nurse's: choose her."))
        return nurse_calendar(session, session.ward.nurse(request.nurse_id), request.period)
    if request.what == "roster":
        for_the_wall = request.format == "pdf" and not request.show_absences
        shown = sheet(
            session, request.span(session.ward), draft=request.draft, discreet=for_the_wall
        )
        if request.format == "pdf":
            return _stamped(session, chart_of(shown), request)
        return roster_table(shown) if request.format == "csv" else chart_of(shown)
    if request.what == "record" and request.format == "pdf":
        return record_sheets(session, request)
    return _TABLES[request.what](session, request)


def _stamped(session: Session, chart: Chart, request: Request) -> Chart:
    """So that a sheet on the wall can be told from a newer one."""
    ward = session.ward
    stamp = _(
        "version {version}, printed {moment}",
        version=planning_version(ward, request.span(ward), request.draft),
        moment=format_moment(ward.clock.now()),
    )
    return replace(chart, subtitle=f"{chart.subtitle} · {stamp}")


def _render(
    document: Table | Chart | list[RecordSheet] | bytes, request: Request, french: bool
) -> bytes:
    """The PDF and workbook libraries are slow to load, so only the one needed is."""
    if isinstance(document, bytes):
        return document
    if isinstance(document, Table) and request.format == "csv":
        return csv_bytes(document, french)
    if request.format == "xlsx" and not isinstance(document, list):
        from data.files.writing.xlsx_file import chart_xlsx, table_xlsx

        return chart_xlsx(document) if isinstance(document, Chart) else table_xlsx(document)
    from data.files.writing import chart_pdf, record_pdf, table_pdf

    if isinstance(document, Table):
        return table_pdf.table_pdf(tables.for_paper(document), request.setup)
    if isinstance(document, Chart):
        return chart_pdf.chart_pdf(document, request.setup)
    return record_pdf.records_pdf(document, request.setup)


def _file_name(session: Session, request: Request) -> str:
    ward, offer = session.ward, OFFERS[request.what]
    parts = [_(offer.label)]
    if request.nurse_id:
        parts.append(ward.nurse(request.nurse_id).initials)
    if "year" in offer.asks:
        parts.append(str(request.year_in(ward)))
    elif "month" in offer.asks:
        parts.append(f"{request.month_in(ward).start:%Y-%m}")
    elif request.period:
        parts.append(str(request.period.start))
    return f"{safe_name(' '.join(parts).lower())}.{request.format}"
