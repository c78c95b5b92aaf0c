"""The planner's working memory."""

from typing import NamedTuple

import numpy as np

from solver.kernels.arrays import Array

MEMORY = np.dtype(
    [
        ("binds", "?"),  # it has been seen to matter, so the table follows it if there is room
        ("price", "f8"),  # of a step, while the table does not follow it
        ("price_step", "f8"),  # the last change of that price
        ("unavoidable", "f8"),  # its hard cost in the best row found at first
        ("tolerated", "f8"),  # that row's whole hard cost: dearer values are not looked at
    ],
    align=True,
)
AXIS = np.dtype(
    [
        ("counter", "i8"),
        ("top", "i8"),  # its highest acceptable value
        ("size", "i8"),  # with room to overflow
        ("stride", "i8"),  # 0 if the table does not follow it
        ("ideal", "i8"),  # its best value, given its price
        ("pull", "i8"),  # 1 if the table's path went over that value, -1 if it fell short
    ]
)
LABEL = np.dtype(
    [
        ("estimate", "f8"),  # no row that begins like this costs less
        ("cost", "f8"),
        ("key", "i8"),
        ("week", "i8"),
        ("index", "i4"),
        ("state", "i2"),
        ("parent", "i2"),
        ("code", "i1"),
    ],
    align=True,
)
STATUS = np.dtype(
    [
        ("cells", "i8"),  # the most that the table may fill
        ("beam", "i8"),  # labels kept each day
        ("axes", "i8"),
        ("open", "i8"),  # axes whose days include the one that the beam is on
        ("size", "i8"),  # combinations of the followed counters
        ("stripe", "i8"),  # the room of one state in the table
        ("found", "i8"),
        ("bound", "f8"),  # no row costs less
    ]
)


class PricingWorkspace(NamedTuple):
    prices: Array  # [day, code] the question: infinite where a code is ruled out
    rows: Array  # [i, day] the answers, best first...
    values: Array  # [i] ...and their costs, prices included
    status: Array  # [1] STATUS
    work: Array  # [1] about a nanosecond a unit
    memory: Array  # [counter] MEMORY, kept from call to call
    axes: Array  # [axis] AXIS: her counters that can cost something
    open: Array  # [i] the places of the open axes
    envelope: Array  # [axis, value] the least of cost - price × value, from there on outwards
    slot: Array  # [day, state] its stripe in the table, or 0 if it cannot be reached
    arc_cost: Array  # [day, saturday, code] counters' prices included, less the day's least
    arc_shift: Array  # [day, saturday, code] how far it moves along a stripe
    floor: Array  # [day] what was taken off the costs from that day on, to keep them precise
    length: Array  # [day] how much of a stripe can be reached
    choices: Array  # [saturday, i] a day's codes worth trying, closed by -1
    table: Array  # float32
    labels: Array  # [day, i] LABEL
    sums: Array  # [day parity, label, axis]
    row: Array  # [day]
