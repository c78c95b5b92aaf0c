"""Column generation: the linear relaxation, in which each nurse works a mix of rows.

The master problem needs no simplex: it is solved by the method of multipliers (an augmented
Lagrangian). The dual price of a head count is its last settled price plus `stiffness` times the
count's distance from a kink of its cost, kept between that cost's slopes. Each nurse in turn moves
weight from her dearer rows to her cheapest, and prices settle after each sweep. The planner brings
in the rows that are missing.
"""
