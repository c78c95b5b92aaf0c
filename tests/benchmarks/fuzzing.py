"""What the fuzzers share: seeded cases under a memory cap, each read or refused."""

import argparse
import random
import sys
import tempfile
import traceback
from collections import Counter
from copy import deepcopy
from pathlib import Path

from data.errors import WardError

MEMORY = 2 * 1024**3


def cap_memory():
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))


def fuzz(attempt, seed, cases):
    """`attempt(path, rng)` gives "read" or "refused", or raises."""
    outcomes = Counter()
    with tempfile.TemporaryDirectory() as folder:
        for case in range(cases):
            print(f"\rcase {case}", end="", file=sys.stderr)  # An abort leaves no other trace.
            try:
                outcome = attempt(Path(folder, "case"), random.Random(f"{seed} {case}"))
            except WardError:
                outcome = "refused"
            except Exception:
                outcome = "crashed"
                traceback.print_exc()
            outcomes[outcome] += 1
    return outcomes


def main(description, attempt):
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--cases", type=int, default=20_000)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    cap_memory()
    found = fuzz(attempt, options.seed, options.cases)
    print(*(f"{found[name]} {name}" for name in ("read", "refused", "crashed")), sep=", ")
    sys.exit(bool(found["crashed"]))


def places_in(value):
    """Each (container, key) of a tree of dictionaries and lists."""
    for key in list(value) if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from places_in(value[key])


def spoil(tree, odd, rng):
    """Remove one value, or put an odd one or another of the tree's in its place."""
    places = list(places_in(tree))
    holder, key = rng.choice(places)
    alike = [each for each in odd if type(each) is type(holder[key])]
    if (move := rng.random()) < 0.2:
        del holder[key]
    elif move < 0.35:
        leaves = [one[k] for one, k in places if not isinstance(one[k], dict | list)]
        holder[key] = rng.choice(leaves or odd)
    else:
        holder[key] = deepcopy(rng.choice(alike if alike and move < 0.9 else odd))
