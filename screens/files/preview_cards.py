"""The cards of an import's preview: what was understood, what needs an answer, what is skipped."""

from collections.abc import Callable
from functools import partial
from typing import Any

from kivy.metrics import dp
from kivy.uix.widget import Widget

from data.files.reading.dates import OrderNote
from data.files.reading.grids.dating import UndatedError
from data.files.reading.layout import LayoutError
from data.i18n import _, ngettext
from kiosk.files.importing.preview import (
    ADD,
    LEAVE_OUT,
    Choices,
    CycleError,
    OutsideError,
    Preview,
    Source,
    UnresolvedError,
)
from kiosk.ward import Ward
from screens.widgets import (
    Action,
    Banner,
    Card,
    ChoiceField,
    Columns,
    DateField,
    Dialog,
    ListRow,
    Segments,
    Swatch,
    Text,
    Toggle,
    ask_text,
    choose,
)

_MOST_TILES = 60
_MOST_LINES = 6


def preview_cards(
    ward: Ward,
    source: Source,
    choices: Choices,
    preview: Preview,
    changed: Callable[[], None],
    show_sheet: Callable[[], object],
) -> list[Widget]:
    cards = _Cards(ward, choices, preview, changed)
    found = [
        cards.verdict(source, show_sheet),
        *(Banner(note, tone="warning") for note in preview.notes[:_MOST_LINES]),
        cards.reading(source),
        cards.codes(),
        cards.strangers(),
        lines_card(_("Understood"), preview.details),
        lines_card(_("Skipped"), [("", line) for line in preview.skipped]),
        lines_card(_("Other remarks"), [("", note) for note in preview.notes[_MOST_LINES:]]),
    ]
    return [card for card in found if card]


