"""Why a wish is refused, and why a shift cannot be covered. Each reason is tried, not guessed."""

from collections.abc import Mapping
from datetime import date

from data.i18n import _, format_date, ngettext
from data.records.days import PINNED
from data.records.periods import Period
from data.records.wishes import Wish, WishKind
from kiosk.autofill.proposal import Proposal
from kiosk.planning.cover import Limit
from kiosk.planning.drafts import Cell
from kiosk.planning.sheet import is_public
from kiosk.rules.builtin.contracts import line_shifts
from kiosk.rules.checks import RuleChecker
from kiosk.rules.eligibility import able
from kiosk.rules.findings import Finding
from kiosk.rules.hours import contract_hours
from kiosk.shift_times import has_begun
from kiosk.ward import Ward


class Reasons:
    """About a planning, with `overlay` laid over it. It checks no role."""

    def __init__(
        self,
        ward: Ward,
        period: Period,
        draft: bool = False,
        overlay: Mapping[Cell, str] | None = None,
    ) -> None:
        self.checker = RuleChecker(ward, period, draft)
        self.checker.apply(overlay or {})
        self.planning = self.checker.planning

    @classmethod
    def about(cls, proposal: Proposal) -> "Reasons":
        return cls(
            proposal.planning.ward, proposal.period, proposal.planning.draft, proposal.changes
        )

    def refusal(self, wish: Wish) -> str:
        """What granting it, and changing nothing else, would do. It names no colleague."""
        planning, cell = self.planning, (wish.nurse_id, wish.day)
        code = planning.codes[
            planning.roster[planning.row_of[wish.nurse_id], planning.column(wish.day)]
        ]
        if not code.is_movable:
            return _("That day is down as: {code}.", code=str(code.label))
        if planning.ward.store.cell(PINNED, *cell):
            return _("The supervisor has fixed that day.")
        harm = self.harm(cell, self.granting(wish))
        if not harm and has_begun(planning.ward, wish.day, code):
            return _("No rule stood in the way, but it is too late to change that day.")
        return harm or _("No rule stands in the way: it could be granted.")

    def harm(self, cell: Cell, code: str) -> str:
        """The worst that this one change would do. Empty if it would do none."""
        found = self.checker.would_break({cell: code})
        if not found:
            return ""
        worst = min(found, key=_weight_as_a_reason)
        if self._tells_of_a_draft(worst):
            return _("It would break a rule at the turn of the period.")
        return _harm_words(worst)

    def _tells_of_a_draft(self, finding: Finding) -> bool:
        """Read without the draft, a reason is a nurse's: it keeps unpublished days from her."""
        ward = self.planning.ward
        others = (ward.period_of(day) for day in finding.days if day not in self.planning.period)
        return not self.planning.draft and any(p and not is_public(ward, p) for p in others)

    def granting(self, wish: Wish) -> str:
        """The code that grants it with the least harm."""
        planning, cell = self.planning, (wish.nurse_id, wish.day)
        if wish.kind is WishKind.WANT and wish.shift:
            return wish.shift
        plain = (planning.codes[code] for code in (planning.rest, *sorted(planning.shifts)))
        return min(
            (code.id for code in plain if wish.granted_by(code)),
            key=lambda code: sum(f.cost for f in self.checker.would_break({cell: code})),
        )

    def explained(self, finding: Finding) -> str:
        return f"{finding.text} {self.shortfall(finding)}".strip()

    def shortfall(self, finding: Finding, by_name: bool = False) -> str:
        """Where the nurses are who are not on a shift that is short. For the supervisor only."""
        planning, needs = self.planning, finding.constraint.needs
        if finding.rule != Limit.MINIMUM or needs is None or not planning.planned:
            return ""
        day, column = finding.days[0], finding.breach.days[0]
        can = (
            planning.once(able)[:, column, list(needs.codes)].any(axis=1)
            & planning.serving[:, column]
        )
        groups: dict[str, list[str]] = {"away": [], "pinned": [], "elsewhere": [], "resting": []}
        for row in sorted(needs.rows):
            if can[row] and (code := planning.roster[row, column]) not in needs.codes:
                nurse = planning.nurses[row]
                who = nurse.name if by_name else nurse.initials
                groups[self._whereabouts(row, code, day)].append(who)
        return " ".join(_shortfall_words(int(finding.breach.limit - finding.breach.found), groups))

    def _whereabouts(self, row: int, code: int, day: date) -> str:
        planning = self.planning
        if not planning.is_movable[code]:
            return "away"
        if planning.ward.store.cell(PINNED, planning.nurses[row].id, day):
            return "pinned"
        return "elsewhere" if planning.is_work[code] else "resting"


def _weight_as_a_reason(finding: Finding) -> tuple[bool, bool, bool, bool]:
    """Hard rules first, and cover before all. A total could be made up on another day."""
    total = finding.constraint.is_total
    return total or not finding.hard, finding.shift is None, not finding.hard, total


def _harm_words(finding: Finding) -> str:
    breach = finding.breach
    if (needs := finding.constraint.needs) and needs.requirement.who.nurses:
        return _("It would go against a rule on who works together.")
    if finding.rule in (Limit.MINIMUM, Limit.DESIRED):
        values = {
            "shift": finding.constraint.values["code"],
            "day": format_date(finding.days[0], "EEEE d MMM"),
            "found": breach.found,
            "limit": breach.limit,
        }
        if finding.rule == Limit.MINIMUM:
            return _("{shift} on {day} would fall to {found} of {limit}.", **values)
        return _("{shift} on {day} would fall to {found}, for {limit} desired.", **values)
    if finding.rule in (line_shifts.id, contract_hours.id):
        if breach.found < breach.limit:
            return _("That shift would have to be made up on another day.")
        return _("Another shift would have to be given up for it.")
    if finding.constraint.other is not None:
        return _("It would go against a pair of nurses kept together or apart.")
    return _("It would mean: {what}", what=finding.words)


def _shortfall_words(missing: int, groups: dict[str, list[str]]) -> list[str]:
    words = [ngettext("{count} nurse short.", "{count} nurses short.", missing)]
    if groups["away"]:
        words.append(_("On leave or away: {nurses}.", nurses=", ".join(groups["away"])))
    if groups["pinned"]:
        words.append(_("Pinned elsewhere: {nurses}.", nurses=", ".join(groups["pinned"])))
    if groups["elsewhere"] or groups["resting"]:
        words.append(
            _(
                "On other shifts: {working}. Resting: {resting}.",
                working=len(groups["elsewhere"]),
                resting=len(groups["resting"]),
            )
        )
    else:
        words.append(_("Nobody else can work this shift."))
    return words
