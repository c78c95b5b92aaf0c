"""Problem in, rosters out: arrays, with no dates or names. Importing this loads no compiler."""

from solver.model.columns import Apart, ColumnRule, Cover, Together
from solver.model.patterns import DaysOff, Earned, Runs, Succession, WholeWeekends
from solver.model.problem import NOT_ALLOWED, Problem, Roster, Score
from solver.model.rest import DailyRest, Fortnight, RollingWeek, WeeklyRest
from solver.model.rule import HARD, Breach, RowRule, Shift
from solver.model.totals import Count, Minutes, Weekends

__all__ = [
    "HARD",
    "NOT_ALLOWED",
    "Apart",
    "Breach",
    "ColumnRule",
    "Count",
    "Cover",
    "DailyRest",
    "DaysOff",
    "Earned",
    "Fortnight",
    "Minutes",
    "Problem",
    "RollingWeek",
    "Roster",
    "RowRule",
    "Runs",
    "Score",
    "Shift",
    "Succession",
    "Together",
    "Weekends",
    "WeeklyRest",
    "WholeWeekends",
]
