"""`roulement check`: the rules that a planning breaks."""

import json
from collections import Counter
from collections.abc import Callable
from typing import TYPE_CHECKING, Annotated

import typer

from data.i18n import _, ngettext
from data.text import without_controls
from kiosk.cli.console import RULES_BROKEN, results, ward_session

if TYPE_CHECKING:
    from kiosk.rules.findings import Finding


def register(app: typer.Typer) -> None:
    @app.command(help=_("List the rules that a planning breaks, its draft included."))
    def check(
        context: typer.Context,
        planning: Annotated[int, typer.Option(help=_("1 current, 2 next, 3 later."))] = 2,
        as_json: Annotated[
            bool, typer.Option("--json", help=_("Write JSON, for scripts."))
        ] = False,
    ) -> None:
        from kiosk.autofill.reasons import Reasons
        from kiosk.rules import checks

        with ward_session(context, writable=False) as session:
            period = session.ward.planning(planning)
            findings = checks.check(session, period, rights=True)
            reasons = Reasons(session.ward, period, draft=True)
        valid = not any(finding.hard for finding in findings)
        if as_json:
            report = {
                "planning": planning,
                "start": period.start.isoformat(),
                "end": period.last.isoformat(),
                "valid": valid,
                "breaches": [_as_data(finding) for finding in findings],
            }
            print(without_controls(json.dumps(report, ensure_ascii=False, indent=2)))
        else:
            results().print("\n".join(report_lines(findings, reasons.explained)))
        raise typer.Exit(0 if valid else RULES_BROKEN)


def report_lines(findings: list["Finding"], words: Callable[["Finding"], str]) -> list[str]:
    """Each hard breach, and a count of the soft ones by rule."""
    hard = [f"  {finding.title} · {words(finding)}" for finding in findings if finding.hard]
    soft = Counter(finding.title for finding in findings if not finding.hard)
    lines = [_("No hard rule is broken.")]
    if hard:
        count = len(hard)
        lines = [
            ngettext("{count} breach of a hard rule:", "{count} breaches of hard rules:", count)
        ]
    lines += hard
    if soft:
        lines += [
            _("Soft rules not met:"),
            *(f"  {title} × {n}" for title, n in soft.most_common()),
        ]
    return lines


def _as_data(finding: "Finding") -> dict[str, object]:
    planning, breach = finding.planning, finding.breach
    return {
        "rule": finding.rule,
        "hard": finding.hard,
        "nurse": None if breach.nurse is None else planning.nurses[breach.nurse].initials,
        "shift": finding.shift and planning.codes[planning.index[finding.shift]].letter,
        "days": [day.isoformat() for day in finding.days],
        "cost": None if finding.hard else finding.cost,
        "message": finding.text,
    }
