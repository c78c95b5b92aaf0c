"""Sample wards, for the demo and for trials. Every nurse in them is invented."""

from kiosk.sample.ward import SAMPLE_PINS, sample_files

__all__ = ["SAMPLE_PINS", "sample_files"]
