"""The toolkit that every screen is made of. Each widget can also be named in a .kv file."""

from screens.widgets.buttons import Action, ListRow
from screens.widgets.dialog import Dialog, choose
from screens.widgets.entry.calendar import Calendar, DayLook, MonthCalendar
from screens.widgets.entry.choices import Chips, Segments, Stepper, Toggle
from screens.widgets.entry.fields import Field, Form, TextField
from screens.widgets.entry.keypad import Keypad
from screens.widgets.entry.pickers import ChoiceField, ColourField, DateField, TimeField, ask_date
from screens.widgets.layout import Card, Column, Columns, Divider, Flow, Row, Spacer
from screens.widgets.questions import alert, ask_text, confirm
from screens.widgets.scroll import Scroll
from screens.widgets.signs import Badge, Banner, EmptyState, Progress, Swatch
from screens.widgets.surface import Surface
from screens.widgets.table import Heading, Table
from screens.widgets.text import Icon, Text
from screens.widgets.touch import Tappable

__all__ = [
    "Action", "Badge", "Banner", "Calendar", "Card", "Chips", "ChoiceField", "ColourField",
    "Column", "Columns", "DateField", "DayLook", "Dialog", "Divider", "EmptyState", "Field",
    "Flow", "Form", "Heading", "Icon", "Keypad", "ListRow", "MonthCalendar", "Progress", "Row",
    "Scroll", "Segments", "Spacer", "Stepper", "Surface", "Swatch", "Table", "Tappable", "Text",
    "TextField", "TimeField", "Toggle", "alert", "ask_date", "ask_text", "choose", "confirm",
]  # fmt: skip
