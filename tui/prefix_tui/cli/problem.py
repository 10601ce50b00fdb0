"""Turn the flags that were parsed into a request, and refuse those that would lose a file."""

import os

from prefix_engine import ProblemError
from prefix_engine.limits import quote

from ..inputs.presets import with_preset
from ..inputs.request import Request
from ..inputs.statement import (
    FILES,
    Statement,
    flag,
)
from ..inputs.statement_reader import read_statement
from ..model.numerals import listed_briefly
from .terminal import progress_line, tell

_OLD_BOOKS = {"keep", "code"}


def request_of(flags: Statement) -> Request:
    _check_standard_input(flags)
    _check_output(flags)
    notes: list[str] = []  # held back, so that a refusal stands alone
    with progress_line():
        request = read_statement(with_preset(flags, notes.append))
    for name in flags.keys() & _OLD_BOOKS:
        if _is_output(flags[name], flags):
            _check_update(name, flags, request)
    for note in (*notes, *request.notes):
        tell(note)
    return request


def _check_standard_input(flags: Statement) -> None:
    readers = [flag(name) for name in FILES if flags.get(name) == "-"]
    if readers and "command" not in flags:
        raise ProblemError(f"the explorer reads keys from standard input; give {readers[0]} a file")
    if len(readers) > 1:
        raise ProblemError(f"{readers[0]} and {readers[1]} cannot both read standard input")


def _check_output(flags: Statement) -> None:
    """Refuse an -o that names one of the input files."""
    output = flags.get("output", "")
    updates_book = flags.get("command") == "export" and output.lower().endswith(".json")
    for name in flags.keys() & FILES:
        if name in _OLD_BOOKS and updates_book:
            continue  # the old book is read first, and replaced only by a whole new one
        if _is_output(flags[name], flags):
            raise ProblemError(f"-o would overwrite the file of {flag(name)}; name another")


def _is_output(path: str, flags: Statement) -> bool:
    output = os.path.expanduser(flags.get("output", ""))
    return os.path.exists(path) and os.path.exists(output) and os.path.samefile(path, output)


def _check_update(name: str, flags: Statement, request: Request) -> None:
    """Only a book may be replaced, and not by an update that is likely to be a slip."""
    from ..inputs.losses import letters_slipped  # a plain problem never loads the codebooks

    if request.saved is not None or not request.task:
        return
    if not (book := request.books.get(name)):
        raise ProblemError("-o would overwrite the table of --keep; name another file")
    if book.words.keys().isdisjoint(map(str, request.task.items)):
        cause = "none of the old codebook's items is among these, so -o would lose all its words"
        raise ProblemError(f"{cause}; check the items and --by, or name another file")
    if letters_slipped(book, request.problem, flags):
        letters = listed_briefly(list(map(quote, book.letters)))
        cause = f"there are {request.problem.r} costs for the letters {letters} of {book.name}"
        cure = "give a cost for each, name new letters with --letters, or name another file"
        raise ProblemError(f"{cause}, so -o would lose them; {cure}")
