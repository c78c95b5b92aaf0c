"""The pricing problem: a nurse's best row for any prices of her cells.

A backward table gives the cost to go from each state of her graph. It follows a few counters
exactly, and puts a price on the others. Its path is often the answer; if not, it guides a forward
beam that sees every rule.
"""