class _Cards:
    def __init__(
        self, ward: Ward, choices: Choices, preview: Preview, changed: Callable[[], None]
    ) -> None:
        self.ward, self.choices, self.preview, self.changed = ward, choices, preview, changed

    def verdict(self, source: Source, show_sheet: Callable[[], object]) -> Widget:
        problem, summary = self.preview.problem, ", ".join(self.preview.summary)
        if isinstance(problem, UnresolvedError):
            text = _("{summary}. Say below what the unknown codes or names are.", summary=summary)
            return Banner(text, tone="warning")
        if isinstance(problem, CycleError):
            name = source.name.rpartition(".")[0]
            ask = partial(ask_text, _("Name of the cycle"), partial(self._set, "cycle"), value=name)
            return Banner(str(problem), Action(_("Add it as a cycle"), ask, kind="primary"))
        if isinstance(problem, LayoutError):
            show = Action(_("Show where things are"), show_sheet, kind="primary")
            return Banner(str(problem), show, tone="warning")
        if problem:
            return Banner(str(problem), tone="danger")
        return Banner(_("Ready to import: {summary}", summary=summary), tone="good")

    def reading(self, source: Source) -> Widget | None:
        choices, problem, fields = self.choices, self.preview.problem, []
        if isinstance(problem, UndatedError) or choices.start or self.preview.first_day:
            value, changed = choices.start or self.preview.first_day, partial(self._set, "start")
            label = _("Date of the first day")
            fields.append(DateField(label=label, value=value, optional=True, changed=changed))
        if len(source.sheets) > 1:
            sheets = [(None, _("All sheets")), *((it.name, it.name) for it in source.sheets)]
            field = ChoiceField(label=_("Sheet"), options=sheets, placeholder=sheets[0][1])
            field.value, field.changed = choices.sheet, partial(self._set, "sheet")
            fields.append(field)
        if choices.month_first is not None or any(
            isinstance(it, OrderNote) for it in self.preview.notes
        ):
            orders = [(False, _("Day/month")), (True, _("Month/day"))]
            read = next(
                (it.month_first for it in self.preview.notes if isinstance(it, OrderNote)),
                choices.month_first,
            )
            changed = partial(self._set, "month_first")
            fields.append(Segments(label=_("Dates"), options=orders, value=read, changed=changed))
        if isinstance(problem, OutsideError) or choices.partial:
            text, changed = _("Leave out what has no place"), partial(self._set, "partial")
            fields.append(Toggle(text=text, value=choices.partial, changed=changed))
        return Card(Columns(*fields, least=300)) if fields else None

    def codes(self) -> Widget | None:
        own = self.ward.settings.codes
        options = [(code.letter, str(code.label), code.letter) for code in own]
        uses = sorted(self.preview.codes.items(), key=lambda item: -item[1].count)
        tiles = []
        for text, use in _open_first(uses, lambda use: use.code_id):
            code = use.code
            picked = partial(self._answer, self.choices.codes, text)
            said = self.preview.meaning_of(text)
            title = _("What is “{code}”?", code=text)
            unknown = " · ".join(filter(None, (said, _("Unknown: tap to choose"))))
            tile = ListRow(
                _("“{code}” × {count}", code=text, count=use.count),
                detail=str(code.label) if code else unknown,
                leading=Swatch(code.letter, code.colour) if code else None,
                icon="help_circle_outline",
                tone="warning",
                action=partial(choose, title, options, picked, code.letter if code else None),
            )
            tiles.append(tile)
        offer = []
        if self.preview.offers_shifts or self.choices.add_shifts:
            text, changed = (
                _("Add the legend's shifts to the ward"),
                partial(self._set, "add_shifts"),
            )
            offer.append(Toggle(text=text, value=self.choices.add_shifts, changed=changed))
        return Card(*offer, _tiles(tiles), title=_("The file's codes")) if tiles else None

    def strangers(self) -> Widget | None:
        labels = {ADD: _("Add as a new nurse"), LEAVE_OUT: _("Leave out")}
        labels |= {nurse.id: f"{nurse.name} ({nurse.initials})" for nurse in self.ward.nurses()}
        tiles = []
        for name, it in _open_first(list(self.preview.strangers.items()), lambda it: it.decision):
            picked = partial(self._answer, self.choices.people, name)
            title = _("Who is “{name}”?", name=name)
            tile = ListRow(
                name,
                detail=labels.get(it.decision or "", _("Unknown: tap to choose")),
                icon="account_check_outline" if it.decision else "account_question_outline",
                tone="good" if it.decision else "warning",
                action=partial(choose, title, list(labels.items()), picked, it.decision),
            )
            tiles.append(tile)
        if not tiles:
            return None
        text, changed = _("Add them as new nurses"), partial(self._set, "add_nurses")
        everyone = Toggle(text=text, value=self.choices.add_nurses, changed=changed)
        doubts = [
            it.doubt for it in self.preview.strangers.values() if it.doubt and not it.decision
        ]
        asked = (Text(doubt, tone="muted") for doubt in doubts[:_MOST_LINES])
        return Card(everyone, *asked, _tiles(tiles), title=_("Names that the ward does not know"))

    def _set(self, name: str, value: object) -> None:
        setattr(self.choices, name, value)
        self.changed()

    def _answer(self, answers: dict[str, str], question: str, answer: str) -> None:
        answers[question] = answer
        self.changed()


def _open_first(items: list[tuple[str, Any]], answer: Callable[[Any], object]) -> list[Any]:
    """Tiles keep their places, unless there are too many to show the unanswered ones."""
    if len(items) > _MOST_TILES:
        items = sorted(items, key=lambda item: bool(answer(item[1])))
    return items[:_MOST_TILES]


def _tiles(tiles: list[Widget]) -> Widget:
    return Columns(*tiles, least=290, spacing=dp(8))


def lines_card(title: str, lines: list[tuple[str, str]]) -> Widget | None:
    def line(parts: tuple[str, str]) -> Widget:
        name, text = parts
        detail = Text(text, style="small", tone="muted", size_hint_x=2 if name else 1)
        return Columns(Text(name, style="label"), detail, least=200) if name else detail

    def show_all() -> None:
        dialog = Dialog(title, width=1000)
        dialog.body.show_each(lines, line)
        dialog.open()

    if not lines:
        return None
    card = Card(*map(line, lines[:_MOST_LINES]), title=title)
    if len(lines) > _MOST_LINES:
        text = ngettext("See the {count} line", "See all {count} lines", len(lines))
        card.add_widget(Action(text, show_all, kind="quiet", icon="format_list_bulleted"))
    return card
