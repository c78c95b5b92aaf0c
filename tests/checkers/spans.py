"""Arithmetic on spans of real time: pairs of minutes since the epoch."""

from datetime import datetime, time, timedelta

HOUR = 60
WEEK = 168 * HOUR
FOREVER = float("inf")


def clock_ranges(ranges):
    """`["21:00-07:00"]` as minutes from the day's midnight: `[(1260, 1860)]`."""
    found, latest = [], 0
    for text in ranges:
        start, end = (int(part[:-3]) * HOUR + int(part[-2:]) for part in text.split("-"))
        while start < latest:
            start += 24 * HOUR
        while end <= start:
            end += 24 * HOUR
        found.append((start, end))
        latest = end
    return found


def instant(day, zone, minutes=0):
    """When the zone's clocks show so many minutes after the day's midnight."""
    shown = datetime.combine(day, time(), zone) + timedelta(minutes=minutes)
    return round(shown.timestamp() / 60)


def real_spans(day, zone, ranges):
    return [(instant(day, zone, a), instant(day, zone, b)) for a, b in clock_ranges(ranges)]


def without_break(spans, minutes):
    """The spans, less a break in the middle of the longest."""
    if not minutes:
        return spans
    start, end = longest = max(spans, key=lambda span: span[1] - span[0])
    pause = (start + end - minutes) / 2
    others = [span for span in spans if span != longest]
    return sorted([*others, (start, pause), (pause + minutes, end)])


def minutes_within(spans, start=-FOREVER, end=FOREVER):
    return sum(max(0, min(b, end) - max(a, start)) for a, b in spans)


def minutes_in_week_from(spans, start):
    """The fullest 168 hours always start with a span, so those are the only ones to look at."""
    return minutes_within(spans, start, start + WEEK)


def has_long_rest(spans, start, end, length, inside):
    """Whether a rest of `length` minutes has `inside` of them between start and end."""
    rests, free_from = [], -FOREVER
    for a, b in sorted(spans):
        rests.append((free_from, a))
        free_from = max(free_from, b)
    rests.append((free_from, FOREVER))
    return any(b - a >= length and minutes_within([(a, b)], start, end) >= inside for a, b in rests)
