"""The cost of the limits on any seven days, added up day by day."""

from solver.kernels.arrays import Array, Rolling
from solver.kernels.jit import helper, inline


@inline
def remember(week: int, code: int) -> int:
    """A `week` holds the last seven codes, a byte each, the latest lowest."""
    return ((week << 8) | code) & (2**56 - 1)


@inline
def has_rolling(rolling: Rolling, nurse: int) -> bool:
    return rolling.weight[nurse, 0] > 0


@inline
def _hours_over(rolling: Rolling, nurse: int, day: int, minutes: int) -> int:
    cost = 0
    for rule in range(rolling.limit.shape[1]):
        if minutes > rolling.limit[nurse, rule] and day < rolling.until[nurse, rule]:
            cost += (minutes - rolling.limit[nurse, rule] + 59) // 60 * rolling.weight[nurse, rule]
    return cost


@helper
def _fullest(spans: Array, codes: int, today: int, ago: int) -> tuple[int, int]:
    """The most minutes in a week that opened `ago` days back, without and with today's."""
    without, with_today, opening = 0, 0, (codes >> 8 * ago) & 255
    for first in range(spans.shape[2]):
        opens, closes = spans[today - ago, opening, first, 0], spans[today - ago, opening, first, 2]
        if first and opens == spans[today - ago, opening, first, 1]:
            continue
        worked = 0
        for back in range(ago, -1, -1):
            without = max(without, worked)
            code = (codes >> 8 * back) & 255
            for span in range(spans.shape[2]):
                start, end = spans[today - back, code, span, 0], spans[today - back, code, span, 1]
                worked += max(0, min(end, closes) - max(start, opens))
        with_today = max(with_today, worked)
    return without, with_today


@inline
def rolling_step(rolling: Rolling, nurse: int, week: int, day: int, code: int, latest: int) -> int:
    """What that day's code adds to the weeks that opened `latest` to 7 days before."""
    table, today = rolling.table[nurse], rolling.first + day
    if not rolling.minutes[table, today, code]:
        return 0
    codes, whole, cost = (week << 8) | code, 0, 0
    starts = rolling.spans[table, today, code, 0, 0]
    for ago in range(8):
        opening = (codes >> 8 * ago) & 255
        minutes = rolling.minutes[table, today - ago, opening]
        whole += minutes
        over = minutes and whole > rolling.limit[nurse, 0] and ago >= latest
        if over and starts < rolling.spans[table, today - ago, opening, -1, 2]:
            without, with_today = _fullest(rolling.spans[table], codes, today, ago)
            cost += _hours_over(rolling, nurse, day, with_today)
            cost -= _hours_over(rolling, nurse, day, without)
    return cost


@helper
def rolling_cost(rolling: Rolling, nurse: int, row: Array, first: int, stop: int) -> int:
    """The rolling limits' cost on these days and the week that follows."""
    cost, week, days = 0, 0, len(row)
    for day in range(first - 7, stop + 7):
        if day < 0:
            code = rolling.before[nurse, day + 7]
        else:
            code = row[day] if day < days else rolling.after[nurse, day - days]
        if day >= first:
            cost += rolling_step(rolling, nurse, week, day, code, max(0, day - days + 1))
        week = remember(week, code)
    return cost


@helper
def rolling_closing(rolling: Rolling, nurse: int, week: int, days: int) -> int:
    """What the fixed days add after a row of that many `days`, which ends with `week`."""
    cost = 0
    for later in range(7):
        code = rolling.after[nurse, later]
        cost += rolling_step(rolling, nurse, week, days + later, code, later + 1)
        week = remember(week, code)
    return cost
