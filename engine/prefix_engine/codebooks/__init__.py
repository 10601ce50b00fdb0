"""Codes for weighted items, under rules on words.

`search.codebook` reads its arguments into a `Task`, picks a method, and returns a `Codebook`.

    pricing        what a letter costs where it stands, from which every other cost follows
    rules/         the rules, as one value and as the forest of nodes that they allow
    classic/       codes that need no search: Huffman's, the balanced one, and a quick first code
    counting/      the search that solves any task but a kept order
    ordered/       the methods for a kept order
    abbreviations  chooses words to pin before that search
    across_words   runs that search once for each way in which words may safely meet

Some terms:

    item     what gets a word; its weight is how often it is used
    Word     a tuple of the paper's letter numbers i, from 1 by rising cost
    Packed   the same word as a string of chr(i)
    pair     two letters in a row; it may cost extra, or be forbidden
    pinned   of an item: it has a fixed word, keeps its old one, or has an abbreviation
    room     the most prefix-free words that start with a node

Inside, costs are whole numbers of `Task.unit` and weights of `Task.weight_unit`. This file imports
nothing, so that each module loads only what it needs.
"""
