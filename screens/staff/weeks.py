"""The summaries' table of the weeks ahead."""

from kivy.uix.widget import Widget

from data.i18n import _, format_date, format_span, ngettext
from kiosk.planning.words import post_words
from kiosk.session import Session
from kiosk.staff.outlook import Week, outlook
from kiosk.ward import Ward
from screens.widgets import Badge, Banner, Dialog, Heading, ListRow, Table, Text


def weeks_table(session: Session) -> Table:
    weeks = outlook(session)
    figures = (
        _("Nurses"),
        _("Days away"),
        _("Days asked"),
        _("Available"),
        _("Minimum"),
        _("Desired"),
    )
    table = Table()
    table.show_rows(
        [
            Heading(_("Week of"), 1.2),
            *(Heading(figure, 1, "right") for figure in figures),
            Heading(_("Margin"), 1.5, "right"),
        ],
        map(_cells, weeks),
        lambda place: _explain(session.ward, weeks[place]),
    )
    return table


def _cells(week: Week) -> list[Widget | str | int]:
    margin = f"{week.available - week.minimum:+}"
    if week.available < week.minimum:
        badge = Badge(margin, tone="danger")
    elif week.short:
        gaps = ngettext("{count} gap", "{count} gaps", len(week.short))
        badge = Badge(f"{margin} · {gaps}", tone="warning")
    else:
        badge = Badge(margin, tone="good" if week.available >= week.desired else "accent")
    return [
        format_date(week.first, "d MMM"),
        week.nurses,
        sum(week.away.values()) or "–",
        week.asked or "–",
        Text(str(week.available), style="strong"),
        week.minimum,
        week.desired,
        badge,
    ]


def _explain(ward: Ward, week: Week) -> None:
    gaps = (
        Banner(
            _(
                "{shift}, {day}: the base cycle gives {count} for a minimum of {least}.",
                shift=post_words(ward.settings, total.post),
                day=format_date(total.day, "EEEE d"),
                count=total.count,
                least=total.need.minimum,
            ),
            tone="warning",
        )
        for total in week.short
    )
    away: list[Widget] = [
        ListRow(
            ward.nurse(nurse).name, value=ngettext("{count} day away", "{count} days away", days)
        )
        for nurse, days in week.away.items()
    ]
    title = format_span(week.first, week.last)
    Dialog(title, *gaps, *(away or [Text(_("Nobody is away that week."))]), width=640).open()
