"""Whether suggestions recover hidden rules, and how many they invent where there are none.

python -m tests.benchmarks.suggestions [--seeds 2] [--work N] [--blank 40] [--show]
"""

import argparse
import time
from collections import Counter

import numpy as np

from data.records.own_rules import Sentence
from kiosk.suggest.learning import suggest
from kiosk.suggest.suggestion import BuiltIn, NewCycle, Topic
from tests.hidden_rules import WARDS, recover, shuffled, ward_with_past

STICKINESS = 0, 0, 0.4, 0.6, 0.75


def hidden(seeds, work, show):
    print(
        "| Ward | Seed | Rules suggested | Past valid | Next valid | Hidden rules broken | CPU s |"
    )
    for name, ward in WARDS.items():
        for seed in range(seeds):
            outcome = recover(ward, seed, work)
            rules = len(outcome.found.about(Topic.RULES))
            broken = dict(Counter(each.rule for each in outcome.breaches)) or 0
            cells = name, seed, rules, outcome.past_valid, outcome.next_valid, broken
            print("|", " | ".join(map(str, cells)), f"| {outcome.seconds:.1f} |", flush=True)
            for each in outcome.breaches if show else ():
                print("   ", *each)
            for each in outcome.found.items if show else ():
                print("   ", each.level_words, each.text, each.evidence)


def blank(count):
    found, wards, slowest = Counter(), 0, 0
    for seed in range(count):
        people, weeks = (12, 24, 40)[seed % 3], (4, 8, 12, 8)[seed % 4]
        rows = shuffled(np.random.default_rng(seed), people, 7 * weeks, STICKINESS[seed % 5])
        session = ward_with_past(rows)
        since = time.process_time()
        items = suggest(session).items
        slowest = max(slowest, time.process_time() - since)
        false = [
            each
            for each in items
            if isinstance(each.change, Sentence | NewCycle)
            or (isinstance(each.change, BuiltIn) and each.change.id != "hours")
        ]
        wards += bool(false)
        found.update(each.text for each in false)
    print(f"{wards} of {count} wards with no rule got one: {dict(found)}. At most {slowest:.1f} s.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=2)
    parser.add_argument("--work", type=int, default=3000)
    parser.add_argument("--blank", type=int, default=40)
    parser.add_argument("--show", action="store_true")
    options = parser.parse_args()
    hidden(options.seeds, options.work, options.show)
    blank(options.blank)
