"""Reading a statement, and the files that it names, into a `Request`.

The modules for files, weights and rules are imported late, as a plain `solve` needs none of them.
"""

from collections.abc import Collection, Hashable, Iterable
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING

from prefix_engine import Problem, ProblemError
from prefix_engine.limits import blaming

from .request import Request
from .statement import (
    FLAGS,
    Statement,
    Warn,
    are_bytes,
    check_conflicts,
    in_terms_of_flags,
    is_plain,
)
from .text import SCALES, read_problem, read_seconds, read_whole

if TYPE_CHECKING:
    from .book import SavedBook
    from .update import Update


def read_statement(statement: Statement, before: Request | None = None) -> Request:
    """Read the flags and the files that they name.

    If `before` read its alphabet or its items from a file with the same flags, they are taken
    from it. The file may have been a pipe, or may take long to read.
    """
    check_conflicts(statement)
    notes: list[str] = []
    if statement.keys() & {"code", "keep"}:
        request = _updated_request(statement, notes.append, before)
    elif is_plain(statement):
        request = _plain_request(statement, notes.append, before)
    else:
        request = _request_with_task(statement, notes.append, before)
    return replace(request, notes=tuple(notes))


def _plain_request(statement: Statement, warn: Warn, before: Request | None) -> Request:
    problem = _read_problem(statement, warn, before)
    _check_idle_time_limit(statement, warn, "without weights or rules")
    _check_bytes(statement, range(problem.n))
    flags = _extra_flags(statement, ignored={"time_limit"})
    return Request(problem, extra_flags=flags, text_unit=statement.get("by"))


def _request_with_task(
    statement: Statement, warn: Warn, before: Request | None, update: "Update | None" = None
) -> Request:
    from .task import read_task, read_time_limit

    problem, time_limit = _read_problem(statement, warn, before, update), read_time_limit(statement)
    task = read_task(problem, statement, warn, before, update)
    _check_bytes(statement, task.items)
    unit = statement.get("by", "char" if "text" in statement else None)
    if update and not unit:
        unit = update.text_unit(task)
    return Request(task.problem, task, time_limit, _extra_flags(statement), text_unit=unit)


def _updated_request(statement: Statement, warn: Warn, before: Request | None) -> Request:
    """The saved words if the flags leave the book's problem as it is, and else a new problem."""
    from .update import Update

    update = Update(statement, warn)
    statement, book = update.statement, update.code
    if book and statement.keys() & FLAGS.keys() <= {"code", "time_limit"}:
        return _saved_request(book, statement, warn)
    request = _request_with_task(statement, warn, before, update)
    assert request.task
    if book and update.changes_nothing(request.task):
        with suppress(ProblemError):  # if an edit has spoiled its words, the search mends them
            return replace(_saved_request(book, statement, warn), text_unit=request.text_unit)
    with in_terms_of_flags(statement):
        task, losses = update.with_old_words(request.task)
    return replace(request, task=task, books=update.books, losses=tuple(losses))


def _saved_request(saved: "SavedBook", statement: Statement, warn: Warn) -> Request:
    from .reopening import reopen

    book, flags = reopen(saved, warn), _extra_flags(statement, ignored={"time_limit"})
    _check_idle_time_limit(statement, warn, "on saved words, which need no search")
    return Request(book.task.problem, book.task, 0, flags, text_unit=saved.text_unit, saved=book)


def _check_idle_time_limit(statement: Statement, warn: Warn, why: str) -> None:
    if "time_limit" in statement:
        read_seconds(statement["time_limit"])  # a bad value is still refused
        warn(f"--time-limit has no effect {why}")


def _extra_flags(
    statement: Statement, ignored: Collection[str] = ()
) -> tuple[tuple[str, str], ...]:
    """The flags that cannot be told from the `Problem`. With --alphabet, --letters is one."""
    left_out = {"costs", *ignored}
    if "alphabet" not in statement:
        left_out.add("letters")
    if "code" not in statement:  # with a book, no -n means the book's items
        left_out.add("n")
    names = (name for name in FLAGS if name in statement and name not in left_out)
    return tuple((name, statement[name]) for name in names)


def _read_problem(
    statement: Statement, warn: Warn, before: Request | None, update: "Update | None" = None
) -> Problem:
    """The letters and their costs, and n if it is given."""
    n, letters = statement.get("n", "1"), statement.get("letters", "")
    if "alphabet" not in statement:
        problem = update.problem() if update else read_problem(statement["costs"], n, letters)
        if letters and statement.get("costs") in SCALES:
            _note_names(problem, letters, warn)
        return problem
    if before and before.read_alike(statement, "alphabet"):
        return Problem(before.problem.costs, read_whole(n, "n"), before.problem.letters)
    from .alphabet import read_alphabet

    path, encoding = statement["alphabet"], statement.get("encoding")
    keys, columns = statement.get("letters"), statement.get("alphabet_columns")
    with blaming("alphabet"):
        names, costs = read_alphabet(path, encoding, warn, keys, columns)
    return Problem(costs, read_whole(n, "n"), names)


def _note_names(problem: Problem, letters: str, warn: Warn) -> None:
    """With no costs to count, `asdf jkl` could be two names or seven keys. Say which it was."""
    keys = letters.replace(" ", "")
    if len(set(keys)) == len(keys) and any(len(name) > 2 for name in problem.letters):
        advice = "for single keys, put a space after each"
        warn(f"--letters was taken as {problem.r} names; {advice}")


def _check_bytes(statement: Statement, items: Iterable[Hashable]) -> None:
    """Without a text to count, --by byte says that the items are the numbers of bytes."""
    if statement.get("by") == "byte" and not are_bytes(items):
        cure = "give --text, or -n 256"
        raise ProblemError(f"--by byte needs items that are numbers up to 255; {cure}", "by")
