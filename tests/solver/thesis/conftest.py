import pytest

from solver.thesis.experiment.ward import thesis_ward


@pytest.fixture(scope="session")
def ward():
    return thesis_ward()
