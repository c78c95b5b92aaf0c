import re
from io import BytesIO

from pypdf import PdfReader

from kiosk.files.exporting.request import Request
from kiosk.files.exporting.run import prepare_export
from kiosk.planning import drafts
from tests.wards import START, empty_ward, hire


def test_the_wall_sheet_has_its_date_and_a_version_that_follows_the_planning():
    boss = empty_ward()
    nurse, period = hire(boss, "ANN"), boss.ward.planning(1)

    def version():
        pdf = prepare_export(boss, Request("roster", "pdf", period)).render()
        text = PdfReader(BytesIO(pdf)).pages[0].extract_text()
        return re.search(r"version (\w{6}), printed 4 Jan 2027 \d\d:\d\d", text)[1]

    first = version()
    drafts.paint(boss, period, {(nurse.id, START): "C"})
    assert version() == first
    drafts.save(boss, period)
    assert version() != first
