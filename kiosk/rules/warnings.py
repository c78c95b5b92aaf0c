"""What the rules say of the ward's own codes and cycles, before any day holds them."""

from collections.abc import Iterator

from data.i18n import _
from data.records.codes import Code
from data.records.settings import Settings
from kiosk.rules.builtin.day_length import day_length, length_fault, split_day, split_fault
from kiosk.rules.builtin.working_time import CYCLE_LENGTH


def code_warnings(settings: Settings, code: Code) -> Iterator[str]:
    for definition, fault_of in ((day_length, length_fault), (split_day, split_fault)):
        rule = definition.applied(settings)
        if rule.is_on and code.is_work and (fault := fault_of(rule, code.hours, code.night)):
            yield _(
                "The code “{name}” breaks the rule “{rule}”: {fault}",
                name=code.label,
                rule=rule.title,
                fault=fault,
            )


def long_cycles(settings: Settings) -> Iterator[str]:
    rule = CYCLE_LENGTH.applied(settings)
    for cycle in settings.cycles if rule.is_on else ():
        if (weeks := len(cycle.days) // 7) > rule.whole("weeks"):
            yield _(
                "The cycle “{name}” lasts {weeks} weeks, for {limit} at most.",
                name=cycle.name,
                weeks=weeks,
                limit=rule.whole("weeks"),
            )


def warnings(settings: Settings) -> Iterator[str]:
    for code in settings.codes:
        yield from code_warnings(settings, code)
    yield from long_cycles(settings)
