"""Give each column of a grid its date, from its heading, the title or a date that was asked."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise

from data.errors import WardError
from data.files.reading.dates import Written, read_dates
from data.files.reading.grids.day_row import DayRow
from data.files.reading.grids.day_words import LONGEST_GAP, gap
from data.files.reading.grids.title import Mention, months_in, years_in
from data.files.reading.layout import LayoutError
from data.files.reading.sheet import Cell
from data.i18n import _, format_date

# A column of a printed form may be a day that its month lacks, such as 30 February: None.
Dates = dict[int, date | None]
_SEASON = timedelta(92)


class UndatedError(WardError):
    """The grid's dates cannot be worked out: ask for the date of its first column."""


@dataclass
class Clues:
    # The grid's own title, then the sheet's name, then the file's.
    titles: list[str]
    today: date
    start: date | None = None
    # The dates of the grid above this one, on the same sheet.
    above: list[date] | None = None
    month_first: bool | None = None
    # The ward's own professions, folded: a row that holds only one of them is a heading.
    professions: Collection[str] = ()


def date_columns(heading: DayRow, clues: Clues, notes: list[str]) -> Dates:
    if heading.days[heading.first].year:
        return _whole_dates(heading, clues, notes)
    days = _day_first(list(heading.days.values()))
    _check_order(list(heading.days), days)
    if clues.start:
        dates = _lay_out(heading, days, _month_from_start(heading, days, clues.start))
        if clash := _weekday_clash(heading, dates):
            notes.append(clash)
        return dates
    months = _first_months(heading, days, clues, notes)
    layouts = [_lay_out(heading, days, month) for month in months]
    fitting = [dates for dates in layouts if not _weekday_clash(heading, dates)]
    if len(fitting) == 1:
        return fitting[0]
    if current := _of_the_season(fitting, clues.today):
        year = min(filter(None, current.values())).year
        notes.append(heading.first.says(_("no year is given, so {year} is assumed.", year=year)))
        return current
    cause = _weekday_clash(heading, layouts[0]) if len(layouts) == 1 else None
    raise UndatedError(
        cause or heading.first.says(_("the month and year of these days are unsure."))
    )


def _of_the_season(layouts: list[Dates], today: date) -> Dates | None:
    """Of one month in several years, the one that the ward is now planning."""
    firsts = {day: it for it in layouts if (day := min(filter(None, it.values()), default=None))}
    near = [it for day, it in firsts.items() if day and abs(day - today) <= _SEASON]
    return near[0] if near and len({day.month for day in firsts if day}) == 1 else None


def _whole_dates(heading: DayRow, clues: Clues, notes: list[str]) -> Dates:
    start, month_first = clues.start, clues.month_first
    first = heading.days[heading.first]
    if start and month_first is None and first.as_date() != first.swapped().as_date():
        month_first = {first.as_date(): False, first.swapped().as_date(): True}.get(start)
    dates = {cell: day for cell, it in heading.days.items() if (day := it.as_date())}
    if len(dates) < len(heading.days) or any(it.swappable for it in heading.days.values()):
        dates = read_dates(heading.days, notes, month_first=month_first, running=True)
    seen: set[date] = set()
    for cell, day in dates.items():
        if day in seen:
            raise cell.error(_("{day} has two columns.", day=format_date(day)))
        seen.add(day)
    if start and start != dates[heading.first]:
        raise heading.first.error(
            _("the file gives its own dates, and does not start on {day}.", day=format_date(start))
        )
    return {cell.column: day for cell, day in dates.items()}


def _day_first(days: list[Written]) -> list[Written]:
    """Of 03/01, 03/02, 03/03, the figure that moves is the day."""
    if len({day.day for day in days}) < len({day.month for day in days}):
        return [day.swapped() for day in days]
    return days


def _check_order(cells: list[Cell], days: list[Written]) -> None:
    for cell, (before, day) in zip(cells[1:], pairwise(days), strict=True):
        if not 0 < gap(before, day) <= LONGEST_GAP:
            message = _("day {day} cannot follow day {before}.", day=day.day, before=before.day)
            raise LayoutError(cell.says(message))


def _offsets(days: list[Written]) -> list[int]:
    """How many months after the first column's each column is."""
    offsets = [0]
    for before, day in pairwise(days):
        offsets.append(offsets[-1] + (day.day < before.day))
    return offsets


def _index(year: int, month: int) -> int:
    return year * 12 + month - 1


def _lay_out(heading: DayRow, days: list[Written], first_month: int) -> Dates:
    dates: Dates = {}
    for cell, day, offset in zip(heading.days, days, _offsets(days), strict=True):
        year, month = divmod(first_month + offset, 12)
        dates[cell.column] = Written(day.day, month + 1).in_year(year)
    return dates


def _month_from_start(heading: DayRow, days: list[Written], start: date) -> int:
    month = _index(start.year, start.month)
    if start.day == days[0].day and days[0].month in (None, start.month):
        return month
    if start.day == 1 and _offsets(days)[-1] and not days[0].month:
        return month - 1
    message = _(
        "the first day is “{text}”, which cannot be {day}.",
        text=heading.first.text,
        day=format_date(start),
    )
    raise UndatedError(heading.first.says(message))


def _first_months(heading: DayRow, days: list[Written], clues: Clues, notes: list[str]) -> set[int]:
    """The months in which the first column may fall."""
    years = [year for title in clues.titles for year in years_in(title)][:1]
    years = years or [clues.today.year + step for step in (-1, 0, 1)]
    mentions = months_in(clues.titles[0])
    if not mentions and clues.above:
        return {_month_below(days[0].day, clues.above)}
    mentions = mentions or next(filter(None, map(months_in, clues.titles[1:])), [])
    if not mentions and not days[0].month:
        mentions = next(filter(None, (months_in(it, far=True) for it in clues.titles)), [])
    for it in mentions if not days[0].month else ():
        if it.foreign:
            month = format_date(date(2000, it.month, 1), "LLLL")
            notes.append(_("“{text}” is read as {month}.", text=it.foreign, month=month))
    if days[0].month:
        mentions = [it for it in mentions if it.month == days[0].month][:1]
        mentions = [Mention(days[0].month, mentions[0].year if mentions else None, days[0].day)]
    offsets = _offsets(days)
    if exact := [it for it in mentions if it.day == days[0].day]:
        mentions, main = exact[:1], 0
    elif offsets[-1] and len({it.month for it in mentions}) == offsets[-1] + 1:
        named = {it.month % 12 for it in mentions}
        mentions, main = [it for it in mentions if it.month - 1 not in named][:1] or mentions[:1], 0
    else:
        main = max(offsets, key=offsets.count)
    return {
        _index(year, it.month) - main
        for it in mentions
        for year in ([it.year] if it.year else years)
    }


def _month_below(first: int, above: list[date]) -> int:
    """An untitled grid goes on from the one above, or else repeats its days for other nurses."""
    following = above[-1] + timedelta(1)
    goes_on = first != above[0].day or (following.day == first and len(above) < 28)
    day = following if goes_on else above[0]
    return _index(day.year, day.month) + (first < day.day)


def _weekday_clash(heading: DayRow, dates: Dates) -> str | None:
    for cell in heading.days:
        day, weekdays = dates[cell.column], heading.weekdays.get(cell.column)
        if day and weekdays and day.weekday() not in weekdays:
            return cell.says(_("the sheet's weekday does not match {day}.", day=format_date(day)))
    return None
