from contextlib import contextmanager

import pytest

from data.errors import FormError
from tests.wards import empty_ward


@pytest.fixture
def session():
    return empty_ward()


@pytest.fixture
def refused(session):
    """The block must raise a `FormError` on exactly these fields, and change nothing."""

    @contextmanager
    def refusal(*fields):
        before = dict(session.ward.store.files.contents)
        with pytest.raises(FormError) as error:
            yield
        assert set(error.value.fields) == set(fields)
        assert session.ward.store.files.contents == before

    return refusal
