"""The tablet itself. Whatever it cannot do gives a plain fallback."""

from kiosk.device.desktop import documents_folder, notify
from kiosk.device.drives import is_on_another_disk, usb_drives
from kiosk.device.power import Battery, battery

__all__ = ["Battery", "battery", "documents_folder", "is_on_another_disk", "notify", "usb_drives"]
