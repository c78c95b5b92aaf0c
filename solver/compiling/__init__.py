"""Turns a problem's readable rules into the arrays that the kernels work on."""
