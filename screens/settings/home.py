"""The list of settings pages, each with what it holds today."""

from functools import partial

from data.i18n import _, ngettext
from data.records.rules import Level
from kiosk.rules.rulebook import RULEBOOK
from kiosk.settings.supervisors import supervisors
from screens.settings.pages import SettingsPage
from screens.widgets import Column, ListRow, Text

Link = tuple[str, str, str, str]  # A page, its icon, its title and what it holds.


class SettingsHome(SettingsPage):
    def refresh(self) -> None:
        self.ids.left.show(
            self._group(_("Planning"), self._planning()),
            self._group(_("Rules"), self._rules()),
            self._group(_("Rights and wishes"), self._rights()),
        )
        self.ids.right.show(
            self._group(_("Ward"), self._ward()),
            self._group(_("Names and colours"), self._labels()),
        )

    def _group(self, title: str, links: list[Link]) -> Column:
        rows = (
            ListRow(
                text, icon=icon, detail=detail, action=partial(self.ui.open, f"settings.{page}")
            )
            for page, icon, text, detail in links
        )
        return Column(Text(title, style="heading"), *rows, spacing="6dp")

    def _planning(self) -> list[Link]:
        settings = self.ward.settings
        cycles = ", ".join(cycle.name for cycle in settings.cycles if cycle.days)
        weeks = ngettext("{count} week", "{count} weeks", settings.period_weeks)
        length = _("Calendar months") if settings.monthly else weeks
        return [
            (
                "planning.cover",
                "account_group_outline",
                _("Cover"),
                _("People needed on each shift"),
            ),
            (
                "planning.professions",
                "badge_account_outline",
                _("Professions"),
                ", ".join(each.label for each in settings.professions) or _("No professions yet"),
            ),
            ("cycles.cycles", "sync", _("Base cycles"), cycles or _("None drawn yet")),
            ("planning.period", "calendar_range", _("Period length"), length),
        ]

    def _rules(self) -> list[Link]:
        settings = self.ward.settings
        count = sum(e.setting(settings.rules).level is not Level.OFF for e in RULEBOOK.values())
        count += sum(rule.level is not Level.OFF for rule in settings.own_rules)
        in_force = ngettext("{count} rule in force", "{count} rules in force", count)
        skills = ", ".join(skill.label for skill in settings.skills)
        return [
            ("rules.rules", "gavel", _("Rules of the planning"), in_force),
            ("rules.skills", "school_outline", _("Skills"), skills or _("Seniors, students…")),
            ("rules.pairs", "account_multiple_outline", _("Pairs"), _("Kept together or apart")),
        ]

    def _rights(self) -> list[Link]:
        settings = self.ward.settings
        days, points = settings.rights.annual_leave, settings.wishes.points
        leave = ngettext("{count} day of annual leave", "{count} days of annual leave", days)
        budget = ngettext("{count} point a period", "{count} points a period", points)
        return [
            ("rights.rights", "beach", _("Leave and nights"), leave),
            (
                "rights.holidays",
                "calendar_star",
                _("Holidays"),
                _("Dates that earn a recovery day"),
            ),
            (
                "planning.hour_terms",
                "clock_check_outline",
                _("Account of hours"),
                _("The year, night staff and overtime"),
            ),
            ("rights.wishes", "heart_outline", _("Wishes and deadlines"), budget),
        ]

    def _ward(self) -> list[Link]:
        names = ", ".join(supervisor.name for supervisor in supervisors(self.ward))
        mail = self.ward.settings.mail
        return [
            ("ward.identity", "hospital_building", _("Name and place"), self.ward.settings.name),
            ("ward.supervisors", "shield_account_outline", _("Supervisors"), names),
            (
                "mail.outbox" if mail else "mail.server",
                "email_outline",
                _("E-mail"),
                mail.host if mail else _("Send each nurse her own days"),
            ),
            ("ward.idle", "timer_outline", _("Idle times"), _("Signing out and dimming")),
            (
                "suggestions",
                "lightbulb_outline",
                _("Learn from past plannings"),
                _("Suggested cover, contracts and rules"),
            ),
            ("ward.file", "file_cog_outline", _("Ward file"), _("Save or import every setting")),
            (
                "ward.touch_test",
                "gesture_tap",
                _("Touch test"),
                _("For whoever installs the kiosk"),
            ),
        ]

    def _labels(self) -> list[Link]:
        letters = "  ".join(code.letter for code in self.ward.settings.codes)
        return [
            ("labels.codes", "format_letter_case", _("Codes and shift hours"), letters),
            (
                "labels.months",
                "calendar_text_outline",
                _("Month labels"),
                _("On sheets and records"),
            ),
            ("labels.palette", "palette_outline", _("Buttons and menus"), _("Labels and colours")),
        ]
