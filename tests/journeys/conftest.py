from tests.harness.fixtures import app, open_app  # noqa: F401
