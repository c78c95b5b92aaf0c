"""A sheet's rows under their headings, each with the totals that are printed below it."""

from itertools import groupby
from typing import NamedTuple

from data.i18n import N_, _
from data.records.settings import Settings
from kiosk.planning.cover import Post
from kiosk.planning.sheet import Row, Sheet, Team

_TEAMS = {Team.DAY: N_("Day"), Team.NIGHT: N_("Night"), Team.AGENCY: N_("Agency")}


class Block(NamedTuple):
    label: str
    rows: list[Row]
    posts: list[Post]


def blocks(sheet: Sheet) -> list[Block]:
    """A profession's totals follow its last row. With no professions, each team has its own."""
    found = []
    if not sheet.settings.professions:
        for team in Team:
            rows = [row for row in sheet.rows if row.team is team]
            posts = [p for p in sheet.totals if Team(sheet.codes[p.shift].night) is team]
            found.append(Block(_(_TEAMS[team]), rows, posts))
        return [block for block in found if block.rows or block.posts]
    for profession in (*(each.id for each in sheet.settings.professions), "", None):
        hers = (row for row in sheet.rows if row.profession == profession)
        teams = [list(rows) for _team, rows in groupby(hers, key=lambda row: row.team)]
        found += [Block(heading_of(sheet, rows[0]), rows, []) for rows in teams]
        if posts := [post for post in sheet.totals if post.profession == profession]:
            if not teams:
                found.append(Block(profession_words(sheet.settings, profession), [], []))
            found[-1].posts.extend(posts)
    return found


def heading_of(sheet: Sheet, row: Row) -> str:
    """In a ward with professions: "IDE · Night", or "IDE" if they all work by day."""
    name = profession_words(sheet.settings, row.profession)
    teams = {each.team for each in sheet.rows if each.profession == row.profession}
    return name if teams == {Team.DAY} else f"{name} · {_(_TEAMS[row.team])}"


def profession_words(settings: Settings, profession: str | None) -> str:
    if profession is None:
        return _("Everybody")
    labels = (each.label for each in settings.professions if each.id == profession)
    return next(labels, _("No profession"))
