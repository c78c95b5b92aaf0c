"""Errors that are shown to a person as they are."""


class WardError(Exception):
    """A request that was refused, with nothing changed. The message is already translated."""


class FormError(WardError):
    """Bad input in a form, with one message per field name."""

    def __init__(self, fields: dict[str, str]) -> None:
        super().__init__(" ".join(fields.values()))
        self.fields = fields


class AccessError(WardError):
    """The person's role does not allow this."""


class StoreError(WardError):
    """The ward's files cannot be read or written."""
