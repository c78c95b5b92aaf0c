"""What a tap on the foot opens: the head counts behind a total, or the list of other totals."""

from collections.abc import Callable, Iterator, Sequence

from data.i18n import N_, _, format_date, ngettext
from kiosk.planning.blocks import profession_words
from kiosk.planning.cover import HeadCount, Status, Total
from kiosk.planning.sheet import Sheet
from kiosk.planning.words import post_words
from screens.grid.foot import Foot, Posts
from screens.widgets import Banner, Dialog, choose
from screens.widgets.stage import Stage

_VERDICTS = {
    Status.MET: (N_("Covered."), "good"),
    Status.UNDER_DESIRED: (N_("Covered, but under the desired number."), "warning"),
    Status.UNDER_MINIMUM: (N_("Under the minimum."), "danger"),
    Status.OVER_MAXIMUM: (N_("Over the maximum."), "danger"),
    Status.OVER_ADVISED: (N_("More than is advised."), "warning"),
    Status.EMERGENCY: (N_("Emergency: far too few."), "danger"),
}


def choose_totals(sheet: Sheet, foot: Foot, chosen: Callable[[Posts], None]) -> None:
    """Lists the pages of the foot, each with its number of days under a minimum."""
    options = []
    for page in foot.pages:
        name = ", ".join(str(sheet.codes[post.shift].label) for post in page)
        if (profession := page[0].profession) is not None:
            name = f"{profession_words(sheet.settings, profession)} · {name}"
        short = len({total.day for post in page for total in sheet.totals[post] if total.is_short})
        words = ngettext("{count} day under the minimum", "{count} days under the minimum", short)
        options.append((page, name, words if short and not sheet.is_blank else ""))
    choose(_("Which totals?"), options, chosen, foot.page)


def explain_totals(sheet: Sheet, totals: Sequence[Total]) -> None:
    """Totals of one day. A single head count takes a toast, and several a dialog, worst first."""
    day = format_date(totals[0].day, "EEEE d MMMM")
    counts = {each.requirement: each for total in totals for each in total.head_counts}
    ranked = sorted(counts.values(), key=lambda each: list(Status).index(each.status))
    title = post_words(sheet.settings, totals[0].post) if len(totals) == 1 else _("Other totals")
    if totals[0].day in sheet.unrecorded:
        Stage.current.show_toast(_("{day} is before the ward’s records begin.", day=day))
    elif len(ranked) > 1:
        notes = (
            Banner(
                _sentence(sheet.requirement_names[e.requirement], e), tone=_VERDICTS[e.status][1]
            )
            for e in ranked
        )
        Dialog(f"{title}, {day}", *notes, width=680).open()
    elif ranked:
        name = sheet.requirement_names[ranked[0].requirement]
        Stage.current.show_toast(_sentence(f"{name}, {day}", ranked[0]))
    else:
        present = sum(total.count for total in totals)
        text = _(
            "{what}: {present} present; no cover is set.", what=f"{title}, {day}", present=present
        )
        Stage.current.show_toast(text)


def _sentence(what: str, count: HeadCount) -> str:
    return _(
        "{what}: {present} present; {limits}. {verdict}",
        what=what,
        present=count.count,
        limits=", ".join(_limits(count)),
        verdict=_(_VERDICTS[count.status][0]),
    )


def _limits(count: HeadCount) -> Iterator[str]:
    need = count.need
    if need.desired or need.maximum is None:
        yield _("minimum {minimum}, desired {desired}", minimum=need.minimum, desired=need.desired)
    if need.maximum is not None:
        yield _("maximum {maximum}", maximum=need.maximum)
