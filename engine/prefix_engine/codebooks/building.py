"""From counts of nodes to words."""

from collections import defaultdict, deque
from collections.abc import Sequence

from ..progress import report
from .classes import Kind, Plan
from .limits import check_total_letters
from .rules import Rules
from .words import Packed


def build(plan: Plan, rules: Rules, weighty: int) -> list[Packed]:
    """The plan's cheapest `weighty` words in order, and then words for the items of weight 0."""
    classes, to_branch = plan.classes, list(plan.y)
    nodes: defaultdict[Kind, list[Packed]] = defaultdict(list)
    nodes[next(iter(classes.branches))] = [""]
    words: list[Packed] = []
    letters = 0
    for kind, branches in classes.branches.items():
        here = nodes.pop(kind, [])
        parents = here[: to_branch[classes.of[kind]]]
        to_branch[classes.of[kind]] -= len(parents)
        free = here[len(parents) : len(parents) + weighty - len(words)]
        words += free
        if len(words) == weighty:
            break
        letters += sum(map(len, free))
        check_total_letters(letters)
        for tails, child in branches if parents else ():
            report("spelling the words", len(words) / weighty)
            nodes[child] += [stem + tail for stem in parents for tail in tails]
    return words + _more_words(words, rules)


def _more_words(words: Sequence[Packed], rules: Rules) -> list[Packed]:
    """Short words that bring these up to n, from the places they leave unused."""
    wanted = rules.n - len(words)
    if not wanted:
        return []
    stems: dict[Packed, None] = {}
    for k, word in enumerate(words):
        if not k % 4096:
            report("finding words for the items of weight 0")
        while word and (word := word[:-1]) not in stems:
            stems[word] = None
    taken = {*words, *stems}
    unused = (child for stem in sorted(stems, key=len) for child in rules.children(stem))
    growing: deque[Packed] = deque()
    for child in unused:
        if child not in taken:
            growing.append(child)
            if len(growing) == wanted:
                break
    finished: list[Packed] = []
    letters = 0
    while len(finished) + len(growing) < wanted:
        report("finding words for the items of weight 0")
        node = growing.popleft()
        if rules.room(rules.row_of(node), len(node)) == 1:
            finished.append(node)
        else:
            growing += rules.children(node)
            letters += len(node)
            check_total_letters(letters)
    return [*finished, *growing][:wanted]
