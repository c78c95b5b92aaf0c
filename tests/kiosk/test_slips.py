import re
from datetime import timedelta

import pytest

from data.errors import AccessError, FormError
from data.files.writing import slips_pdf
from kiosk import access
from kiosk.settings.supervisors import add_supervisor
from kiosk.staff import slips
from tests.wards import START, as_nurse, empty_ward, hire


@pytest.fixture
def boss():
    session = empty_ward()
    hire(session, "ANN")
    hire(session, "BEA")
    return session


@pytest.fixture
def issue(boss, monkeypatch):
    """Gives the code that went on Ann's slip."""
    monkeypatch.setattr(slips_pdf, "slips_pdf", lambda _ward, lines, _day: lines[0][1].encode())

    def issued(printed=True, **options):
        batch = slips.prepare_slips(boss, [boss.ward.nurse("ann")])()
        if printed:
            slips.hand_out(boss, batch, **options)
        return batch.pdf.decode()

    return issued


def test_a_slip_works_once_and_is_stored_nowhere(boss, issue):
    ward, code = boss.ward, issue()
    assert re.fullmatch(r"\d{8}", code)
    assert not any(code.encode() in content for content in ward.store.files.contents.values())
    with pytest.raises(AccessError, match="no PIN"):
        access.sign_in(ward, "ann", code)
    with pytest.raises(FormError):
        slips.use_slip(ward, "ann", code, "123456")
    assert slips.use_slip(ward, "ann", code, "2580").actor.id == "ann"
    assert access.sign_in(ward, "ann", "2580").actor.id == "ann"
    with pytest.raises(AccessError, match="Ask a supervisor"):
        slips.use_slip(ward, "ann", code, "1111")


def test_who_needs_a_slip(boss, issue):
    ward = boss.ward
    hire(boss, "TMP", agency=True)
    hire(boss, "OLD", start=START - timedelta(9), end=START - timedelta(1))
    code = issue()
    ward.clock.fixed += timedelta(slips.VALID_DAYS)
    assert [nurse.id for nurse in slips.needing_slips(ward)] == ["bea"]
    ward.clock.fixed += timedelta(1)
    assert [nurse.id for nurse in slips.needing_slips(ward)] == ["ann", "bea"]
    with pytest.raises(AccessError, match="expired on 3 February"):
        slips.check_code(ward, "ann", code)


def test_only_a_slip_that_came_out_replaces_the_last(boss, issue):
    first, unprinted = issue(), issue(printed=False)
    assert slips.check_code(boss.ward, "ann", first)
    issue()
    for code in (first, unprinted):
        with pytest.raises(AccessError, match="Wrong code"):
            slips.check_code(boss.ward, "ann", code)


def test_her_old_pin_works_until_the_slip_is_used_or_it_is_stopped(boss, issue):
    ward = boss.ward
    access.set_pin(boss, "ann", "1111")
    code = issue()
    assert access.sign_in(ward, "ann", "1111")
    slips.use_slip(ward, "ann", code, "2222")
    with pytest.raises(AccessError, match="Wrong PIN"):
        access.sign_in(ward, "ann", "1111")
    issue(stop_pins=True)
    with pytest.raises(AccessError, match="no PIN"):
        access.sign_in(ward, "ann", "2222")


def test_wrong_codes_and_wrong_pins_share_one_wait(boss, issue):
    access.set_pin(boss, "ann", "1111")
    code = issue()
    for attempt in (access.sign_in, slips.check_code, slips.check_code):
        with pytest.raises(AccessError, match="Wrong"):
            attempt(boss.ward, "ann", "0")
    with pytest.raises(AccessError, match="Too many"):
        slips.check_code(boss.ward, "ann", code)


def test_a_nurse_issues_no_slip(boss):
    nurse = boss.ward.nurse("ann")
    with pytest.raises(AccessError):
        slips.prepare_slips(as_nurse(boss, nurse), [nurse])
    with pytest.raises(AccessError):
        slips.hand_out(as_nurse(boss, nurse), slips.Batch(b"", {}))


def test_only_a_supervisors_pin_may_be_long(boss):
    odile = add_supervisor(boss, "Odile", "123456789012", "123456789012")
    assert access.pin_length(boss.ward, odile.id) == 12
    assert access.sign_in(boss.ward, odile.id, "123456789012").is_supervisor
    for person, pin in ((odile.id, "123"), (odile.id, "1" * 13), ("ann", "12345")):
        with pytest.raises(FormError):
            access.set_pin(boss, person, pin)
