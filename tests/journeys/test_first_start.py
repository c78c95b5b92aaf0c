from datetime import date

import pytest

from data.i18n import _
from data.presets import EXAMPLES
from data.records.rules import Level
from kiosk.first_start.answers import examples
from kiosk.opening import ward_exists
from kiosk.rules.checks import check
from kiosk.rules.law import holds_the_law
from kiosk.staff.slips import needing_slips
from tests.harness.finger import Finger
from tests.journeys.past_plannings import rows_of_thirty, write_workbook
from tests.kiosk.autofill.instant import instant  # noqa: F401
from tests.kiosk.files.mock_printer import install_printer, needs_lp
from tests.kiosk.wardfile.wards import SMALL
from tests.wards import empty_ward, write_ward


def name_the_supervisor(app, again="2468"):
    app.type("name", "Zoé")
    app.type("pin", "2468")
    app.type("again", again)


def test_a_ward_is_created_by_touch_and_leads_on_to_its_nurses(open_app):
    app = open_app(empty=True, size=(1024, 600))
    app.tap("Français")
    app.tap("Partir d’un exemple")
    app.tap("Continuer")
    assert app.field("name").error == "Ce champ est obligatoire."
    app.type("name", "Réa")
    app.choose("Pays", "Belgique")
    app.key("escape")
    app.tap("Partir d’un exemple")
    assert app.field("name").value == "Réa"
    app.tap("Continuer")
    app.tap("douze heures")
    app.pick_date("Premier lundi", date(2027, 1, 11))
    assert app.audit() == []
    app.tap("Continuer")
    name_the_supervisor(app, again="1")
    app.tap("Terminer")
    assert app.field("again").error and not app.ui.has_ward
    app.type("again", "2468")
    app.tap("Terminer")
    app.wait_until("Combien de personnes")
    assert app.screen == "settings.planning.cover" and app.audit() == []
    app.tap("Étape suivante")
    app.tap("Ajouter l’équipe")
    assert app.screen == "staff.nurses"
    app.tap(_("Add a nurse"))
    assert app.screen == "staff.nurse_form"

    app.restart()
    settings = app.ward.settings
    assert (settings.name, settings.preset, settings.language) == ("Réa", "fr-12h", "fr")
    assert (settings.country, settings.time_zone) == ("BE", "Europe/Brussels")
    assert app.ward.planning(1).start == date(2027, 1, 11)
    app.sign_in(pin="2468")
    assert app.session.actor.name == "Zoé"


def test_the_first_start_offers_to_restore_a_backup(open_app):
    app = open_app(empty=True)
    app.tap("Restore a backup")
    assert app.screen == "upkeep.rescue"


def test_a_ward_made_on_the_command_line_only_asks_for_its_supervisor(open_app, tmp_path):
    write_ward(empty_ward(), tmp_path / "ward")
    app = open_app(empty=True)
    app.skip(600)
    assert app.sees("The first supervisor") and not app.sees("Back")
    name_the_supervisor(app)
    app.tap("Finish")
    assert app.session.is_supervisor and app.ward.settings.name == "Test"


def reach_the_presets(app):
    app.tap("Start from an example")
    app.type("name", "Tilleuls")
    app.tap("Continue")


def finish(app):
    app.tap("Continue")
    name_the_supervisor(app)
    app.tap("Finish")
    app.wait_until(lambda: app.ui.has_ward)


def test_a_ward_starts_from_a_ward_file_on_a_drive(open_app, tmp_path, monkeypatch):
    drive = tmp_path / "USB"
    drive.mkdir()
    monkeypatch.setattr("kiosk.device.usb_drives", lambda: [drive])
    (drive / "wrong.toml").write_text('perod = "month"')
    (drive / "right.toml").write_text('period = "month"\n' + SMALL, "utf-8")
    app = open_app(empty=True)
    reach_the_presets(app)
    app.tap("A ward file")
    app.tap("wrong.toml")
    assert app.sees("Did you mean “period”?")
    app.tap("OK")
    app.tap("right.toml")
    assert app.field("start").value == date(2027, 1, 1) and app.audit() == []
    finish(app)
    settings = app.ward.settings
    assert (settings.name, settings.shifts[1].letter) == ("Tilleuls", "NUIT")
    assert app.ward.planning(2).start == date(2027, 2, 1)


def test_a_ward_starts_from_an_example_with_its_staff(open_app):
    app = open_app(empty=True)
    reach_the_presets(app)
    app.tap("An example ward")
    app.tap(examples()[EXAMPLES / "care-home.toml"])
    assert app.sees("With its invented staff")
    finish(app)
    assert app.ward.settings.monthly and app.ward.planning(1).start == date(2027, 1, 1)
    assert len({nurse.profession for nurse in app.ward.nurses()}) == 3
    assert app.screen == "settings.planning.cover"
    app.tap("Next step")
    app.tap("Fill January")
    assert app.screen == "autofill.fill"


