"""Suggestions as a ward file, with their evidence in comments."""

from collections.abc import Iterator
from textwrap import wrap

from data.i18n import _
from data.records.cycles import Cycle
from data.records.own_rules import Sentence
from kiosk.settings.cover.rows import CoverRow, blank_row
from kiosk.suggest.accepting import settings_with
from kiosk.suggest.suggestion import BuiltIn, NewContract, NewCycle, Suggestion, Suggestions, Topic
from kiosk.ward import Ward
from kiosk.wardfile.toml_text import WIDTH, toml_text
from kiosk.wardfile.writing import document_of


def suggestions_file(ward: Ward, found: Suggestions) -> str:
    """A list in a ward file replaces the ward's, so each also holds the present entries."""
    return "\n".join(_parts(ward, found))


def _parts(ward: Ward, found: Suggestions) -> Iterator[str]:
    contracts = [each for each in found.items if isinstance(each.change, NewContract)]
    # An import leaves the contracts out.
    after = settings_with(ward.settings, found, contracts)
    document = document_of(after, ward.nurses())
    yield _comment(found.source) + toml_text({"name": after.name})
    if contracts:
        text = _(
            "A ward file holds no contracts. “roulement suggest --accept” applies these; without "
            "them, a new rule on hours is only kept if possible."
        )
        yield _comment(text) + "#\n" + "".join(map(_explained, contracts))
    for each in found.items:
        if isinstance(each.change, BuiltIn):
            table = {each.change.id: document["rules"][each.change.id]}
            yield _explained(each) + toml_text({"rules": table})
    if found.about(Topic.CYCLES):
        yield _comment(
            _(
                "An import lays cycles out afresh from planning 1. “roulement suggest --accept” "
                "keeps the days planned, and each person's place in her cycle."
            )
        )
    reasons = {_key(each): each for each in found.items}
    lists: dict[str, list[object]] = {
        "rule": [rule.id for rule in after.own_rules],
        "cover": [blank_row(entry).key for entry in after.cover],
        "cycle": [cycle.id for cycle in after.cycles if cycle.days],
    }
    for name, keys in lists.items():
        if any(key in reasons for key in keys):
            for key, entry in zip(keys, document[name], strict=True):
                reason = reasons.pop(key, None)
                yield (_explained(reason) if reason else "") + toml_text({name: [entry]})


def _key(suggestion: Suggestion) -> object:
    match suggestion.change:
        case Sentence(id=key) | NewCycle(cycle=Cycle(id=key)):
            return key
        case CoverRow() as row:
            return row.key
    return None


def _explained(suggestion: Suggestion) -> str:
    return _comment(suggestion.text) + _comment(suggestion.evidence, "#   ")


def _comment(text: str, lead: str = "# ") -> str:
    plain = "".join(letter if letter.isprintable() else " " for letter in text)
    return "".join(f"{lead}{line}\n" for line in wrap(plain, WIDTH))
