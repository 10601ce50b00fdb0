"""Equally likely words as a codebook, whether or not they are the best ones."""

from collections.abc import Iterator, Sequence

from prefix_engine import Code, LimitError, Problem, solve
from prefix_engine.codebooks.book import Codebook
from prefix_engine.codebooks.limits import MAX_ITEMS, check_total_letters
from prefix_engine.codebooks.task import Task
from prefix_engine.codebooks.words import Packed, Words, packed_letters
from prefix_engine.progress import report

from .node_index import Word
from .spelling import letters_of

_BATCH = 256  # words between reports


def book_of_words(problem: Problem, words: Sequence[Word]) -> Codebook:
    """The items are 0, 1, … The bound is for this many words, which need not be the problem's n."""
    task = Task(problem.costs, len(words), letters=problem.letters)
    return Codebook.from_words(task, words, solve(task.problem).cost)


def book_of_code(code: Code) -> Codebook:
    """Item k has the code's k-th word."""
    if code.n > MAX_ITEMS:
        advice = "`prefix-tui words` lists a code of any size"
        raise LimitError(f"the limit for a codebook is {MAX_ITEMS:,} words; {advice}")
    task = Task(code.problem.costs, code.n, letters=code.problem.letters)
    return Codebook(task, Words(tuple(_packed_words(code))), code.cost, solve(task.problem).cost)


def _packed_words(code: Code) -> Iterator[Packed]:
    problem, letters = code.problem, 0
    packed = packed_letters(problem)
    for done, text in enumerate(code.words()):
        if not done % _BATCH:
            report("spelling the words", done / code.n)
        names = letters_of(text, problem.separator)
        letters += len(names)
        check_total_letters(letters)
        yield "".join(map(packed.__getitem__, names))
