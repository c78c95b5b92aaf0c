"""The ward's cover entries, with their overrides."""

from collections import defaultdict

from tests.checkers.ward_file.reading import Breach

LEVELS_IN_BLANK = {"minimum": "always", "desired": "usual", "maximum": "always"}


def entries_on(ward, day):
    """Of the entries with the same shifts, people and level, those that name the day closest."""
    rivals = defaultdict(list)
    for entry in ward.settings.get("cover", []):
        if closeness := ward.closeness(entry.get("days"), day):
            key = frozenset(entry["shifts"]), frozenset(entry.get("who", [])), entry.get("level")
            rivals[key].append((closeness, entry))
    for group in rivals.values():
        closest = max(closeness for closeness, _entry in group)
        yield from (entry for closeness, entry in group if closeness == closest)


def hard_limits(ward, entry):
    """The entry's figures that must hold. Its own level is that of its minimum and maximum."""
    for limit, level in LEVELS_IN_BLANK.items():
        level = ward.settings.get("rules", {}).get(f"cover_{limit}", {}).get("level", level)
        if limit != "desired":
            level = entry.get("level", level)
        if limit in entry and level == "always":
            yield limit, entry[limit]


def breaches(ward, staff, roster):
    for day in roster.days:
        for entry in entries_on(ward, day):
            present = sum(
                roster.letters.get(person.initials, {}).get(day) in entry["shifts"]
                for person in staff
                if person.is_among(entry) and person.start <= day <= person.end
            )
            for limit, figure in hard_limits(ward, entry):
                if present > figure if limit == "maximum" else present < figure:
                    detail = f"{present} on {'+'.join(entry['shifts'])}, for {figure}"
                    yield Breach(day, f"cover_{limit}", " ".join(entry.get("who", [])), detail)
