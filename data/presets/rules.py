"""The rules that each preset starts with."""

from data.records.rules import Level, Rule

GRENOBLE_RULES = {
    "longest_run": Rule(Level.HARD, values={"days": 7}),
    "no_day_after_night": Rule(Level.HARD),
    "line_shifts": Rule(Level.HARD),
    # The base cycle meets these two. They keep a shift that is moved from standing alone.
    "night_runs": Rule(Level.SOFT, values={"shortest": 2, "longest": 4}),
    "lone_days": Rule(Level.SOFT),
}

PUBLIC_HOSPITAL_RULES = {
    "daily_rest": Rule(Level.HARD, values={"hours": 12}),
    "rolling_week": Rule(Level.HARD, values={"hours": 48}),
    "weekly_rest": Rule(Level.HARD, values={"hours": 36}),
    "fortnight": Rule(Level.HARD, values={"days": 4}),
    "hours": Rule(Level.HARD, values={"week": 35, "night_week": 32.5}),
    "forward_rotation": Rule(Level.SOFT),
    "night_runs": Rule(Level.SOFT, values={"shortest": 2, "longest": 4}),
    "whole_weekends": Rule(Level.SOFT),
    "lone_days": Rule(Level.SOFT),
}
