"""The command tree of commands.toml, with a ward's own codes, labels and colours."""

import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

from data.records.access import Role
from data.records.codes import Code, Label
from data.records.settings import Look, Settings

TREE_FILE = Path(__file__).with_name("commands.toml")


@dataclass(frozen=True)
class Command:
    id: str
    label: Label
    icon: str = ""
    colour: str | None = None
    key: str = ""
    role: Role = Role.VISITOR
    places: tuple[str, ...] = ()
    action: str = ""
    section: str = ""  # The first-level group under which the menu lists it, if not its own.
    code: Code | None = None  # What it paints.
    children: tuple["Command", ...] = ()

    def walk(self) -> Iterator["Command"]:
        """Every group and command below this one."""
        for child in self.children:
            yield child
            yield from child.walk()

    def is_for(self, role: Role) -> bool:
        ranks = list(Role)
        return bool(self.action) and ranks.index(role) >= ranks.index(self.role)

    def placed(self, place: str, role: Role) -> list["Command"]:
        return [each for each in self.walk() if place in each.places and each.is_for(role)]


def command_tree(settings: Settings) -> Command:
    return _adapt(_read(TREE_FILE), settings)


@cache
def _read(path: Path) -> Command:
    root = Command("", Label("", ""))
    return _parse("", {"fr": "", "en": "", **tomllib.loads(path.read_text("utf-8"))}, root)


def _parse(name: str, table: dict[str, Any], parent: Command) -> Command:
    own = {key: value for key, value in table.items() if not isinstance(value, dict)}
    command = Command(
        name,
        Label(own.pop("fr"), own.pop("en")),
        role=Role(own.pop("role", parent.role)),
        places=tuple(own.pop("places", parent.places)),
        **own,
    )
    below = (_parse(key, each, command) for key, each in table.items() if isinstance(each, dict))
    return replace(command, children=tuple(below))


def _adapt(command: Command, settings: Settings) -> Command:
    children: list[Command] = []
    for child in command.children:
        if child.action == "codes":
            children += (_painting(child, code) for code in settings.codes)
        else:
            children.append(_adapt(child, settings))
    look = settings.palette.get(command.id, Look())
    label, colour = look.label or command.label, look.colour or command.colour
    return replace(command, label=label, colour=colour, children=tuple(children))


def _painting(model: Command, code: Code) -> Command:
    return replace(
        model,
        id=f"paint-{code.id}",
        label=code.label,
        colour=code.colour,
        key=code.key.lower(),
        action=f"paint {code.id}",
        code=code,
    )
