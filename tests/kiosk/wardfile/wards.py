"""Ward files for tests. Their people are invented."""

from kiosk.wardfile.reading import read_for_new_ward
from kiosk.wardfile.source import parse

SMALL = """\
name = "Les Érables"
professions = ["IDE", "AS"]
skills = ["tuteur"]

[[code]]
letter = "M"
name = "Matinée"
hours = ["07:00-14:30"]

[[code]]
letter = "NUIT"
hours = ["21:00-07:00"]
night = true

[[cover]]
shifts = ["M"]
who = ["AS"]
days = ["sat", 2027-05-03]
minimum = 2

[rules.daily_rest]
hours = 11

[[rule]]
kind = "run"
codes = ["night"]
at_most = 3

[[cycle]]
name = "Jour"
weeks = ["M M - - M M M", "- - M M M - -"]
who = ["AS"]
"""


def file_of(text):
    return parse(text, "ward.toml")


def settings_from(text, preset=None):
    return read_for_new_ward(file_of(text), preset).settings
