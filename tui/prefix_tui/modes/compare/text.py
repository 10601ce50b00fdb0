"""What the comparison says: of the problem, of each code, and of an item or a node."""

from functools import partial

from prefix_engine.codebooks.classic.simpler import GOLIN_YOUNG, HUFFMAN
from prefix_engine.codebooks.task import Task

from ...explorer.headline import with_letter_costs
from ...explorer.keys import KEY
from ...model.node_index import Word
from ...model.numerals import counted, listed, percent, percent_above, short
from ...model.prose import Prose, format_prose, plain
from .compared_code import ComparedCode
from .comparison import Comparison

_MOST_TERMS = 8  # a word of more letters is given its cost without the sum

NO_TREE = f"There is no tree on screen to inspect; {KEY['up']} and {KEY['down']} tell of each item."

_PINNED = {
    "fixed": "was fixed in advance",
    "keep": "was kept from before",
    "mnemonic": "abbreviates its name",
}


def statement(comparison: Comparison) -> Prose:
    """The problem in one line. The rules are the last thing that a narrow terminal loses."""
    task, count = comparison.task, counted(comparison.task.problem.n, "item")
    total = "total cost" if comparison.weighs_alike else "total weight × cost"
    tasks = [
        plain(f"Find words for {count}, none the start of another, of least {total}.", "bold"),
        plain(f"Find the cheapest prefix code for {count}.", "bold"),
        plain(f"{count}.", "bold"),
    ]
    if summaries := task.rules.summaries():
        rules = plain(f" Rules: {', '.join(summaries)}.")
        tasks = [*(text + rules for text in tasks), tasks[-1] + plain(" With rules.")]
    return with_letter_costs(tasks, comparison.node_index)


def breakers(code: ComparedCode) -> str:
    count = len(code.broken)
    return f"{counted(count, 'word')} {'breaks' if count == 1 else 'break'} a rule"


def verdict(comparison: Comparison, code: ComparedCode) -> Prose:
    if code is comparison.best:
        return _on_the_best(comparison) + _why_others_lose(comparison)
    if code.broken:
        return _on_a_breach(comparison, code)
    tell = partial(format_prose, comparison.node_index, code=code.title, best=_the_best(comparison))
    ignored, best = listed(_ignored(comparison, code), "and"), comparison.best
    if code.cost == best.cost:
        lead = "{code} ignores {ignored}, yet" if ignored else "{code} misses nothing:"
        return tell(lead + " here it costs the same as {best}.", ignored=ignored)
    if code.cost < best.cost:  # saved words need not be the best
        return tell("{code} costs {less} less than {best}.", less=best.cost - code.cost)
    lead = "{code} ignores {ignored}, and costs" if ignored else "{code} costs"
    more = short(code.cost - best.cost) + percent_above(code.cost, best.cost)
    total = tell(lead + " {more} more than {best}.\n", ignored=ignored, more=more)
    if code.method is HUFFMAN and (losses := _two_losses(comparison, code)):
        return total + losses
    return total + _worst_item(comparison, code)


def _two_losses(comparison: Comparison, code: ComparedCode) -> Prose | None:
    """How much is lost by giving words to the wrong items, and how much by the words chosen."""
    least = comparison.best.cost
    if comparison.weighs_alike or (dealt := comparison.dealt_again(code)) is None:
        return None
    if dealt == code.cost:
        template = "Heavier items have the cheaper words already, so all of it is the tree's shape."
    else:
        template = "Dealing its words out again, heaviest item to cheapest word, wins back "
        if dealt > least:
            template += "{back}. The other {rest} is the tree's shape."
        elif dealt == least:
            template += "all of it: the tree's shape is as good."
        else:
            template += "{back}, which beats {best}."
    facts = {"back": code.cost - dealt, "rest": dealt - least, "best": _the_best(comparison)}
    return format_prose(comparison.node_index, template, **facts)


def _worst_item(comparison: Comparison, code: ComparedCode) -> Prose:
    k, best = comparison.worst_item(code), comparison.best
    facts = {"word": code.words[k], "depth": code.depth(k), "less": best.depth(k)}
    item = plain("It loses most on ") + _item_name(comparison, k)
    full = item + _weighed(comparison, k)
    full += format_prose(
        comparison.node_index,
        " whose word {word} costs {depth}; {best} gives it {better}, at {less}.",
        best=_the_best(comparison),
        better=best.words[k],
        **facts,
    )
    brief = item + format_prose(
        comparison.node_index, ": {word} costs {depth}, not {less}.", **facts
    )
    return full.or_briefly(brief)


def _the_best(comparison: Comparison) -> str:
    """The last of the codes, in the middle of a sentence."""
    name, result = comparison.best.title.lower(), comparison.result
    is_only_saved = result.is_saved and result.gap
    return f"{name} with {result.assumed}" if result.assumed and not is_only_saved else name


def _on_a_breach(comparison: Comparison, code: ComparedCode) -> Prose:
    ignored = listed([*_ignored(comparison, code), "the rules"], "and")
    k = comparison.worst_item(code)
    lead = plain(f"{code.title} ignores {ignored}. It is no answer, whatever it costs: ")
    return (
        lead.or_briefly(plain(f"{code.title} is no answer: "))
        + plain(f"{breakers(code)} (✗).\n", "bad")
        + plain("It gives ")
        + _item_name(comparison, k)
        + format_prose(comparison.node_index, " the word {word}", word=code.words[k])
        + _fault(comparison, code, k)
    )


