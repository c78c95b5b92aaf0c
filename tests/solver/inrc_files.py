"""Small invented instances in the format of INRC-II."""

import random

NAME = "w2_0_1-0"
SHIFTS, SKILLS = ("Early", "Late", "Night"), ("Head", "Aide")
NURSES = {"Ana": SKILLS, "Bea": SKILLS, "Cleo": SKILLS[1:], "Dora": SKILLS[:1]}
DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")


def write_instance(folder, seed=0, minimum=0.1):
    """`minimum` is the chance that a post must be held. Returns the scenario's own folder."""
    rng, home = random.Random(seed), folder / "w2"
    home.mkdir(parents=True, exist_ok=True)

    def limits(most):
        least = rng.randint(1, most)
        return f"({least},{least + rng.randint(0, 2)})"

    def history(nurse):
        run, counters = rng.randint(1, 6), f"{nurse} {rng.choice([0, 3, 12])} {rng.randint(0, 2)}"
        if rng.random() < 0.4:
            return f"{counters} None 0 0 {run}"
        return f"{counters} {rng.choice(SHIFTS)} {rng.randint(1, run)} {run} 0"

    def need():
        return "(1,2)" if rng.random() < minimum else rng.choice(["(0,0)", "(0,0)", "(0,1)"])

    def request():
        return " ".join(map(rng.choice, ([*NURSES], [*SHIFTS, "Any"], DAYS)))

    texts = {
        "Sc-w2.txt": [
            *("SCENARIO = w2", "WEEKS = 2", "SKILLS = 2", *SKILLS, "SHIFT_TYPES = 3"),
            *(f"{shift} {limits(3)}" for shift in SHIFTS),
            "FORBIDDEN_SHIFT_TYPES_SUCCESSIONS",
            *("Early 0", "Late 1 Early", "Night 2 Early Late", "CONTRACTS = 2"),
            *(f"C{n} {limits(9)} {limits(4)} {limits(3)} 1 {n}" for n in range(2)),
            "NURSES = 4",
            *(f"{n} C{rng.randint(0, 1)} {len(s)} {' '.join(s)}" for n, s in NURSES.items()),
        ],
        "H0-w2-0.txt": ["HISTORY", "0 w2", "", "NURSE_HISTORY", *map(history, reversed(NURSES))],
    }
    for week in range(2):
        texts[f"WD-w2-{week}.txt"] = [
            *("WEEK_DATA", "w2", "", "REQUIREMENTS"),
            *(f"{a} {b} {' '.join(need() for _ in DAYS)}" for a in SHIFTS for b in SKILLS),
            *("SHIFT_OFF_REQUESTS = 12", *(request() for _ in range(12))),
        ]
    for name, lines in texts.items():
        (home / name).write_bytes("\r\n".join(lines).encode())
    return home
