"""What Auto-fill aims at. `kiosk/autofill/objective` gives each its costs."""

from data.i18n import N_
from kiosk.rules.definition import Figure, aim

RECOVERIES = aim(
    "recoveries",
    N_("Recovery days owed"),
    N_("Filling days off gives each nurse up to {days} of the days owed to her, unasked."),
    5,
    Figure("days", N_("Number of days"), 2, 1, 8),
)
EVEN_COVER = aim(
    "even_cover", N_("Even cover"), N_("Spare staff are spread evenly over the days."), 3
)
HOME_SHIFT = aim(
    "home_shift", N_("Line and home shift"), N_("A nurse keeps to her line and shift."), 8
)
WISHES = aim("wishes", N_("Wishes"), N_("Wishes are granted, those with most points first."), 25)
PREFERENCES = aim(
    "preferences",
    N_("Dislikes"),
    N_("A nurse is spared the shifts and patterns that she dislikes."),
    10,
)
FAIR_NIGHTS = aim(
    "fair_nights", N_("Share of nights"), N_("Nights even out over twelve months."), 8
)
FAIR_WEEKENDS = aim(
    "fair_weekends", N_("Share of weekends"), N_("Weekends even out over twelve months."), 20
)
FAIR_HOLIDAYS = aim(
    "fair_holidays", N_("Share of holidays"), N_("Public holidays even out over twelve months."), 12
)
FAIR_WISHES = aim(
    "fair_wishes",
    N_("Share of refusals"),
    N_("Whoever had more than her share of wishes refused comes first."),
    25,
)
