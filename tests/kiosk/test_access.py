import hashlib
from datetime import datetime, timedelta

import pytest
from msgspec.structs import replace

from data.errors import AccessError, FormError
from data.records.access import CREDENTIALS, Role
from data.records.nurses import NURSES
from data.store.store import Store
from kiosk.access import seconds_to_wait, set_pin, sign_in
from kiosk.clock import Clock
from kiosk.ward import Ward
from tests.wards import TODAY, as_nurse, sample_ward


class Stopped(Clock):
    moment = datetime(2027, 1, 6, 9)

    def now(self):
        return self.moment


@pytest.fixture
def boss():
    return sample_ward(closed=0)


def test_a_pin_is_kept_only_as_a_salted_scrypt_hash(boss):
    ann, eve = boss.ward.nurses()[:2]
    set_pin(boss, ann.id, "7531")
    set_pin(boss, eve.id, "7531")
    hers, other = (boss.ward.store.get(CREDENTIALS, nurse.id) for nurse in (ann, eve))
    assert hers.digest == hashlib.scrypt(b"7531", salt=hers.salt, n=2**14, r=8, p=1, dklen=32)
    assert hers.digest != other.digest
    assert sign_in(boss.ward, ann.id, "7531").actor.role is Role.NURSE


def test_wrong_tries_slow_down_across_restarts(boss):
    clock, ann = Stopped(), boss.ward.nurses()[0]

    def restarted():
        return Ward(Store(boss.ward.store.files), clock)

    waits = []
    for _ in range(5):
        clock.moment += timedelta(seconds=seconds_to_wait(restarted(), ann.id))
        with pytest.raises(AccessError, match="Wrong PIN"):
            sign_in(restarted(), ann.id, "0000")
        waits.append(seconds_to_wait(restarted(), ann.id))
    assert waits == [0, 0, 5, 10, 20]
    with pytest.raises(AccessError, match="Try again in 20 seconds"):
        sign_in(restarted(), ann.id, "1234")
    clock.moment += timedelta(seconds=20)
    assert sign_in(restarted(), ann.id, "1234").actor.id == ann.id
    assert restarted().store.get(CREDENTIALS, ann.id).failures == 0


def test_a_nurse_sets_no_pin_but_her_own(boss):
    ann, eve = boss.ward.nurses()[:2]
    for person in (eve.id, "sample-supervisor"):
        with pytest.raises(AccessError):
            set_pin(as_nurse(boss, ann), person, "7531")
    with pytest.raises(FormError, match="4 digits"):
        set_pin(as_nurse(boss, ann), ann.id, "75a1")


def test_a_nurse_who_has_left_cannot_sign_in(boss):
    ann = boss.ward.nurses()[0]
    with boss.change("Left") as edit:
        edit.put(NURSES, replace(ann, end=TODAY - timedelta(1)))
    with pytest.raises(AccessError):
        sign_in(boss.ward, ann.id, "1234")
