from msgspec.structs import replace

from data import commands
from data.commands import command_tree
from data.records.access import Role
from data.records.codes import Label
from data.records.settings import Look
from kiosk.wardfile.reading import preset_settings

SETTINGS = preset_settings("grenoble-1987", "Test")


def by_id(settings=SETTINGS):
    return {command.id: command for command in command_tree(settings).walk()}


def test_the_tree_of_the_thesis_is_all_there():
    def below(name):
        return {child.id for child in by_id()[name].children}

    assert {"change", "save", "close", "edit", "print"} <= below("planning")
    assert {"fill", "permute", "record"} <= below("edit")
    assert "quit" in by_id() and len(below("change")) == 3
    assert [each.key for each in by_id()["fill"].children if each.code] == list("msnhcarxe")


def test_ids_and_keys_are_unique():
    everything = list(command_tree(SETTINGS).walk())
    keys = [command.key for command in everything if command.key]
    assert len(by_id()) == len(everything) and len(set(keys)) == len(keys)


def test_a_visitor_is_offered_no_editing():
    tree = command_tree(SETTINGS)
    assert tree.placed("palette", Role.VISITOR) == tree.placed("cell", Role.NURSE) == []
    assert len(tree.placed("tabs", Role.VISITOR)) == 3


def test_a_ward_renames_and_recolours_a_command():
    settings = replace(SETTINGS, palette={"save": Look(Label("Garder", "Keep"), "#112233")})
    assert (str(by_id(settings)["save"].label), by_id(settings)["save"].colour) == (
        "Keep",
        "#112233",
    )


def test_moving_a_command_needs_only_the_file(tmp_path, monkeypatch):
    moved = tmp_path / "commands.toml"
    moved.write_text(commands.TREE_FILE.read_text("utf-8").replace('["foot"]', '["row"]'), "utf-8")
    monkeypatch.setattr(commands, "TREE_FILE", moved)
    assert "auto-fill" in [
        each.id for each in command_tree(SETTINGS).placed("row", Role.SUPERVISOR)
    ]
