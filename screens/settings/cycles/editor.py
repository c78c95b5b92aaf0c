"""Drawing a cycle, or retouching those that were found, beside what they would give."""

from collections.abc import Iterator
from datetime import date, timedelta
from functools import partial
from typing import Any

from kivy.clock import Clock
from kivy.uix.widget import Widget
from msgspec.structs import replace

from data.i18n import _, format_date, ngettext
from data.records.codes import REST
from data.records.cycles import Cycle
from data.records.groups import Group
from data.records.nurses import Nurse
from kiosk.cycles.drawing import Drawing, entries_replaced, opening_drawing, save_drawing
from kiosk.cycles.preview import Preview, Previewer, is_too_long_for_france
from kiosk.cycles.search import Found
from kiosk.planning.lines import days_of, weeks_of
from kiosk.settings.cycles import remove_cycle
from screens.settings.cycles import outcome  # noqa: F401  (the .kv file names its classes)
from screens.settings.cycles.finder import Finder
from screens.settings.pages import FormPage, Values
from screens.theme import theme
from screens.widgets import Action, Banner, Chips, alert, confirm
from screens.widgets.scroll import reveal_soon

PAUSE = 0.15  # Seconds after a stroke, before what it gives is worked out.


class CycleEditor(FormPage):
    """With `nurse_id`, it opens on her cycle, or on a new one for her."""

    def setup(self, cycle_id: str = "", nurse_id: str = "") -> None:
        super().setup()
        settings, plannings = self.ward.settings, self.ward.plannings
        self._opened = self.drawing = opening_drawing(self.ward, cycle_id, nurse_id)
        self._at = 0
        self._found: Found | None = None
        self._cut_off: tuple[str, ...] = ()  # Weeks that were taken off come back with “+”.
        self._preview: Preview | None = None
        self._finder, self._preview_soon = (
            Finder(self, self._take),
            Clock.create_trigger(self._work_out, PAUSE),
        )
        self._is_working = False
        self.ids.who.ward, self.ids.lines.moved = self.ward, self._move
        self.ids.since.allowed = lambda day: (
            plannings[0].start <= day <= plannings[-1].last + timedelta(1)
        )
        self.ids.days.codes = settings.codes_by_id
        self.ids.days.control.name_days(settings)
        worked = (code for code in self.cycle.days if code != REST)
        self._dip(next(worked, settings.shifts[0].id if settings.shifts else REST))
        actions = [Action(_("Find a cycle"), self.find, icon="auto_fix"), self.save_button()]
        if settings.cycle(self.cycle.id):
            actions.insert(
                0, Action(_("Remove"), self._ask_removal, icon="delete_outline", kind="danger")
            )
        self.title = self.cycle.name if settings.cycle(self.cycle.id) else _("New cycle")
        self.set_actions(*actions)

    @property
    def cycle(self) -> Cycle:
        return self.drawing.cycles[self._at]

    def stored(self) -> Values:
        return {"drawing": self._opened}

    def values(self) -> Values:
        return {"drawing": self.drawing}

    def refresh(self) -> None:
        self._show_fields()
        self._show_preview(Previewer(self.ward, self.drawing).preview(self.cycle))

    def close(self) -> None:
        self._preview_soon.cancel()
        self._finder.abandon()

    def store(self, values: Values) -> None:
        self._mending = save_drawing(self.session, self.drawing, mending=self._is_sound())

    def saved(self) -> None:
        if self._mending and (words := self._mending.words()):
            alert(_("Saved"), "\n".join(words))

    def warning(self) -> str:
        count = entries_replaced(self.ward, self.drawing)
        text = ngettext(
            "{count} day set by hand or by Auto-fill will be replaced by the cycle.",
            "{count} days set by hand or by Auto-fill will be replaced by the cycle.",
            count,
        )
        return text if count else ""

    def rename(self, name: str) -> None:
        self.drawing = self.drawing.with_cycle(replace(self.cycle, name=name))

    def paint(self, days: tuple[str, ...]) -> None:
        self._change(
            self.drawing.with_cycle(replace(self.cycle, days=days_of(self.ward.settings, [days])))
        )

    def resize(self, count: int) -> None:
        days = (*self.ids.days.value, *self._cut_off, *[REST] * 7 * count)
        self._cut_off = days[7 * count : len(self.ids.days.value) + len(self._cut_off)]
        self._restagger(days=days_of(self.ward.settings, [days[: 7 * count]]))

    def give(self, audience: tuple[Group, str]) -> None:
        self._restagger(who=audience[0], shift=audience[1])

    def stagger(self, by_days: bool) -> None:
        self._restagger(by_days=by_days)

    def redate(self, since: date) -> None:
        self._change(replace(self.drawing, since=since))

    def find(self) -> None:
        """After a search that gave several cycles, the next is for the same people."""
        self._finder.ask(
            self._found.sought if self._found and self.drawing.cycles[1:] else self.cycle,
            self.drawing.since,
        )

    def show_rules(self) -> None:
        reveal_soon(self.ids.rules.__self__)

    def _restagger(self, **changes: Any) -> None:
        """The lines that were chosen for it mean nothing any more."""
        if (cycle := replace(self.cycle, **changes)) != self.cycle:
            self._change(self.drawing.with_cycle(cycle).without_lines(cycle.id))

    def _move(self, nurse: Nurse, offset: int) -> None:
        """The others keep the weeks that they are shown on."""
        shown = {each.id: held for each, held in self._preview.lines} if self._preview else {}
        self._change(self.drawing.with_lines(self.cycle.id, shown | {nurse.id: offset}))

    def _take(self, found: Found) -> None:
        self._found, self.drawing, self._verdict = found, found.drawing, Banner()
        self._turn_to(0)

    def _turn_to(self, at: int) -> None:
        self._at, self._cut_off = at, ()
        self.refresh()

    def _is_sound(self) -> bool:
        """Whether it is still, but for its names, what was found to break no rule."""
        return bool(self._found and self._found.valid and self._is_as_found())

    def _is_as_found(self) -> bool:
        found = self._found
        return found is not None and found.drawing.without_names() == self.drawing.without_names()

    def _change(self, drawing: Drawing) -> None:
        self.drawing = drawing
        self._show_fields()
        self._preview_soon()

    def _work_out(self, _seconds: float) -> None:
        """One at a time, and what comes back for an older drawing is dropped."""
        drawing, at = self.drawing, self._at

        def done(preview: Preview) -> None:
            self._is_working = False
            if (self.drawing.without_names(), self._at) == (drawing.without_names(), at):
                self._show_preview(preview)
            else:
                self._preview_soon()

        if not self._is_working:
            self._is_working = True
            self.ui.background(partial(Previewer(self.ward, drawing).preview, self.cycle), done)

    def _show_fields(self) -> None:
        ids, cycle, since = self.ids, self.cycle, self.drawing.since
        days = tuple(code for week in weeks_of(self.ward.settings, cycle.days) for code in week)
        ids.form.set_values(
            name=cycle.name,
            who=(cycle.who, cycle.shift),
            since=since,
            days=days,
            cycle_weeks=len(days) // 7,
        )
        ids.by_days.value = cycle.by_days
        note = _("French public hospitals allow cycles of 12 weeks at most.")
        ids.cycle_weeks.hint = note if is_too_long_for_france(self.ward.settings, cycle) else ""
        ids.effect.text = self._effect(since)
        ids.effect.tone = "warning" if since <= self.ward.today else "accent"
        ids.found.show(*self._about_found())
        self._set_stale(True)

    def _show_preview(self, preview: Preview) -> None:
        ids, settings, self._preview = self.ids, self.ward.settings, preview
        ids.hours.text = preview.hours
        ids.days.marked = frozenset(day for f in preview.flaws if f.hard for day in f.days)
        broken = sum(flaw.hard for flaw in preview.flaws)
        words = ngettext("{count} rule broken", "{count} rules broken", broken)
        ids.summary.text, ids.summary.kind = (
            (words, "danger") if broken else (_("Rules and lines"), "quiet")
        )
        ids.cover.show_preview(settings, preview)
        ids.rules.show_preview(settings, preview)
        ids.lines.show_preview(settings, preview, self.cycle, self.drawing.since)
        self._set_stale(False)

    def _set_stale(self, stale: bool) -> None:
        self.is_stale = self.ids.lines.disabled = stale
        for part in ("hours", "cover", "rules", "lines"):
            self.ids[part].opacity = 0.5 if stale else 1

    def _about_found(self) -> Iterator[Widget]:
        if self._found:
            yield self._verdict
            if self._is_as_found():
                self._verdict.text = " ".join((self._found.verdict(), *self._found.notes()))
                self._verdict.tone = "good" if self._found.valid else "danger"
            else:  # It keeps its height, so that the days stay under her finger.
                self._verdict.least_height, self._verdict.tone = self._verdict.height, "muted"
                self._verdict.text = _(
                    "It has been retouched since it was found. What it gives now is below."
                )
        if self._found and self.drawing.cycles[1:]:
            broken = (
                self._is_as_found() and any(f.hard for f in flaws) for flaws in self._found.flaws
            )
            options = [
                (at, cycle.name, "alert_circle_outline" * is_broken)
                for at, (cycle, is_broken) in enumerate(
                    zip(self.drawing.cycles, broken, strict=True)
                )
            ]
            yield Chips(options=options, value=self._at, changed=self._turn_to)

    def _dip(self, brush: str) -> None:
        self.ids.days.brush = brush
        codes = (code for code in self.ward.settings.codes if code.is_work or code.id == REST)
        self.ids.palette.show(
            *(
                Action(
                    f"{code.letter} {code.label}",
                    partial(self._dip, code.id),
                    colour=theme.code(code.colour),
                    icon="check" * (code.id == brush),
                )
                for code in codes
            )
        )

    def _effect(self, since: date) -> str:
        if since > self.ward.plannings[-1].last:
            return _("The three open plannings stay as they are.")
        return _(
            "From {day}, its people's days are replaced by their lines. "
            "Leave, absences, duties and pinned days stay.",
            day=format_date(since),
        )

    def _ask_removal(self) -> None:
        remove = partial(remove_cycle, self.session, self._opened.cycles[0].id, self.drawing.since)
        confirm(
            _("Remove this cycle?"),
            _(
                "Its people take another cycle that is meant for them. "
                "With none, their planned days stay."
            ),
            _("Remove"),
            lambda: self.apply_and_leave(remove),
            danger=True,
        )
