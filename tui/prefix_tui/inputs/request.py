"""The one kind of problem that every command and the explorer take."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from time import monotonic
from typing import TYPE_CHECKING

from prefix_engine import Problem, solve
from prefix_engine.solver import Method

from ..model.result import Result, TreeResult
from .letters import write_letters
from .statement import (
    FLAGS,
    SWITCH,
    Statement,
    file_flags,
    flag,
    in_terms_of_flags,
    lacks_what_it_needs,
    says_what_for,
)
from .text import command_line, write_whole

if TYPE_CHECKING:
    from prefix_engine.codebooks.book import Codebook
    from prefix_engine.codebooks.task import Task

    from ..model.book_result import BookResult
    from .book import SavedBook


@dataclass(frozen=True)
class Request:
    """A problem as a person asked for it.

    >>> request = Request(Problem([1, 2], 6))
    >>> request.problem.n, request.task, request.command_line()
    (6, None, 'prefix-tui --costs 1,2 -n 6')
    """

    problem: Problem  # the letters, their costs and the number of words
    task: "Task | None" = None  # the weights and rules; None for Golin and Young's problem
    time_limit: float = 0  # in seconds, for the search that a task needs
    extra_flags: tuple[tuple[str, str], ...] = ()  # name and text of those not in `problem`
    notes: tuple[str, ...] = field(default=(), compare=False)  # for the person, such as each guess
    text_unit: str | None = None  # what one item of a text is, if known: char, byte, word or line
    books: "Mapping[str, SavedBook]" = field(default_factory=dict, compare=False)  # to be updated
    losses: tuple[str, ...] = field(default=(), compare=False)  # told once the update has worked
    saved: "Codebook | None" = field(default=None, compare=False)  # the answer, if --code gave it

    @property
    def flags(self) -> dict[str, str]:
        """The text of each flag that states this request, but for typed letters and costs."""
        flags = dict(self.extra_flags)
        return flags if says_what_for(flags) else {"n": write_whole(self.problem.n)} | flags

    @property
    def typed_letters(self) -> str:
        """The text for --letters. It is empty for a, b, c, …, unless a book has other letters."""
        letters = self.problem.letters
        if any(book.letters != letters for book in self.books.values()):
            return write_letters(letters) or ",".join(letters)
        return write_letters(letters)

    def read_alike(self, statement: Statement, file: str) -> bool:
        """Whether a statement names the same file with this flag, and reads it in the same way."""
        flags = self.flags
        return file in flags and all(flags.get(x) == statement.get(x) for x in file_flags(file))

    def solve(self, method: Method = "auto") -> Result:
        """The best code. `method` is for the plain problem."""
        if self.task is None:
            code = solve(self.problem, method)
            return TreeResult(code, lower_bound=code.cost)
        return self.search()

    def search(self, enough: Callable[[], bool] = lambda: False) -> "BookResult":
        """The best code for the task. Once `enough` is true, the best so far will do."""
        from ..model.book_result import BookResult, best_result  # a plain problem needs neither
        from .notes import notes_on

        if self.saved is not None:
            return BookResult(self.saved)
        assert self.task
        deadline = monotonic() + self.time_limit
        with in_terms_of_flags(self.flags):
            result = best_result(self.task, self.time_limit, enough)
        result.notes = (*self.losses, *notes_on(result.codebook(), deadline, enough))
        return result

    def command_line(self) -> str:
        """The shell command that opens the explorer on this problem.

        The letters and costs are written out, so it needs no alphabet file.
        """
        flags = self.flags
        flags.pop("alphabet", None)
        flags.pop("letters", None)
        words = []
        for name, value in flags.items():
            if lacks_what_it_needs(name, flags):
                continue
            if FLAGS[name].takes == SWITCH:
                words.append(flag(name))
            elif value.startswith("-"):
                words.append(f"{flag(name)}={value}")
            else:
                words += [flag(name), value]
        return command_line(self.problem, *words, letters=self.typed_letters)
