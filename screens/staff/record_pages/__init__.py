"""The three pages of a nurse's record, and the dialogs that correct them."""
