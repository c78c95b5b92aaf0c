"""The experiment of chapter III: its ward, its runs, and the exact optimum."""
