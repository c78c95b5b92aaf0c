"""The ward's rules on who works the same day: cover, skills and pairs."""

from collections.abc import Iterator

from data.records.rules import Level
from data.records.settings import Settings
from kiosk.rules.board import Board, weight_of
from solver import Apart, ColumnRule, Cover, Together

SKILL_COST = 60
PAIR_COST = 25


def staffing_rules(board: Board) -> list[ColumnRule]:
    return [*_cover(board), *_skills(board), *_pairs(board)]


def _cover(board: Board) -> Iterator[Cover]:
    nobody, everyone = (0,) * len(board.days), len(board.nurses)
    for code, needs in board.needs.items():
        most = tuple(everyone if need.maximum is None else need.maximum for need in needs)
        for rule, minimum, maximum in (
            ("cover_minimum", tuple(need.minimum for need in needs), None),
            ("cover_desired", tuple(need.desired for need in needs), None),
            ("cover_maximum", nobody, most if min(most) < everyone else None),
        ):
            if board.is_on(rule) and (any(minimum) or maximum):
                name, weight = f"{rule}:{code}", board.weight(rule)
                yield Cover(name, weight, frozenset({code}), minimum, maximum, board.counted)


def _skills(board: Board) -> Iterator[Cover]:
    skills = {skill.id: skill for skill in board.settings.skills}
    for need in board.settings.skill_needs:
        code = board.index.get(need.shift)
        if need.level is Level.OFF or code not in board.work or need.skill not in skills:
            continue
        accepted = _standing_in(board.settings, need.skill)
        holders = frozenset(
            row
            for row, nurse in enumerate(board.nurses)
            if accepted.intersection(nurse.skills)
            and (row in board.counted or not skills[need.skill].counts)
        )
        # A shift that is closed that day needs nobody.
        minimum = tuple(need.minimum * (day.desired > 0) for day in board.needs[code])
        weight = weight_of(need.level, SKILL_COST)
        yield Cover(f"skill:{code}:{need.skill}", weight, frozenset({code}), minimum, None, holders)


def _standing_in(settings: Settings, skill: str) -> set[str]:
    """That skill, those that may stand in for it, and those that may stand in for them."""
    found = {skill}
    while more := {s.id for s in settings.skills if found.intersection(s.stands_in_for)} - found:
        found |= more
    return found


def _pairs(board: Board) -> Iterator[ColumnRule]:
    for pair in board.settings.pairs:
        if pair.level is Level.OFF or not {pair.first, pair.second} <= board.row_of.keys():
            continue
        first, second = board.row_of[pair.first], board.row_of[pair.second]
        weight = weight_of(pair.level, PAIR_COST)
        if not pair.together:
            yield Apart(f"apart:{second}", weight, first, second, board.work)
            continue
        # Whoever works more cannot always have the other beside her.
        for one, other in ((first, second), (second, first)):
            if board.nurses[one].fte <= board.nurses[other].fte:
                yield Together(f"together:{other}", weight, one, other, board.work)
