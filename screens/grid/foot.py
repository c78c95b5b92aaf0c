"""Which lines of totals the foot of the grid shows, when it has no room for all."""

from collections.abc import Sequence
from itertools import groupby
from math import ceil

from kiosk.planning.cover import Post

Posts = tuple[Post, ...]


class Foot:
    """Turns from page to page, each of one profession, and fills spare lines with its neighbours.

    A last line stands for all that are not shown.
    """

    def __init__(self) -> None:
        self.page: Posts = ()
        self.arrange((), 1)

    def arrange(self, posts: Sequence[Post], most_lines: int) -> None:
        self._posts = tuple(posts)
        self.pages = [self._posts] if len(posts) <= most_lines else _pages(posts, most_lines - 1)
        self._room = max(map(len, self.pages))
        self.line_count = self._room + self.is_paged
        first = self.page[0] if self.page else None
        self.show(next((page for page in self.pages if first in page), self.pages[0]))

    @property
    def is_paged(self) -> bool:
        return len(self.pages) > 1

    def show(self, page: Posts) -> None:
        start = min(self._posts.index(page[0]), len(self._posts) - self._room) if page else 0
        self.page, self.shown = page, self._posts[start : start + self._room]
        self.hidden = self._posts[:start] + self._posts[start + self._room :]

    def turn_to(self, profession: str | None, shift: str | None = None) -> None:
        """To the page with that shift, or else to any page of that profession."""
        hers = [page for page in self.pages if page and page[0].profession == profession]
        exact = [page for page in hers if Post(shift or "", profession) in page]
        if exact or (hers and self.page not in hers):
            self.show((exact or hers)[0])

    def posts_on(self, line: int) -> Posts:
        """What a line stands for, counted from the top."""
        line = min(line, self.line_count - 1)
        is_last = self.is_paged and line == self.line_count - 1
        return self.hidden if is_last else self.shown[line : line + 1]


def _pages(posts: Sequence[Post], longest: int) -> list[Posts]:
    pages = []
    for _profession, group in groupby(posts, key=lambda post: post.profession):
        hers = tuple(group)
        size = ceil(len(hers) / ceil(len(hers) / longest))
        pages += [hers[at : at + size] for at in range(0, len(hers), size)]
    return pages
