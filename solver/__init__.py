"""Problem in, rosters out: arrays, with no dates or names. Importing this loads no compiler."""

from solver.methods import METHODS
from solver.model.columns import Apart, ColumnRule, Cover, Together
from solver.model.patterns import DaysOff, Earned, Runs, Succession, WholeWeekends
from solver.model.problem import NOT_ALLOWED, Problem, Roster, Score
from solver.model.rest import DailyRest, Fortnight, RollingWeek, WeeklyRest
from solver.model.rule import HARD, Breach, RowRule, Shift
from solver.model.totals import Count, Minutes, Weekends
from solver.running.job import Job
from solver.running.result import Progress, Result, SolverError
from solver.running.solve import solve
from solver.running.stop import Stop
from solver.running.worker import warm_up

__all__ = [
    "HARD",
    "METHODS",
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
    "Job",
    "Minutes",
    "Problem",
    "Progress",
    "Result",
    "RollingWeek",
    "Roster",
    "RowRule",
    "Runs",
    "Score",
    "Shift",
    "SolverError",
    "Stop",
    "Succession",
    "Together",
    "Weekends",
    "WeeklyRest",
    "WholeWeekends",
    "solve",
    "warm_up",
]
