"""How the best code was found and why none is cheaper, one step of the argument to a page.

If the proof takes words as given, a page on those comes first. Then one page is about the code,
and each later one gives a lower bound, from the engine's record of the search.
"""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from prefix_engine import LimitError
from prefix_engine.bounds import capacity
from prefix_engine.codebooks.proof import Condition, FoundBy
from prefix_engine.codebooks.rules.forest import stems_of
from prefix_engine.codebooks.word_costs import depths
from prefix_engine.codebooks.words import Packed
from prefix_engine.exact import Exact, write

from ....model.numerals import counted, percent_above, short, short_distinct
from ....model.prose import Prose, plain
from ..comparison import Comparison
from .cases import case_tree
from .prices import PriceTable, price_table

_MOST_LETTERS_COUNTED = 2_000_000  # with more, counting the nodes that branch would hold up a key
_NOISE = 1e-6  # in the counts with fractions, which are floats
_ROUNDING_ERROR = Fraction(1, 10**9)  # of the entropy, as a share of it
_ENTROPY_DIGITS = 7

# Each method's name, why it applies here, and why its result is optimal.
METHODS = {
    FoundBy.ONE_ITEM: (
        "One item",
        "Only one item needs a word.",
        "No other item competes with it, so it simply gets the cheapest word that it may have.",
    ),
    FoundBy.ALL_PINNED: (
        "Every word is fixed",
        "Every item's word was fixed in advance.",
        "So this is the only code that has those words.",
    ),
    FoundBy.SAVED: (
        "A saved code",
        "These words were read from a saved codebook, so there was no search.",
        "The program trusts the saved lower bound, and does not prove it again. After an edit it"
        " uses a quick bound instead. To see a proof, state the problem without --code.",
    ),
    FoundBy.ACROSS_WORDS: (
        "Safe in every message",
        "No message may hold a forbidden run, even where words meet.",
        "Which words may come next depends only on the last few letters of the message. So the"
        " search takes each set of such endings in turn, and looks for the best code that is safe"
        " after all of them.",
    ),
    FoundBy.FREE_LETTERS: (
        "Free letters",
        "At least two letters cost nothing, and two letters can spell any number of words.",
        "So every word is free, and no total can be under 0.",
    ),
    FoundBy.FREE_LETTER: (
        "A free letter",
        "One letter costs nothing, so a word can start with any run of it for free.",
        "Only one word can be made of that letter alone, as a shorter run is the start of a longer"
        " one. It goes to an item that is used as often as any. Every other word needs a letter"
        " that is not free, and here each has just one, the cheapest.",
    ),
    FoundBy.GOLIN_YOUNG: (
        "Golin and Young",
        "All items weigh the same, so this is the plain problem that Golin and Young solved.",
        "In a best tree, the nodes that branch are the m shallowest, for some m: a deeper one could"
        " trade places with a shallower one at no loss. Their method finds the best m.",
    ),
    FoundBy.HUFFMAN: (
        "Huffman's method",
        "All letters cost the same, so only a word's length matters, and Huffman's method applies.",
        "Some best tree has the lightest items side by side at the bottom, since moving a heavier"
        " item up in their place never costs more. So it is safe to merge them into one item, and"
        " to repeat until one is left.",
    ),
    FoundBy.GARSIA_WACHS: (
        "Garsia and Wachs",
        "The order is kept and the two letters cost the same, so Garsia and Wachs' method applies.",
        "Like Huffman's, it merges pairs to find each word's length, but it picks neighbours."
        " Their theorem says that words of those lengths can be put in the items' order, and that"
        " no code in that order costs less.",
    ),
    FoundBy.INTERVALS: (
        "Dynamic programme",
        "The order is kept, so every subtree holds a run of neighbouring items.",
        "Dynamic programming finds the best subtree for every run, shortest first, by trying each"
        " way to cut the run among the letters. No tree in this order is missed.",
    ),
    FoundBy.WINDOWS: (
        "The code found",
        "The order is kept. Trying every way to cut the items among the letters would be exact, but"
        " needed more time or memory than there was.",
        "So quicker methods were tried, such as solving one small part of the tree at a time. This"
        " is the cheapest code that they found.",
    ),
}


