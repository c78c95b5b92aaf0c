"""Metropolis moves on cycles. A move writes values, and is then kept or taken back whole."""

from math import inf, log

from solver.cycles.arrays import Ring, Terms, Walk
from solver.kernels.jit import helper, inline, kernel
from solver.kernels.splitmix import below, uniform
from solver.model.rule import SATURDAY

LONGEST_RUN = 4
LONGEST_BLOCK = 14
LONGEST_MEMORY = 400  # Days. An automaton has forgotten a change by then.


@inline
def _write(walk: Walk, place: int, value: int) -> None:
    if not walk.is_touched[place]:
        walk.is_touched[place] = True
        walk.saved[place] = walk.values[place]
        walk.touched[0] += 1
        walk.touched[walk.touched[0]] = place
    walk.values[place] = value


@inline
def _units(terms: Terms, term: int, value: int) -> int:
    gap = max(terms.least[term] - value, value - terms.most[term])
    if gap <= 0:
        return 0
    units = gap if terms.unit[term] == 1 else (gap - 1) // terms.unit[term] + 1
    return units * units if terms.squared[term] else units


@inline
def _week_place(ring: Ring, nurse: int) -> int:
    return len(ring.members) * ring.days + nurse


@inline
def _count(ring: Ring, walk: Walk, nurse: int, day: int, code: int, way: int) -> None:
    """Add (`way` 1) or remove (-1) her head, for that day of her row."""
    heads = ring.heads
    day -= 7 * walk.values[_week_place(ring, nurse)]
    day += ring.days * (day < 0)
    for entry in range(heads.start[nurse, code], heads.start[nurse, code + 1]):
        term = heads.term[entry] + day
        _write(walk, term, walk.values[term] + way * heads.sign[entry])


@inline
def _add(ring: Ring, walk: Walk, team: int, cell: int, old: int, new: int) -> None:
    sums = ring.sums
    for entry in range(sums.start[team, cell], sums.start[team, cell + 1]):
        change = sums.amount[entry, new] - sums.amount[entry, old]
        if change:
            _write(walk, sums.term[entry], walk.values[sums.term[entry]] + change)


@inline
def _before(walk: Walk, place: int) -> int:
    return walk.saved[place] if walk.is_touched[place] else walk.values[place]


