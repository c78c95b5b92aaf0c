"""From each stored format to the next, on plain documents.

A migration reads one document at a time and knows no record class, so that it stays as it is
however the records change later. The undo file holds documents too, and they go the same way.
"""

from collections.abc import Callable, Iterator
from typing import Any

Document = dict[str, Any]
Tables = dict[str, dict[str, Document]]
ByTable = dict[str, Callable[[Document], Document]]

FORMAT = 2


def upgraded(tables: Tables, version: int) -> Tables:
    for step in range(version, FORMAT):
        changes = _MIGRATIONS[step]
        changes = changes | {"steps": lambda document, by=changes: _step(document, by)}
        tables = {
            name: {key: changes.get(name, dict)(document) for key, document in table.items()}
            for name, table in tables.items()
        }
    return tables | {"file": {"format": {"version": FORMAT}}}


def _step(step: Document, changes: ByTable) -> Document:
    def write(old: Document) -> Document:
        change = changes.get(old["table"], dict)
        return old | {side: old[side] and change(old[side]) for side in ("before", "after")}

    return step | {"writes": [write(each) for each in step["writes"]]}


def _settings_2(old: Document) -> Document:
    """Hours become ranges, cover and skill needs become entries, and cycles get names."""
    gone = ("skill_needs", "former_cycles")
    cover = [entry for shift, needs in old["cover"].items() for entry in _cover_2(shift, needs)]
    return {key: value for key, value in old.items() if key not in gone} | {
        "codes": [_code_2(code) for code in old["codes"]],
        "cover": [*cover, *map(_skill_need_2, old.get("skill_needs", ()))],
        "emergency": {shift: needs.get("emergency", 5) for shift, needs in old["cover"].items()},
        "cycles": list(_cycles_2(old)),
    }


def _code_2(old: Document) -> Document:
    start, end = old.get("start"), old.get("end")
    ranges = [{"start": start, "end": end}] if start and end else []
    kept = {key: value for key, value in old.items() if key not in ("start", "end")}
    return kept | {"hours": {"ranges": ranges}}


def _cover_2(shift: str, old: Document) -> Iterator[Document]:
    """The commonest need holds every day, and the others override it."""
    needs = old["weekdays"]
    usual = max(needs, key=needs.count)
    if any(usual.values()):  # A lone entry that asks for nobody would open it to spare staff.
        yield {"shifts": [shift], "need": usual}
    for first, need in enumerate(needs):
        if need != usual and needs.index(need) == first:
            weekdays = [day for day, each in enumerate(needs) if each == need]
            yield {"shifts": [shift], "need": need, "days": {"weekdays": weekdays}}
    if old.get("holiday"):
        yield {"shifts": [shift], "need": old["holiday"], "days": {"holidays": True}}
    for day, need in old.get("dates", {}).items():
        yield {"shifts": [shift], "need": need, "days": {"dates": [day]}}


def _skill_need_2(old: Document) -> Document:
    return {
        "shifts": [old["shift"]],
        "need": {"minimum": old["minimum"], "desired": old["minimum"]},
        "who": {"skills": [old["skill"]]},
        "level": old.get("level", "hard"),
    }


def _cycles_2(old: Document) -> Iterator[Document]:
    """Each keeps the id of its shift, by which the nurses' lines name it."""
    for code in old["codes"]:
        shift, label = code["id"], code["label"]
        marks = old.get("cycles", {}).get(shift, "")
        former = [each for each in old.get("former_cycles", ()) if each["shift"] == shift]
        if marks or former:
            yield {
                "id": shift,
                "name": label[old.get("language", "fr")] or label["fr"] or label["en"],
                "days": _days_2(shift, marks),
                "shift": shift,
                "by_days": len(marks) == 7,
                "former": [
                    {"before": each["before"], "days": _days_2(shift, each["cycle"])}
                    for each in former
                ],
            }


def _days_2(shift: str, marks: str) -> list[str]:
    return [shift if mark == "1" else "-" for mark in marks]


def _nurse_2(old: Document) -> Document:
    lines = old.get("lines") or [{"since": old["start"], "shift": old["shift"]}]
    return old | {"lines": [line | {"cycle": line["shift"]} for line in lines]}


# By the format that each starts from.
_MIGRATIONS: dict[int, ByTable] = {
    1: {
        "settings": _settings_2,
        "frozen_settings": lambda old: old | {"settings": _settings_2(old["settings"])},
        "nurses": _nurse_2,
    }
}
