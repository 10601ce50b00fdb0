"""Chooses a round's questions: a few for each step, on the person's problem and then on others."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator
from itertools import islice, pairwise
from typing import NamedTuple

from rich.cells import cell_len

from prefix_engine import Problem

from ...model.timeline import Scene, Timeline
from . import questions as ask
from .exercises import is_easy_to_read, practice_problems
from .step import Question, RunStep

ROUND = 15  # questions
_OPTION_WIDTH = 32  # so that two options stand side by side in 80 columns
_QUESTIONS_PER_STEP = 3
_FEWEST_OPTIONS = 3

Asker = Callable[[RunStep], Question | None]
StepId = tuple[Problem, int]  # the m is that of the tree which the step starts from

_IN_ORDER_OF_EVENTS: tuple[Asker, ...] = (
    ask.high_queue,
    ask.sprout,
    ask.low_queue,
    ask.u_values,
    ask.level,
    ask.w_values,
    ask.cost,
    ask.stopping,
)
_MOST_USEFUL_FIRST: tuple[Asker, ...] = (
    ask.sprout,
    ask.level,
    ask.u_values,
    ask.cost,
    ask.high_queue,
    ask.w_values,
    ask.low_queue,
    ask.stopping,
)


class RoundEntry(NamedTuple):
    question: Question
    step: StepId
    announcement: str  # over the first question on a new problem


def plan(own: Timeline, furthest: int, asked: Collection[StepId]) -> tuple[RoundEntry, ...]:
    """The person has seen their own run as far as T_furthest, so the round starts there."""
    return tuple(islice(_entries(own, furthest, asked), ROUND))


def _entries(own: Timeline, furthest: int, asked: Collection[StepId]) -> Iterator[RoundEntry]:
    times_asked: Counter[Asker] = Counter()
    for timeline, first, announcement in _runs(own, furthest, asked):
        # The step from the optimum is the first that does not pay, and it ends the search.
        for m in range(first, min(timeline.optimum + 1, timeline.end)):
            step = RunStep(Scene(timeline, m, 0, fresh=True))
            for asker, question in _choose(step, times_asked):
                times_asked[asker] += 1
                yield RoundEntry(question, (timeline.problem, m), announcement)
                announcement = ""


def _runs(
    own: Timeline, furthest: int, asked: Collection[StepId]
) -> Iterator[tuple[Timeline, int, str]]:
    """Each run to ask about, the m to start from, and the sentence that announces it."""
    first = max([own.m_min, furthest, *(m + 1 for problem, m in asked if problem == own.problem)])
    lead = "New problem:"
    if not is_easy_to_read(own):
        lead = "Your problem is too large. New problem:"
    elif first > own.optimum or first >= own.end:
        lead = "You have watched that run. New problem:"
    else:
        yield own, first, ""
    used = {own.problem, *(problem for problem, _ in asked)}
    for problem in practice_problems(f"{own.problem.c} {own.problem.n}", used):
        costs = ", ".join(map(str, problem.costs))
        yield Timeline(problem), problem.m_min, f"{lead} {problem.n} words, costs {costs}."
        lead = "New problem:"


def _choose(step: RunStep, times_asked: Counter[Asker]) -> list[tuple[Asker, Question]]:
    """The kinds of question that were asked least so far.

    But a round starts with its opener, and the step that ends a search always asks about stopping.
    """
    ends_search = step.start.m == step.start.timeline.optimum
    opener = None if times_asked else _opener(step)
    allowed = _IN_ORDER_OF_EVENTS[_IN_ORDER_OF_EVENTS.index(opener) if opener else 0 :]

    def priority(asker: Asker) -> int:
        if asker is opener or (asker is ask.stopping and ends_search):
            return -1
        if asker is ask.stopping:  # every other time, or the answer would always be to stop
            return times_asked[asker] // 2
        return times_asked[asker]

    chosen: dict[Asker, Question] = {}
    for asker in sorted((each for each in _MOST_USEFUL_FIRST if each in allowed), key=priority):
        if len(chosen) == _QUESTIONS_PER_STEP:
            break
        if not _overlap(step, {asker, *chosen}) and (question := asker(step)) and _fits(question):
            chosen[asker] = question
    if opener and opener not in chosen:
        return []
    askers = sorted(chosen, key=_IN_ORDER_OF_EVENTS.index)
    for asker, following in pairwise(askers):  # the picture of one answer must not show the next
        after = min(chosen[asker].after, chosen[following].scene, key=lambda at: (at.m, at.k))
        chosen[asker] = chosen[asker]._replace(after=after)
    return [(asker, chosen[asker]) for asker in askers]


def _opener(step: RunStep) -> Asker:
    """A round's first question, which the depths settle without the rule for ties."""
    if step.words[0].depth < step.words[1].depth:
        return ask.sprout
    *_, second, deepest = (word.depth for word in step.middle.tree.terminals())
    is_clear = step.offered.depth > deepest or max(step.offered.depth, second) < deepest
    return ask.level if is_clear else ask.cost


def _overlap(step: RunStep, askers: set[Asker]) -> bool:
    """Whether the answer to one of these would give away another's."""
    if {ask.low_queue, ask.u_values} <= askers or {ask.w_values, ask.cost} <= askers:
        return True
    return not step.end.deleted and len(askers & {ask.level, ask.w_values, ask.cost}) > 1


def _fits(question: Question) -> bool:
    narrow = all(cell_len(str(option)) <= _OPTION_WIDTH for option in question.options)
    return narrow and len(question.options) >= _FEWEST_OPTIONS
