"""Problem in, rosters out: arrays, with no dates or names. Importing this loads no compiler."""

from solver.methods import METHODS
from solver.model.columns import Apart, ColumnRule, Cover, Together
from solver.model.hours import ClockChange, Hours, Shift
from solver.model.patterns import DaysOff, Earned, Never, RestAfter, Runs, Succession
from solver.model.problem import NOT_ALLOWED, UNKNOWN, Problem, Roster, Score
from solver.model.rest import DailyRest, Fortnight, WeeklyRest
from solver.model.rule import HARD, Breach, Row, RowRule
from solver.model.totals import Count, Minutes, Weekends
from solver.model.weekends import SameWeekend, WeekendsIn, WholeWeekends
from solver.model.windows import CountIn, Window
from solver.model.working_time import CalendarWeek, RollingWeek
from solver.running.job import Job
from solver.running.result import Progress, Result, SolverError
from solver.running.solve import solve
from solver.running.stop import Stop
from solver.running.worker import warm_up

__all__ = [
    "HARD",
    "METHODS",
    "NOT_ALLOWED",
    "UNKNOWN",
    "Apart",
    "Breach",
    "CalendarWeek",
    "ClockChange",
    "ColumnRule",
    "Count",
    "CountIn",
    "Cover",
    "DailyRest",
    "DaysOff",
    "Earned",
    "Fortnight",
    "Hours",
    "Job",
    "Minutes",
    "Never",
    "Problem",
    "Progress",
    "RestAfter",
    "Result",
    "RollingWeek",
    "Roster",
    "Row",
    "RowRule",
    "Runs",
    "SameWeekend",
    "Score",
    "Shift",
    "SolverError",
    "Stop",
    "Succession",
    "Together",
    "Weekends",
    "WeekendsIn",
    "WeeklyRest",
    "WholeWeekends",
    "Window",
    "solve",
    "warm_up",
]
