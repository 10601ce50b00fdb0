"""The code that a mode gives the dialogs to list, copy or save, and how good it is."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..inputs.text import command_line, write_whole
from ..model.names import tree_name
from ..model.node_index import Word
from ..model.numerals import counted, percent_above, short, short_distinct
from ..model.result import Result
from ..model.spelling import write_words
from ..model.timeline import Scene, Timeline

_TOTAL = 24  # cells, enough for the cost of 10^18 words in full


@dataclass(frozen=True)
class ExportableCode:
    name: str  # as a sentence starts with it, such as "T_6" or "Your code"
    result: Result
    command: str  # reopens the explorer on it
    other_best: "ExportableCode | None" = None  # None for the solver's own answer
    is_own: bool = False  # whether the person built it

    @property
    def best(self) -> "ExportableCode":
        """The best code that we know for the problem."""
        return self.other_best or self

    @property
    def is_best(self) -> bool:
        """Whether this code is as good an answer as that one."""
        result, best = self.result, self.best.result
        return not result.broken and (result.count, result.cost) == (best.count, best.cost)

    @property
    def best_name(self) -> str:
        """What a dialog calls that one. Saved words may cost more than a simpler code."""
        best = self.best.result
        return "the saved code" if best.is_saved and best.gap else "the best code"

    @property
    def verdict(self) -> str:
        """A sentence or two on its total cost, and on whether anything does better."""
        result, best = self.result, self.best.result
        numbers = short_distinct([best.cost, result.cost], _TOTAL)
        cost, least = numbers[result.cost], numbers[best.cost]
        rival = "optimum"
        if best.gap:
            rival = "saved code" if best.is_saved else "best found"
        elif best.assumed:
            rival = f"best code with {best.assumed}"
        if result.count != best.count:
            has = f"has {counted(result.count, 'word')}, at a total cost of {cost}"
            off = counted(abs(best.count - result.count), "word")
            flaw = f"incomplete, {off} short" if result.count < best.count else f"{off} over"
            whole = f"The {rival} for {short(best.count)} costs {least}."
            return f"{self.name} {has}: it is {flaw}. {whole}"
        total = f"{self.name} costs {cost} in all"
        if result.broken:
            flaw = f"it breaks a rule in {counted(len(result.broken), 'word')}"
            return f"{total}, but is no answer: {flaw}. The {rival} costs {least}."
        if result.cost < best.cost:
            return f"{total}: that is {short(best.cost - result.cost)} less than the {rival}."
        if excess := result.cost - best.cost:
            more = f"{short(excess)}{percent_above(result.cost, best.cost)} more"
            return f"{total} and is not optimal: that is {more} than the {rival}, at {least}."
        if best.gap:
            more = f"{short(best.gap)}{percent_above(best.cost, best.lower_bound)} more"
            doubt = best.assumed.qualify(f"it may cost up to {more} than the optimum")
            return f"{total}. It is not proved optimal: {doubt}."
        claim = f"no {best.any_code} costs less."
        return (
            f"{total}. {best.assumed.introduce(claim)}" if best.assumed else f"{total}, and {claim}"
        )


def exportable_of_scene(scene: Scene) -> ExportableCode:
    """T_m, even part of the way to the next tree."""
    timeline = scene.timeline
    flags = ["-n", write_whole(scene.problem.n), "--at", str(scene.m)]
    if scene.k:
        flags += ["--op", str(scene.k)]
    best = None if scene.at_optimum else _optimum(timeline)
    name, command = tree_name(timeline, scene.m), command_line(scene.problem, *flags)
    if scene.m == timeline.optimum:
        name = f"The best code, {name},"
    return ExportableCode(name, scene.result, command, best)


def exportable_of_words(timeline: Timeline, words: Sequence[Word], name: str) -> ExportableCode:
    """A prefix-free code of one word or more that the person built."""
    from ..model.book_result import BookResult  # the first frame loads no codebooks
    from ..model.plain_book import book_of_words

    problem = timeline.problem
    book = book_of_words(problem, sorted(words, key=timeline.node_index.depth))
    flags = "-n", write_whole(problem.n), "--words", write_words(problem, words)
    command = command_line(problem, *flags)
    return ExportableCode(name, BookResult(book, name), command, _optimum(timeline), is_own=True)


def _optimum(timeline: Timeline) -> ExportableCode:
    return exportable_of_scene(timeline.scene(timeline.optimum))
