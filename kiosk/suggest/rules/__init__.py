"""The rules that past plannings keep more often than chance would."""
