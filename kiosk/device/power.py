"""The battery."""

from pathlib import Path
from typing import NamedTuple

import plyer

from kiosk.device.attempts import quietly

SUPPLIES = Path("/sys/class/power_supply")


class Battery(NamedTuple):
    percent: float
    charging: bool


def battery() -> Battery | None:
    """None if there is none, which Windows says with a level of -1 or 255."""
    found = _from_kernel() if SUPPLIES.is_dir() else _from_plyer()
    return found if found and 0 <= found.percent <= 100 else None


def _from_plyer() -> Battery | None:
    status = quietly(lambda: plyer.battery.status)
    if not status or status.get("percentage") is None:
        return None
    return Battery(float(status["percentage"]), bool(status.get("isCharging")))


def _from_kernel() -> Battery | None:
    """plyer reads only one named BAT0, and only through upower. A mouse's is a "Device"."""
    own = [
        supply
        for supply in SUPPLIES.iterdir()
        if _read(supply / "type") == "Battery" and _read(supply / "scope") != "Device"
    ]
    levels = [int(level) for supply in own if (level := _read(supply / "capacity")).isdecimal()]
    if not levels:
        return None
    states = {_read(supply / "status") for supply in own}
    plugged = "Discharging" not in states and bool(states & {"Charging", "Full", "Not charging"})
    return Battery(sum(levels) / len(levels), plugged)


def _read(path: Path) -> str:
    try:
        return path.read_text("ascii", "replace").strip()
    except OSError:
        return ""
