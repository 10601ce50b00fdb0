"""Codes for weighted items, under rules on words.

    item     what gets a word; its weight is how often it is used
    Word     a tuple of the paper's letter numbers i, from 1 by rising cost
    pair     two letters in a row; it may cost extra, or be forbidden
    state    all that a node's future depends on: its last letter and its length, where they matter
    class    the nodes of one state and depth, which are interchangeable

Inside, costs are whole numbers of `Task.unit` and weights of `Task.weight_unit`. This file imports
nothing, so that each module loads only what it needs.
"""
