"""The ways into Build: its key, and the --words flag."""

from prefix_engine import LimitError, Problem

from ...explorer.view import View
from ...model.spelling import MOST_WORDS, read_words
from ...model.timeline import Timeline
from ..watch.mode import Watch
from .draft import Draft, balanced
from .editor import Editor
from .mode import Build

BY_HAND = 100  # the most words that anyone would want to reshape
FEW = 12  # offered instead of more than that


def toggle(view: View) -> View:
    if isinstance(view.mode, Build):
        return view.at_home()
    problem = view.request.problem
    if problem.n > BY_HAND:
        problem = Problem(problem.costs, FEW, problem.letters)
    return _begin(view, balanced(problem), from_own_words=False)


def count_words(problem: Problem, text: str) -> int:
    return len(read_words(problem, text))


def start_from(view: View, text: str) -> View:
    """Build on from words such as aa,ab,b. There need not be n of them."""
    problem = view.request.problem
    words = read_words(problem, text)
    if problem.n > MOST_WORDS:
        raise LimitError(
            f"--words builds a code by hand, so n can be at most {MOST_WORDS};"
            " without -n it is the number of words"
        )
    return _begin(view, Draft(problem, frozenset(words)), from_own_words=True)


def _begin(view: View, draft: Draft, from_own_words: bool) -> View:
    home = view.at_home().mode_as(Watch).paused()
    timeline = home.scene.timeline
    if draft.problem != timeline.problem:
        timeline = Timeline(draft.problem)
    editor = Editor(draft, draft.terminals[-1])
    return view.entering(Build(home, timeline, editor, from_own_words))
