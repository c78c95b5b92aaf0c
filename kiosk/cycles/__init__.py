"""Judging a cycle by the ward's rules, and searching for one."""
