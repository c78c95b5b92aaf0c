"""The ward's TinyDB files: typed tables, changed all or nothing."""
