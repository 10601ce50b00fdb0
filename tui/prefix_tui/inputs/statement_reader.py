"""Reading a statement, and the files that it names, into a `Request`.

The modules for files, weights and rules are imported late, as a plain `solve` needs none of them.
"""

from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

from prefix_engine import Problem, ProblemError
from prefix_engine.limits import blaming

from .letters import read_letters
from .request import Request
from .statement import FLAGS, SOURCES, Statement, Warn, check_conflicts, is_plain
from .text import SCALES, read_costs, read_problem, read_seconds, read_whole

if TYPE_CHECKING:
    from prefix_engine.codebooks.task import Task

    from .keep import OldWords
    from .saved_problem import SavedProblem

ADD_COSTS = "add --costs equal, --costs rising (from 1 to 2) or a cost for each"


def read_statement(statement: Statement, before: Request | None = None) -> Request:
    """Read the flags and the files that they name.

    If `before` read its alphabet or its items from a file with the same flags, they are taken
    from it. The file may have been a pipe, or may take long to read.
    """
    check_conflicts(statement)
    notes: list[str] = []
    warn, saved, old = notes.append, None, None
    if "code" in statement:
        from .saved_problem import SavedProblem

        saved = SavedProblem(statement["code"], warn)
        statement = with_defaults(statement, saved.flags)
        if not saved.is_changed_by(statement):
            return replace(_saved_request(saved, statement, warn), notes=tuple(notes))
        old = saved.old_words()
    if "keep" in statement:
        from .keep import read_old_words

        old = read_old_words(statement["keep"], statement.get("encoding"), warn)
    if old:
        statement = _counted_as_before(statement, old, warn)
    if old and not statement.keys() & {"costs", "alphabet"}:
        problem = old.alphabet(warn)
    else:
        problem = _read_problem(statement, warn, before)
    if is_plain(statement):
        request = _plain_request(problem, statement, warn)
    else:
        request = _request_with_task(problem, statement, warn, before, old, saved)
    return replace(request, notes=tuple(notes))


def with_defaults(flags: Statement, defaults: Statement) -> Statement:
    """Add the flags of a preset or a codebook. Its letters stay while they match the costs."""
    kept = dict(defaults)
    if flags.keys() & SOURCES:
        kept = {name: text for name, text in kept.items() if name not in SOURCES}
    if "costs" not in defaults:
        return kept | dict(flags)
    r, letters = len(read_costs(defaults["costs"])[0]), flags.get("letters")
    if "alphabet" in flags:
        del kept["costs"]
        kept.pop("letters", None)
    elif "costs" in flags and flags["costs"] not in SCALES:
        costs, names = read_costs(flags["costs"])
        if names or len(costs) != r:
            kept.pop("letters", None)
    elif "costs" not in flags and letters and len(read_letters(letters, r)) != r:
        raise ProblemError(f"--letters has no costs to go with it; {ADD_COSTS}", "costs")
    return kept | dict(flags)


def _counted_as_before(statement: Statement, old: "OldWords", warn: Warn) -> Statement:
    """Unless --by says otherwise, a text is counted as it was for the old codebook."""
    if "text" not in statement or "by" in statement or old.text_unit in (None, "char"):
        return statement
    warn(f"the text was counted by {old.text_unit}, as for {old.name}")
    return {**statement, "by": str(old.text_unit)}


def _saved_request(saved: "SavedProblem", statement: Statement, warn: Warn) -> Request:
    _check_idle_time_limit(statement, warn, "on saved words, which need no search")
    book, flags = saved.codebook(warn), _extra_flags(statement, ignored={"time_limit"})
    return Request(
        book.task.problem, book.task, 0, flags, old_text_unit=saved.text_unit, saved=book
    )


def _check_idle_time_limit(statement: Statement, warn: Warn, why: str) -> None:
    if "time_limit" in statement:
        read_seconds(statement["time_limit"])  # a bad value is still refused
        warn(f"--time-limit has no effect {why}")


def _plain_request(problem: Problem, statement: Statement, warn: Warn) -> Request:
    _check_idle_time_limit(statement, warn, "without weights or rules")
    _check_bytes(statement, range(problem.n))
    return Request(problem, extra_flags=_extra_flags(statement, ignored={"time_limit"}))


def _request_with_task(
    problem: Problem,
    statement: Statement,
    warn: Warn,
    before: Request | None,
    old: "OldWords | None",
    saved: "SavedProblem | None",
) -> Request:
    from .task import read_task, read_time_limit

    time_limit = read_time_limit(statement)
    same_items = _task_with_same_items(statement, before)
    task = read_task(problem, statement, warn, same_items, old, saved)
    _check_bytes(statement, task.items)
    unit = old.text_unit if old else None
    if old and unit == "byte" and not _are_bytes(task.items):
        warn(f"these items are not bytes as those of {old.name} were, so encode will read lines")
        unit = None
    flags = _extra_flags(statement)
    return Request(task.problem, task, time_limit, flags, old_text_unit=unit, old=old)


def _task_with_same_items(statement: Statement, before: Request | None) -> "Task | None":
    """The earlier task, if its items can be used in place of reading their file again."""
    if not before or not any(before.read_alike(statement, file) for file in ("items", "text")):
        return None
    if "columns" in statement and before.flags.get("fix") != statement.get("fix"):
        return None  # that task does not say which fixed words came from the table
    return before.task


def _extra_flags(
    statement: Statement, ignored: Collection[str] = ()
) -> tuple[tuple[str, str], ...]:
    """The flags that cannot be told from the `Problem`. With --alphabet, --letters is one."""
    left_out = {"costs", "n", *ignored}
    if "alphabet" not in statement:
        left_out.add("letters")
    names = (name for name in FLAGS if name in statement and name not in left_out)
    return tuple((name, statement[name]) for name in names)


def _read_problem(statement: Statement, warn: Warn, before: Request | None) -> Problem:
    """The letters and their costs, and n if it is given."""
    n = statement.get("n", "1")
    if "alphabet" not in statement:
        problem = read_problem(statement["costs"], n, statement.get("letters", ""))
        if statement["costs"] in SCALES:
            _note_names(problem, statement["letters"], warn)
        return problem
    if before and before.read_alike(statement, "alphabet"):
        return Problem(before.problem.costs, read_whole(n, "n"), before.problem.letters)
    from .alphabet import read_alphabet

    path, encoding = statement["alphabet"], statement.get("encoding")
    keys, columns = statement.get("letters"), statement.get("alphabet_columns")
    with blaming("alphabet"):
        letters, costs = read_alphabet(path, encoding, warn, keys, columns)
    return Problem(costs, read_whole(n, "n"), letters)


def _note_names(problem: Problem, letters: str, warn: Warn) -> None:
    """With no costs to count, `asdf jkl` could be two names or seven keys. Say which it was."""
    keys = letters.replace(" ", "")
    if len(set(keys)) == len(keys) and any(len(name) > 2 for name in problem.letters):
        advice = "for single keys, put a space after each"
        warn(f"--letters was taken as {problem.r} names; {advice}")


def _check_bytes(statement: Statement, items: Iterable[object]) -> None:
    """Without a text to count, --by byte says that the items are the numbers of bytes."""
    if statement.get("by") == "byte" and not _are_bytes(items):
        cure = "give --text, or -n 256"
        raise ProblemError(f"--by byte needs items that are numbers up to 255; {cure}", "by")


def _are_bytes(items: Iterable[object]) -> bool:
    numbers = set(map(str, range(256)))
    return all(str(item) in numbers for item in items)
