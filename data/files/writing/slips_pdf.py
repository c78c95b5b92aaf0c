"""A sheet of slips to cut out, each with a name and a one-time code."""

from datetime import date

from data.files.writing import inks
from data.files.writing.documents import PageSetup
from data.files.writing.paper import MARGIN, Box, Paper
from data.i18n import _, format_date

_ACROSS, _DOWN = 2, 6
_PADDING = 4.0


def slips_pdf(ward_name: str, slips: list[tuple[str, str]], last_day: date) -> bytes:
    paper = Paper(_("PIN slips"), PageSetup(), landscape=False)
    top = 0.0
    for index, (name, code) in enumerate(slips):
        row, column = divmod(index % (_ACROSS * _DOWN), _ACROSS)
        if row == column == 0:
            top = paper.new_page(_("PIN slips"), _("Cut them out, and hand each one in person"))
        width, height = paper.width / _ACROSS, (paper.bottom - top) / _DOWN
        box = Box(MARGIN + column * width, top + row * height, width, height)
        _slip(paper, box, ward_name, name, code, last_day)
    return paper.finished()


def _slip(paper: Paper, box: Box, ward_name: str, name: str, code: str, last_day: date) -> None:
    def line(down: float, height: float) -> Box:
        return Box(box.x + _PADDING, box.y + down, box.width - 2 * _PADDING, height)

    paper.fill(box, inks.PAPER)
    paper.write(line(3, 4), ward_name, size=8, ink=inks.MUTED)
    paper.write(line(7, 7), name, size=13, bold=True)
    paper.write(line(15, 11), f"{code[:4]} {code[4:]}", size=22, bold=True)
    paper.write(line(27, 4.5), _("At the kiosk, tap “Sign in”, then your name."))
    paper.write(line(31.5, 4.5), _("Type this code, then choose your own PIN."))
    until = _("It works once, until {day}.", day=format_date(last_day, "d MMMM y"))
    paper.write(line(36, 4.5), until, ink=inks.MUTED)
