"""The keys of a ward file, each with the field it stands for, read and written."""
