"""Rules on words, from the arguments of `codebook` to the tree that the search sees.

definitions   each rule: how it is read and described, and what it says of one word
rules         all the rules of a task, as one immutable value
automaton     finite automata, with their product and minimisation
pattern       from a regular expression to an automaton
joins         where words meet in a message, and whether a run can arise there
given_words   reading the words that a rule names
pinning       which items have their words before the search
forest        the nodes that all of that leaves, with their costs
"""
