"""Many closures of one network, solved together for the criticality study.

A *closure*, or scenario, is a set of shut links. `problem` divides the closures into parts, and `solver` chooses a
method for each closure. `screen` and `newton` solve many closures at once on the looped core, with one array column for
each. `impact` turns the heads into affected customers and lost supply.
"""
