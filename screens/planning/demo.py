"""In the demo, the button that goes from the ward of today to the thesis's, and back."""

from data.i18n import _
from screens.context import Context
from screens.widgets import Action


def other_demo(ui: Context) -> Action:
    def switch() -> None:
        ui.launch.switch_demo()
        ui.open_ward()

    text = _("The 1987 ward") if ui.launch.showcase else _("A ward of today")
    return Action(text, switch, icon="swap_horizontal", kind="quiet")