@pytest.fixture
def drive(tmp_path, monkeypatch):
    drive = tmp_path / "USB"
    drive.mkdir()
    monkeypatch.setattr("kiosk.device.usb_drives", lambda: [drive])
    return drive


@pytest.fixture
def taps(monkeypatch):
    """Every touch, but for those on the on-screen keyboard."""
    from screens.widgets.stage import Stage

    counted, land = [], Finger.__init__

    def counting(finger, x, y, **options):
        keyboard = Stage.current.keyboard
        if not (keyboard and keyboard.collide_point(x, y)):
            counted.append((x, y))
        land(finger, x, y, **options)

    monkeypatch.setattr(Finger, "__init__", counting)
    return counted


@needs_lp
@pytest.mark.usefixtures("instant")
def test_from_a_workbook_to_the_wall_in_forty_taps(open_app, drive, taps, tmp_path, monkeypatch):
    install_printer(monkeypatch, tmp_path)
    write_workbook(drive / "plannings.xlsx", rows_of_thirty())
    app = open_app(empty=True, today=date(2027, 1, 12), size=(1024, 600))

    def tap(*texts):
        for text in texts:
            app.wait_until(lambda text=text: app.sees(text) and not app.page.busy)
            assert app.audit() == []
            app.tap(text)

    def printed():
        app.wait_until(lambda: (tmp_path / "job.pdf").exists() and not app.page.busy)
        return (tmp_path / "job.pdf").rename(tmp_path / "done.pdf").read_bytes()

    tap("Français", "Partir de mon tableur", "plannings.xlsx")
    app.wait_until("30 personnes · IDE 12 · AS 18")
    tap("Continuer")
    app.type("name", "Tilleuls")
    tap("Continuer")
    assert app.sees("N · Nuit") and app.sees("21:15–06:45")
    tap("Continuer")
    app.wait_until(_("Your name"))
    name_the_supervisor(app)
    assert not ward_exists(app.launch.folder)
    tap("Terminer", "Accepter", "Remplir février", _("Start the search"), "Accepter")
    tap("Publier février", "Publier", "Publier", "Étape suivante", "Imprimer février", "Imprimer")
    assert printed().startswith(b"%PDF")
    tap("Étape suivante", "Imprimer les coupons", "Imprimer")
    assert printed().startswith(b"%PDF")
    tap("Voir le planning")
    assert len(taps) <= 40 and not app.sees("sur 7") and not app.sees("février")

    app.restart()
    app.become()
    ward, february = app.ward, app.ward.planning(2)
    assert february.published_on and february.start == date(2027, 2, 1)
    assert [each.text for each in check(app.session, february) if each.hard] == []
    assert holds_the_law(ward.settings) and ward.settings.cover and needing_slips(ward) == []
    shifts = {shift.id for shift in ward.settings.shifts}
    rows = [ward.days(nurse, february.start, february.last) for nurse in ward.nurses(february)]
    assert len(rows) == 30 and all(sum(map(shifts.__contains__, r.values())) >= 10 for r in rows)


def test_an_odd_sheet_of_long_days_is_shown_dated_and_its_rules_are_chosen(open_app, drive):
    rows = "ROY Eve;80;J;J;J;J;J;;Z;vu", "BLANC Léa;100;N;N;;;N;N;;"
    (drive / "odd.csv").write_text("\n".join(["Qui;%;a;b;c;d;e;f;g;Notes", *rows]), "utf-8")
    app = open_app(empty=True, size=(1024, 600))
    app.tap("Start from my spreadsheet")
    app.tap("odd.csv")
    app.wait_until("Tap the first person")
    for place in [(1, 0), (1, 2), (1, 8)]:
        app.tap(app.page.view.cells[place])
    app.tap("Read it this way")
    app.wait_until("Date of the first day")
    app.tap("Date of the first day")
    app.tap(app.day(date(2026, 12, 28)))
    app.wait_until("2 people")
    app.choose("Period", "4 weeks")
    app.tap("Continue")
    app.type("name", "Réa")
    app.tap("Continue")
    app.tap("Continue")
    assert app.sees("What is “Z”?") and app.audit() == []
    app.tap("Annual leave")
    app.tap("OK")
    app.tap("Continue")
    app.wait_until("Rules to decide on")
    assert app.sees("We have a derogation") and app.audit() == []
    app.tap("Off", within="Your plannings break it")
    finish(app)
    app.wait_until("Too few plannings")
    rules = app.ward.settings.rules
    assert rules["day_length"].values["derogation"] == 12
    assert (rules["calendar_week"].level, rules["daily_rest"].level) == (Level.OFF, Level.HARD)
    assert app.ward.planning(1).start == date(2027, 1, 4)
    app.tap("Continue")
    app.tap("Set the cover")
    assert app.screen == "settings.planning.cover"
