"""A walk through every screen, for the tests and for the eye: python -m tests.tour --help"""

import tests.harness  # noqa: F401  (an unseen window, before anything imports Kivy)