class ProofPage(NamedTuple):
    title: str
    value: Exact  # a lower bound if `is_bound`, and otherwise the code's cost
    picture: str  # the name of a pane
    text: Prose
    is_bound: bool = True
    is_proof: bool = False  # whether this page settles that the code is optimal


class Explanation:
    """The pages for one comparison, and the numbers that their pictures show."""

    def __init__(self, comparison: Comparison) -> None:
        assert comparison.book.proof
        self.comparison, self.book, self.task = comparison, comparison.book, comparison.task
        self.proof = comparison.book.proof
        self.any_code, self.assumed = comparison.result.any_code, comparison.assumed
        self.cases = case_tree(self.book)
        # A word of cost c takes up exp(−rate × c) of the tree. A free letter makes it infinite.
        self.rate = capacity(self.task.c)  # for each whole unit of cost
        per_use = Fraction(comparison.result.entropy_bound)
        self.entropy = min(per_use * comparison.total_weight, self.book.cost)

    @cached_property
    def pages(self) -> list[ProofPage]:
        method = self.proof.method
        pages = [self._assumed_words()] if self.assumed else []
        if method is FoundBy.COUNTING:
            pages += [self._counting(), *self._search_bounds()]
        elif method is FoundBy.WINDOWS:
            pages += [self._classic(), self._any_order()]
        elif method is not FoundBy.ALL_PINNED or not pages:
            pages.append(self._classic())
        if not self.book.optimal:
            return [*pages, self._remaining_gap()]
        last = pages.pop()
        if last.is_bound:
            given = ", given the words of page 1" if self.assumed else ""
            verdict = plain(f" The bound has met the cost: proved{given}.", "bold good")
            last = last._replace(text=last.text + verdict)
        return [*pages, last._replace(is_proof=True)]

    @cached_property
    def branching(self) -> dict[int, int] | None:
        """How many nodes of the best code branch at each depth, unless it is too large to count.

        Like the search, this leaves out a node that has no choice, because it may not be a word.
        """
        if self._inner_nodes is None:
            return None
        return self._by_depth(self._inner_nodes - self._forced_nodes)

    @cached_property
    def forced(self) -> dict[int, int]:
        """How many nodes at each depth are left out of `branching`."""
        return self._by_depth(self._forced_nodes)

    @cached_property
    def _inner_nodes(self) -> set[Packed] | None:
        best = self.comparison.best
        with suppress(LimitError):
            if best.letters <= _MOST_LETTERS_COUNTED:
                return stems_of(best.words.packed)
        return None

    @cached_property
    def _forced_nodes(self) -> set[Packed]:
        """The nodes below the root that a rule, or a fixed word under them, makes branch."""
        rules, inner = self.task.rules, self._inner_nodes or set()
        forbidden = set(filter(rules.breach, inner)) if rules.forbid_words else set()
        return (forbidden | stems_of(list(self.task.pinned.values()))) - {""}

    @cached_property
    def fractions(self) -> dict[int, float]:
        """The nodes that branch at each depth when fractions may, to two places. No zeros."""
        counts = self.proof.fractional_counts
        return {depth: near for depth in counts if (near := round(counts[depth], 2))}

    @cached_property
    def prices(self) -> PriceTable | None:
        """Those of the bound with fractions, if they are few enough to check by hand."""
        if self.proof.fractional_bound is None:
            return None
        return price_table(self.task, self._bound(self.proof.fractional_bound))

    def number(self, value: Exact) -> str:
        """A cost or a bound, written so that it cannot be mistaken for the code's cost."""
        return short_distinct([self.book.cost, value])[value]

    def _assumed_words(self) -> ProofPage:
        """Where they came from, and what that leaves of the claim."""
        text = f"*The proof takes {self.assumed} as given.*"
        if self.assumed.kept:
            text += " An old item keeps its word if it can, whatever that costs."
        if self.assumed.abbreviations:
            text += (
                " Abbreviations are chosen before the search. The first aim is to give one to the"
                " most items. The second is to use letters that start a part of the name, as gs"
                " does for git-status. Cost comes only third."
            )
            if not self.task.pinning.is_best_choice:
                text += " Here that choice was cut short."
        if self.proof.method is FoundBy.ALL_PINNED:
            text += " That left no word to search for."
        text += " So a code with other words may cost less."
        return self._page_on_the_code("Words taken as given", text)

    def _page_on_the_code(self, title: str, text: str, picture: str = "") -> ProofPage:
        picture = picture or ("tree" if self.comparison.is_drawable else "depths")
        return ProofPage(title, self.book.cost, picture, _prose(text), is_bound=False)

    def _classic(self) -> ProofPage:
        title, applies, reason = METHODS[self.proof.method]
        if self.proof.method is FoundBy.ACROSS_WORDS:
            bound = self.number(self.book.lower_bound)
            claim = f"no table that is safe in every message costs under {bound}"
            reason += f" *It proved that, within the rules, {self.assumed.qualify(claim)}.*"
        return self._page_on_the_code(title, f"*{applies}* {reason}")

    def _counting(self) -> ProofPage:
        if self._is_cost(self.proof.first_cost):
            found = "A quick first guess gave this code."
        elif self._is_cost(self.proof.rounded_cost):
            found = "The solver found these counts with the letters' costs rounded."
        elif self._came_out_whole:
            found = "The solver found these counts by solving an easier problem, with fractions."
        else:
            found = "The solver found these counts by rounding those of an easier problem."
        text = (
            "Only the words' depths matter, so a tree comes down to *how many nodes branch at each"
            " depth*. The words are the shallowest nodes that are left"
        )
        if self.task.rules.forbid_words:
            text = (
                "A tree comes down to *how many nodes branch at each depth*, of each kind that the"
                " rules tell apart. The words are the shallowest allowed nodes that are left"
            )
        text += "." if self.comparison.weighs_alike else ", heaviest item first."
        if self.task.pinned:
            text += f" {'The given' if self.assumed else 'Fixed'} words stay put."
        if self._forced_nodes:
            text += " A rule forces some nodes to branch."
        text += (
            f" {found} Is any {self.any_code} cheaper? Next come *lower bounds*: totals that none"
            " can go under."
        )
        picture = "depths" if self.branching is None else "counts"
        return self._page_on_the_code("The code found", text, picture)

    def _entropy(self, bound: Exact) -> ProofPage:
        """For a bound that is the entropy's, rounded up to a total that a code can have."""
        each = "every word the same ideal cost"
        if not self.comparison.weighs_alike:
            each = "each item an ideal cost: the rarer, the dearer"
        total = number = self.number(bound)
        if bound - self.entropy > bound * _ROUNDING_ERROR:
            total = short_distinct([self.entropy, bound], _ENTROPY_DIGITS)[self.entropy]
        text = (
            "If words could have any length, even a fractional one, information theory would give"
            f" {each}. The total would then be {total}, the *entropy bound*, and no real code goes"
            " under it."
        )
        if total != number:
            step = self.task.exact(1)
            grid = "whole numbers" if step == 1 else f"multiples of {short(step)}"
            text += f" Real totals are {grid}, so none is under {number}."
        return ProofPage("Entropy bound", bound, "ideal", _prose(text))

    def _search_bounds(self) -> Iterator[ProofPage]:
        """Each bound of the search that is better than those before it."""
        reached = None
        for page in self._first_bound(), self._fractions(), self._cases(), self._rounded():
            if page and (reached is None or page.value > reached):
                yield page
                reached = page.value
                if page.picture == "fractions" and self.prices:
                    yield self._price_check(self.prices, page.value)
        if reached is None or reached < self.book.lower_bound:
            yield self._earlier_round()

    def _first_bound(self) -> ProofPage | None:
        """It has a page only if the search got no further."""
        task, bound = self.task, self._bound(self.proof.first_bound)
        if bound < self.book.lower_bound:
            return None
        step, heaviest, number = task.exact(1), max(task.whole_weights), self.number(bound)
        if self.entropy and 0 <= bound - self.entropy < step:
            return self._entropy(bound)
        if bound == task.exact(
            heaviest * task.c[0] + (sum(task.whole_weights) - heaviest) * task.c[1]
        ):
            item = "one item" if self.comparison.weighs_alike else "the heaviest item"
            text = (
                f"Only one word can be made of the cheapest letter alone, and at best {item}"
                " has that letter for its word. Every other word costs at least as much as the"
                f" second cheapest letter. So no total is under {number}."
            )
            return ProofPage("Cheapest letters", bound, "depths", _prose(text))
        text = (
            "Before any search, the solver works out a quick bound of its own. It looks at what"
            " the cheapest allowed words cost, and at how much room the tree has left for the"
            f" others. It shows that no total is under {number}."
        )
        return ProofPage("Quick bound", bound, "depths", _prose(text))

    def _fractions(self) -> ProofPage | None:
        if self.proof.fractional_bound is None:
            return None
        bound = self._bound(self.proof.fractional_bound)
        text = (
            "Let a node be cut into *fractions*, so that half of it might branch and half be a"
            " word. That only adds choices, so the cheapest total is a lower bound. The program"
            " checked it in whole numbers, from *prices*"
            f"{'' if self.prices else ' that are not shown'}. Rounded up to a total that a real"
            f" code could have, their bound is {self.number(bound)}."
        )
        if self._came_out_whole:
            text += " Here the cheapest counts come out whole anyway, and are this code's."
        return ProofPage("Bound with fractions", bound, "fractions", _prose(text))

    def _price_check(self, table: PriceTable, bound: Exact) -> ProofPage:
        least, root = table.least_payments, write(table.rows[0].price)
        text = (
            "You can check these prices. None is less than the sum of its children's, so the"
            f" prices of any code's words add up to at most the root's, {root}. Let each item pay"
            " weight × depth + price. It pays at least the least in its column, so any code pays"
            f" at least {' + '.join(map(write, least))} = {write(sum(least))}. Take away {root},"
            f" and its cost is at least {write(table.bound)}"
        )
        text += "." if table.bound == bound else f", which rounds up to {self.number(bound)}."
        return ProofPage("The prices of that bound", bound, "prices", _prose(text))

    def _cases(self) -> ProofPage | None:
        cases = self.cases
        if not cases or not cases.halves or cases.least is None:
            return None
        if not cases.open and not self.book.optimal:
            return None  # the search was stopped just before it could draw that conclusion
        if cases.open:
            outcome = f"Of {cases.tips:,} cases, {cases.open:,} could not be ruled out in time."
        else:
            outcome = f"That ends in {cases.tips:,} cases, all ruled out."
        assert cases.halves[0].condition
        text = _prose(
            f"{self._first_split(cases.halves[0].condition)} Each *case* gets its own bound with"
            f" fractions. At {short(self.book.cost)} or more, it holds nothing cheaper and is"
            f" *ruled out*. Otherwise it is split again. {outcome}"
        )
        bound = min(cases.least, self.book.lower_bound)
        return ProofPage(f"Bound in {counted(cases.tips, 'case')}", bound, "cases", text)

    def _first_split(self, lower: Condition) -> str:
        where = f"{'down to' if lower.is_total else 'at'} depth {self._depth(lower.depth)}"
        halves = f"at most {lower.nodes:,} or at least {lower.nodes + 1:,}"
        if lower.is_weighted:
            return (
                "Give each kind of node a whole number, and add these up over the nodes that"
                f" branch. In a real tree, this *weighted sum* is {halves}."
            )
        if lower.is_partial:
            return f"In a real tree, {halves} nodes of certain kinds branch {where}."
        top, counts = 0 if lower.is_total else lower.depth, self.proof.fractional_counts
        count = round(sum(counts[depth] for depth in counts if top <= depth <= lower.depth), 2)
        if lower.nodes < count < lower.nodes + 1:
            return f"With fractions, {count:,} nodes branch {where}. A real tree has {halves}."
        return f"In a real tree, {halves} nodes branch {where}."

    def _rounded(self) -> ProofPage | None:
        if self.proof.rounded_bound is None:
            return None
        bound = self._bound(self.proof.rounded_bound)
        text = _prose(
            "These costs make so many different depths that counting nodes at each is slow. So the"
            " search also ran with *rounded letter costs*, which make fewer. Its result, corrected"
            f" for the rounding, is a bound that holds at the true costs: {self.number(bound)}."
        )
        return ProofPage("Bound, costs rounded", bound, "depths", text)

    def _earlier_round(self) -> ProofPage:
        """The record holds only the last round of the search, which began with this bound."""
        bound = self.book.lower_bound
        text = _prose(
            "The search looks at the top of the tree first, and goes deeper in rounds. An earlier"
            " round split the codes into *cases* by how many nodes branch, and found that no case"
            f" has a total under {self.number(bound)}."
        )
        return ProofPage("Bound from cases", bound, "depths", text)

    def _any_order(self) -> ProofPage:
        bound = self.book.lower_bound
        text = _prose(
            "Keeping the order takes choices away, so it cannot make a code cheaper. The solver"
            " therefore also took the same items *in any order*, and proved that no total is under"
            f" {self.number(bound)} even then."
        )
        return ProofPage("Bound in any order", bound, "depths", text)

    def _remaining_gap(self) -> ProofPage:
        cost, bound = self.book.cost, self.book.lower_bound
        if self.proof.ran_out_of_time:
            why = "The search was stopped, or ran out of time. A longer --time-limit may help."
        elif self.proof.method is FoundBy.SAVED:
            why = "No search was made to improve the saved words."
        else:
            why = "This problem is too large to search in full, so more time would not help."
        claim = f"the best {self.any_code} costs between {self.number(bound)} and {short(cost)}"
        text = _prose(
            f"*Not proved.* {self.assumed.introduce(claim)}."
            f" So this one is at most {short(cost - bound)}"
            f"{percent_above(cost, bound)} too dear, and may even be the best. {why}"
        )
        picture = "cases" if self.cases and self.cases.halves and self.cases.open else "depths"
        return ProofPage("The gap that remains", bound, picture, text)

    @property
    def _came_out_whole(self) -> bool:
        """Whether the best solution with fractions is the code itself."""
        counts = self.proof.fractional_counts.values()
        return (
            self.fractions == self.branching
            and all(abs(count - round(count)) < _NOISE for count in counts)
            and self._is_cost(self.proof.fractional_bound)
        )

    def _by_depth(self, nodes: set[Packed]) -> dict[int, int]:
        return dict(Counter(depths(self.task, list(nodes))))

    def _bound(self, units: int) -> Exact:
        """A recorded bound, which is never shown as better than the book's."""
        return min(self.task.exact(units), self.book.lower_bound)

    def _is_cost(self, units: int | None) -> bool:
        return units is not None and self.task.exact(units) == self.book.cost

    def _depth(self, units: int) -> str:
        return short(units * self.task.unit)


def _prose(text: str) -> Prose:
    """What stands between stars is bold. No page holds any text of the user's."""
    return Prose(tuple((part, "bold" * (k % 2)) for k, part in enumerate(text.split("*")) if part))
