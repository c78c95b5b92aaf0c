"""[rules.X], the rules of the rule book, and [[rule]], the ward's own sentences."""

from typing import Any, get_args

from msgspec.structs import fields, replace

from data.i18n import N_, _
from data.records.own_rules import OwnRule, Per
from data.records.rules import Level, Rule
from data.store.tables import new_id
from kiosk.rules.definition import Definition, Figure
from kiosk.rules.rulebook import RULEBOOK, figure_errors
from kiosk.settings.own_rules import checked_own_rule
from kiosk.wardfile.keys.people import GROUP
from kiosk.wardfile.keys.place import Place
from kiosk.wardfile.keys.tables import Key, Keys, each_written, entries, missing
from kiosk.wardfile.keys.values import (
    FLAG,
    TEXT,
    WHOLE,
    Value,
    choice,
    list_of,
    number,
    table,
    unless_empty,
    whole,
)
from kiosk.wardfile.keys.words import CODE_OR_WORD, DAYS, LEVEL_KEYS

_LEVEL = Keys(*LEVEL_KEYS)
_COUNTS_OF_DAYS = ("days", "shortest", "longest", "weeks")


def _book_rules(raw: Any, at: Place) -> dict[str, Rule]:
    rules = dict(at.settings.rules)
    for rule_id, given in table(raw, at).items():
        if rule_id not in RULEBOOK:
            raise (at / rule_id).unknown(N_("There is no rule “{word}”."), rule_id, RULEBOOK)
        rules[rule_id] = _book_rule(given, at / rule_id, RULEBOOK[rule_id])
    return rules


def _book_rule(raw: Any, at: Place, entry: Definition) -> Rule:
    figures = [figure.key for figure in entry.figures]
    given = dict(table(raw, at, [*_LEVEL.by_name, *figures]))
    values = dict(at.settings.rules.get(entry.id, Rule()).values)
    for figure in (each for each in entry.figures if each.key in given):
        said = given.pop(figure.key)
        if figure.optional and not figure.switch and said is False:
            values.pop(figure.key, None)
        else:
            values[figure.key] = _figure(said, at / figure.key, figure)
    strictest = Level.HARD if Level.HARD in entry.levels else Level.SOFT
    rule = _LEVEL.read(given, at, Rule(strictest, values=values))
    with at.checking({key: key for key in (*_LEVEL.by_name, *figures)}) as check:
        check.errors |= figure_errors(entry.id, entry.setting({entry.id: rule}).values)
        check.require("level", rule.level in entry.levels, _("This rule can only be an aim."))
        check.require("weight", rule.weight > 0, _("Choose how much it matters."))
    return rule


def _figure(raw: Any, at: Place, figure: Figure) -> float:
    if figure.switch:
        return int(FLAG.read(raw, at))
    return (whole if figure.key in _COUNTS_OF_DAYS else number)(raw, at)


def _book_rules_written(rules: dict[str, Rule], at: Place) -> dict[str, Any]:
    written = {}
    for entry in RULEBOOK.values():
        rule = entry.setting(rules)
        # An unset figure is written as false, or the base's would come back on reading.
        written[entry.id] = _LEVEL.write(rule, at) | {
            it.key: it.is_set(rule.values) if it.switch else rule.values.get(it.key, False)
            for it in entry.figures
        }
    return written


def _per(raw: Any, at: Place) -> Per | int:
    return (
        choice({it.value: it for it in Per}).read(raw, at) if type(raw) is str else whole(raw, at)
    )


def _steps_written(steps: tuple[tuple[str, ...], ...], at: Place) -> list[Any]:
    return [step[0] if len(step) == 1 else step for step in list_of(_CODES).write(steps, at)]


_CODES = list_of(CODE_OR_WORD)
# A sentence takes the keys whose field it has, and needs those that have no default.
_SENTENCE_KEYS = (
    Key("name", unless_empty(TEXT)),
    Key("codes", _CODES),
    Key("sequence", Value(list_of(_CODES).read, _steps_written)),
    Key("per", Value(_per, lambda per, _at: per.value if isinstance(per, Per) else per)),
    Key("days", DAYS),
    *(Key(name, WHOLE) for name in ("run", "days_off", "at_least", "at_most", "in_any")),
    Key("who", GROUP),
    Key("except", GROUP, "exempt"),
    *LEVEL_KEYS,
)
SENTENCES = {str(kind.__struct_config__.tag): kind for kind in get_args(OwnRule)}
_KEYS = {
    name: Keys(*(key for key in _SENTENCE_KEYS if key.fields[0] in kind.__struct_fields__))
    for name, kind in SENTENCES.items()
}


def _sentence(entry: dict[str, Any], at: Place) -> OwnRule:
    if "kind" not in entry:
        table(entry, at, ["kind", *(key.name for key in _SENTENCE_KEYS)])
        raise missing(at, "kind")
    name = choice({name: name for name in SENTENCES}).read(entry["kind"], at / "kind")
    kind, keys = SENTENCES[name], _KEYS[name]
    needed = [field.name for field in fields(kind) if field.required and field.name != "id"]
    given = {key: value for key, value in entry.items() if key != "kind"}
    rule = keys.read(given, at, kind(id=new_id(), **dict.fromkeys(needed)))
    for field in needed:
        if getattr(rule, field) is None:
            raise missing(at, keys.of_field[field])
    with at.checking(keys.of_field):
        return checked_own_rule(at.settings, rule)


def _sentence_written(rule: OwnRule, at: Place) -> dict[str, Any]:
    return {"kind": rule.kind, **_KEYS[rule.kind].write(rule, at)}


def _sentences(raw: Any, at: Place) -> tuple[OwnRule, ...]:
    """One that the ward already has keeps its id."""
    own: dict[str, list[OwnRule]] = {}
    for rule in at.before.own_rules:
        own.setdefault(repr(_sentence_written(rule, at)), []).append(rule)
    rules = []
    for entry, here in entries(raw, at):
        rule = _sentence(entry, here)
        same = own.get(repr(_sentence_written(rule, at)))
        rules.append(replace(rule, id=same.pop(0).id) if same else rule)
    return tuple(rules)


BOOK_RULES = Value(_book_rules, _book_rules_written)
OWN_RULES = Value(_sentences, each_written(_sentence_written))
