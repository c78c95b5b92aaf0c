"""Sample wards, for the demo and for trials. Every nurse in them is invented."""

from kiosk.sample.people import SAMPLE_PINS
from kiosk.sample.ward import sample_files

__all__ = ["SAMPLE_PINS", "sample_files"]
