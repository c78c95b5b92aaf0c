"""Roulement: the kiosk, or one of its commands."""

import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from kiosk.launch import Launch


def open_kiosk(launch: "Launch") -> None:
    # Not at module level: each solver worker imports this file again, and would open a window.
    from screens.app import run

    run(launch)


def main() -> None:
    from kiosk.cli.app import run

    sys.exit(run(sys.argv[1:], open_kiosk))


if __name__ == "__main__":
    main()