@helper
def _add_days(ring: Ring, walk: Walk, written: int) -> None:
    """Bring the sums into line with the days among the first `written` values of the move."""
    for entry in range(1, written + 1):
        place = walk.touched[entry]
        if place < _week_place(ring, 0):
            team, day = divmod(place, ring.days)
            _add(ring, walk, team, day, walk.saved[place], walk.values[place])
            saturday = place - day % 7 + SATURDAY
            if place == saturday or (place > saturday and not walk.is_touched[saturday]):
                old = _before(walk, saturday + (not ring.works[_before(walk, saturday)]))
                new = walk.values[saturday + (not ring.works[walk.values[saturday]])]
                _add(ring, walk, team, ring.days + day // 7, old, new)


@helper
def _count_days(ring: Ring, walk: Walk, written: int) -> None:
    """The same for the head counts."""
    for entry in range(1, written + 1):
        place = walk.touched[entry]
        if place < _week_place(ring, 0):
            team, day = divmod(place, ring.days)
            for member in range(ring.size[team]):
                _count(ring, walk, ring.members[team, member], day, walk.saved[place], -1)
                _count(ring, walk, ring.members[team, member], day, walk.values[place], 1)


@helper
def _retrace(ring: Ring, walk: Walk, team: int, first: int, length: int) -> None:
    """Follow each automaton over these days, and on until it meets its old path."""
    machines, values = ring.machines, walk.values
    for machine in range(machines.span[team, 0], machines.span[team, 1]):
        states, terms = machines.states[machine], machines.terms[machine]
        day, weekday = first, first % 7
        state = values[states + (first or ring.days) - 1]
        for step in range(length + LONGEST_MEMORY):
            line, code = machines.layer[machine, weekday] + state, values[team * ring.days + day]
            state = machines.arc[line, code]
            if values[terms + day] != machines.units[line, code]:
                _write(walk, terms + day, machines.units[line, code])
            if values[states + day] != state:
                _write(walk, states + day, state)
            elif step >= length - 1:
                break
            day = 0 if day + 1 == ring.days else day + 1
            weekday = 0 if weekday == 6 else weekday + 1


@helper
def _put_block(ring: Ring, walk: Walk, team: int, first: int, length: int, block: int) -> None:
    """A code that the team may not take on a day is left out."""
    changed = 0
    for step in range(length):
        day, code = (first + step) % ring.days, walk.block[block, step]
        if code != walk.values[team * ring.days + day] and ring.allowed[team, day % 7, code]:
            _write(walk, team * ring.days + day, code)
            changed = step + 1
    if changed:
        _retrace(ring, walk, team, first, changed)


@inline
def _take_block(ring: Ring, walk: Walk, team: int, first: int, length: int, block: int) -> None:
    for step in range(length):
        walk.block[block, step] = walk.values[team * ring.days + (first + step) % ring.days]


@helper
def _set_week(ring: Ring, walk: Walk, nurse: int, week: int) -> None:
    row = ring.team[nurse] * ring.days
    for day in range(ring.days):
        _count(ring, walk, nurse, day, walk.values[row + day], -1)
    _write(walk, _week_place(ring, nurse), week)
    for day in range(ring.days):
        _count(ring, walk, nurse, day, walk.values[row + day], 1)


@inline
def _length(ring: Ring, walk: Walk, longest: int) -> int:
    return 1 + int(min(longest, ring.days) * uniform(walk.random) ** 2)


@inline
def _any_member(ring: Ring, walk: Walk, team: int) -> int:
    return ring.members[team, below(walk.random, ring.size[team])]


@helper
def _move_days(ring: Ring, walk: Walk, team: int) -> None:
    """A run takes one code, or slides by a day, or two blocks change places."""
    random, days = walk.random, ring.days
    first, kind = below(random, days), uniform(random)
    if kind < 0.3:
        length = _length(ring, walk, LONGEST_RUN)
        code = ring.choices[team, first % 7, below(random, ring.choices.shape[2])]
        for step in range(length):
            walk.block[0, step] = code
        _put_block(ring, walk, team, first, length, 0)
        return
    length = _length(ring, walk, LONGEST_BLOCK)
    if kind < 0.4:
        _take_block(ring, walk, team, first + days + 2 * below(random, 2) - 1, length, 0)
        _put_block(ring, walk, team, first, length, 0)
        return
    other, second = team, first + 7 * below(random, days // 7)
    if kind < 0.6:
        length = _length(ring, walk, LONGEST_RUN)
        second = first + length + below(random, 7)
    elif kind < 0.65:
        second = below(random, days)
    elif kind < 0.8:  # Two nurses exchange what they work on the same dates.
        one, two = _any_member(ring, walk, team), below(random, len(ring.team))
        weeks = walk.values[_week_place(ring, two)] - walk.values[_week_place(ring, one)]
        other, second = ring.team[two], first + days + 7 * weeks
    _take_block(ring, walk, team, first, length, 0)
    _take_block(ring, walk, other, second, length, 1)
    _put_block(ring, walk, team, first, length, 1)
    _put_block(ring, walk, other, second % days, length, 0)


@helper
def _move_nurses(ring: Ring, walk: Walk, team: int, free_weeks: bool) -> None:
    """Two members exchange their weeks or, if they are free, one takes any."""
    one, other = _any_member(ring, walk, team), _any_member(ring, walk, team)
    hers, others = walk.values[_week_place(ring, one)], walk.values[_week_place(ring, other)]
    if free_weeks and (hers == others or uniform(walk.random) < 0.7):
        _set_week(ring, walk, one, below(walk.random, ring.days // 7))
    elif hers != others:
        _set_week(ring, walk, one, others)
        _set_week(ring, walk, other, hers)


@helper
def _weigh(terms: Terms, walk: Walk, done: int) -> tuple[float, float]:
    """The change in weight and in cost, from the values written after the first `done`."""
    weight, cost = 0.0, 0.0
    for entry in range(done + 1, walk.touched[0] + 1):
        term = walk.touched[entry]
        if term >= terms.first:
            units = _units(terms, term, walk.values[term]) - _units(terms, term, walk.saved[term])
            weight += units * terms.weight[term]
            cost += units * terms.cost[term]
    return weight, cost


@helper
def _settle(ring: Ring, walk: Walk, limit: float, hope: float) -> None:
    """Keep the move if it weighs no more than `limit`.

    Patterns are weighed first, then sums, then heads. It is given up once it is `hope` over.
    """
    written = walk.touched[0]
    weight, cost = _weigh(ring.terms, walk, 0)
    for stage in range(2):
        if weight > limit + hope:
            break
        done = walk.touched[0]
        if stage:
            _count_days(ring, walk, written)
        else:
            _add_days(ring, walk, written)
        more_weight, more_cost = _weigh(ring.terms, walk, done)
        weight, cost = weight + more_weight, cost + more_cost
    for entry in range(1, walk.touched[0] + 1):
        place = walk.touched[entry]
        walk.is_touched[place] = False
        if weight > limit:
            walk.values[place] = walk.saved[place]
    walk.touched[0] = 0
    if weight <= limit:
        walk.cost[0] += cost


@kernel
def metropolis(
    ring: Ring,
    walk: Walk,
    temperature: float,
    hope: float,
    moves: int,
    free_weeks: bool,
    kick: bool,
) -> None:
    """`temperature` and `hope` are for one nurse: a row counts once for each of its members.

    With `kick`, the first move changes someone's week whatever it costs.
    """
    for move in range(moves):
        team, forced = ring.draws[below(walk.random, len(ring.draws))], kick and move == 0
        limit = inf if forced else -temperature * log(1.0 - uniform(walk.random))
        if forced or uniform(walk.random) < 0.01:
            _move_nurses(ring, walk, team, free_weeks or forced)
        else:
            _move_days(ring, walk, team)
        _settle(ring, walk, limit * ring.size[team], hope * ring.size[team])
        if walk.cost[0] < walk.cost[1] - 0.01:
            walk.cost[1] = walk.cost[0]
            for place in range(len(walk.best)):
                walk.best[place] = walk.values[place]