def _on_the_best(comparison: Comparison) -> Prose:
    result, assumed = comparison.result, comparison.assumed
    cost = short(result.cost)
    if result.gap:
        gap = short(result.gap) + percent_above(result.cost, result.lower_bound)
        doubt = assumed.qualify(f"this code costs {cost}, which may be up to {gap} too much")
        claim = plain("Not proved optimal: ", "bold") + plain(f"{doubt}. ")
        shown = "how far the proof got"
    elif assumed:
        those = "those words" if assumed.count > 1 else "that word"
        less = f"This code costs {cost}; one without {those} may cost less."
        claim, shown = plain(f"{assumed.qualify('Proved optimal')}. {less} "), "why"
    else:
        total = "word costs" if comparison.weighs_alike else "weights × word costs"
        proved = f"Proved optimal. This code's {total} add up to {cost},"
        claim, shown = plain(f"{proved} and no {result.any_code} costs less. "), "why"
    if result.is_saved:  # a codebook holds no proof
        shown = "what that rests on"
    return claim + plain(f"Press {KEY['why']} to see {shown}.", "bold")


def _why_others_lose(comparison: Comparison) -> Prose:
    """What the two famous codes ignore, if they cost more and it matters in this task."""
    dearer = {code.method for code in comparison.codes if code.cost > comparison.best.cost}
    reasons = []
    if HUFFMAN in dearer and len(set(comparison.task.c)) > 1:
        reasons.append("Huffman ignores the letters' costs")
    if GOLIN_YOUNG in dearer and not comparison.weighs_alike:
        reasons.append("Golin and Young ignore the weights")
    return plain(f"\n{'; '.join(reasons)}.", "dim").or_briefly(Prose()) if reasons else Prose()


def _ignored(comparison: Comparison, code: ComparedCode) -> list[str]:
    """What the code's method leaves out, of the things that make a difference in this task."""
    task, ignored = comparison.task, []
    assert code.method
    if code.method.ignores_weights and not comparison.weighs_alike:
        ignored.append("the weights")
    if code.method.ignores_costs and len(set(task.c)) > 1:
        ignored.append("the letters' costs")
    if task.pricing.has_extras:
        ignored.append("the pairs' costs")
    return ignored


def describe_item(comparison: Comparison, code: ComparedCode, k: int) -> Prose:
    task, word = comparison.task, code.words[k]
    prose = _item_name(comparison, k, "Item") + _weighed(comparison, k)
    prose += format_prose(comparison.node_index, " has the word {word}", word=word)
    if k in code.broken:
        prose += _fault(comparison, code, k)
    elif k not in task.pinned:
        prose += plain(".")
    else:
        prose += plain(f", which {_PINNED[task.pinned_by(k)]}.")
    prose += plain(f" It costs {_sum(task, word)}.\n")
    if code is comparison.best and (reason := comparison.changes.get(task.items[k])):
        return prose + plain(f"Its old word {reason}.")
    others = [
        f"{other.name} {'✗' if k in other.broken else short(other.depth(k))}"
        for other in comparison.codes
        if other is not code
    ]
    return prose + plain(f"Its cost in the other codes: {', '.join(others)}.", "dim")


def describe_node(comparison: Comparison, code: ComparedCode, node: Word) -> Prose:
    if (k := code.item_of(node)) is not None:
        return describe_item(comparison, code, k)
    task, items = comparison.task, code.items_under(node)
    weight = sum(task.weights[k] for k in items)
    words = counted(len(items), "word")
    if not comparison.weighs_alike:
        words += f", of weight {short(weight)}"
        words += percent(weight, comparison.total_weight) if node else ""
    if not node:
        return plain(f"The root, at depth 0. Under it are all {words}.")
    template = "{node} costs {sum}. It is the start of {words}."
    return format_prose(
        comparison.node_index, template, node=node, sum=_sum(task, node), words=words
    )


def _sum(task: Task, word: Word) -> str:
    """A word's cost, written out as a sum if the word is short: 2 + 5 = 7."""
    depth = short(task.depth(word))
    if not 1 < len(word) <= _MOST_TERMS:
        return depth
    terms = [short(task.problem.cost(i)) for i in word]
    if extra := task.depth(word) - sum(map(task.problem.cost, word)):
        terms.append(f"{short(extra)} for pairs")
    return f"{' + '.join(terms)} = {depth}"


def _item_name(comparison: Comparison, k: int, noun: str = "item") -> Prose:
    label = comparison.label(k)
    if isinstance(comparison.task.items, range):
        return plain(f"{noun} {label}")
    return plain(label if label.startswith('"') else f"“{label}”", "bold")


def _weighed(comparison: Comparison, k: int) -> Prose:
    """A phrase such as ", of weight 3 (30%),", or nothing if all items weigh the same."""
    weight = comparison.task.weights[k]
    if comparison.weighs_alike:
        return Prose()
    return plain(f", of weight {short(weight)}{percent(weight, comparison.total_weight)},")


def _fault(comparison: Comparison, code: ComparedCode, k: int) -> Prose:
    """The end of a sentence that has just named a word which breaks a rule."""
    breach = comparison.task.breach(code.words, k)
    assert breach
    return plain(f", which {breach.reason}.")
