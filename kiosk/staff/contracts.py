"""A new contract applies from a date. The periods before it keep the former one."""

from datetime import date, timedelta

from msgspec.structs import asdict, replace

from data.records.nurses import FormerContract, Nurse
from kiosk.ward import Ward


def former_contracts(ward: Ward, old: Nurse, new: Nurse, since: date) -> tuple[FormerContract, ...]:
    """A change already planned for a later date stays, in the fields that this one leaves alone."""
    was = asdict(old.contract)
    changes = {name: value for name, value in asdict(new.contract).items() if value != was[name]}
    earlier = [each for each in old.former_contracts if each.before <= since]
    has_past = max(old.start, ward.periods[0].start) < since
    if changes and has_past and not (earlier and earlier[-1].before == since):
        earlier.append(FormerContract(since, old.as_on(since - timedelta(1)).contract))
    later = (
        FormerContract(each.before, replace(each.contract, **changes))
        for each in old.former_contracts
        if each.before > since
    )
    return (*earlier, *later)
