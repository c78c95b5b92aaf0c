import pytest
from hypothesis import HealthCheck, settings

from data import i18n

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=30,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def english():
    i18n.set_language("en")


@pytest.fixture(autouse=True)
def own_data_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "home"))
    monkeypatch.delenv("ROULEMENT_DATA", raising=False)


@pytest.fixture
def roulement(tmp_path, capsys):
    """Runs the command line on the ward in `tmp_path / "ward"`; gives status, out and err."""
    from kiosk.cli.app import run

    def command(*arguments):
        shared = ["--data", str(tmp_path / "ward"), "--today", "2027-01-06", "--lang", "en"]
        status = run([*shared, *map(str, arguments)], open_kiosk=None)
        return status, *capsys.readouterr()

    return command
