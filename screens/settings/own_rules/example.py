"""What a rule forbids, as a strip of the planning's own cells."""

from collections.abc import Iterator
from itertools import groupby

from kivy.metrics import dp
from kivy.uix.widget import Widget

from data.i18n import format_date
from kiosk.settings.rule_examples import Example, ExampleDay
from screens.widgets import Column, Flow, Surface, Swatch, Text

_LONGEST_WHOLE = 8  # A longer strip is shortened,
_LONGEST_STRETCH = {True: 8, False: 2}  # by drawing longer stretches of one code as one cell.


class _Underline(Surface, Widget):
    pass


class ExampleStrip(Column):
    """The days at fault are underlined."""

    def __init__(self, example: Example) -> None:
        self.example = example
        caption = [Text(example.caption, style="small", tone="muted")] if example.caption else []
        cells = Flow(*map(_cell, _stretches(example.days)), spacing=dp(3))
        super().__init__(cells, *caption, spacing=dp(2))


def _stretches(days: tuple[ExampleDay, ...]) -> Iterator[list[ExampleDay]]:
    for (_code, at_fault), alike in groupby(days, key=lambda each: (each.code, each.at_fault)):
        stretch = list(alike)
        if len(days) > _LONGEST_WHOLE and len(stretch) > _LONGEST_STRETCH[at_fault]:
            yield stretch
        else:
            yield from ([day] for day in stretch)


def _cell(stretch: list[ExampleDay]) -> Column:
    first, last = stretch[0], stretch[-1]
    letters, heading = first.code.letter, format_date(first.day, "EEEEEE")
    if len(stretch) > 1:
        letters = f"  {letters}  × {len(stretch)}  "
        heading = f"{heading} … {format_date(last.day, 'EEEEEE')}"
    swatch = Swatch(letters, first.code.colour, pos_hint={"center_x": 0.5})
    weekday = Text(heading, style="caption", tone="muted", align="center")
    width = max(swatch.width, weekday.natural_width + dp(8))
    line = _Underline(
        size_hint_y=None, height=dp(4), radius=2, fill="danger" if first.at_fault else None
    )
    return Column(weekday, swatch, line, spacing=dp(2), size_hint_x=None, width=width)
