"""Ready-made settings for a new ward."""

from data.presets.wards import DEFAULT_PRESET, PRESETS, preset_settings

__all__ = ["DEFAULT_PRESET", "PRESETS", "preset_settings"]
