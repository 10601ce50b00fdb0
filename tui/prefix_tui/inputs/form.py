"""A problem as the texts of the edit dialog's fields, one for each flag, and back."""

import os
from collections.abc import Mapping

from prefix_engine import LimitError, ProblemError
from prefix_engine.exact import write
from prefix_engine.limits import quote

from ..model.numerals import counted
from .files import name_of
from .limits import MAX_ITEMS_IN_EDIT
from .request import Request
from .statement import (
    ALTERNATIVES,
    FILE,
    FLAGS,
    SWITCH,
    lacks_what_it_needs,
    says_what_for,
)
from .statement_reader import read_statement
from .text import write_costs


def fields_of(request: Request) -> dict[str, str]:
    """The text of every field. Letters and costs are written out, even if a file gave them.

    >>> plain = read_statement({"costs": "1,2", "n": "6"})
    >>> read_fields(fields_of(plain) | {"weights": "5,3,1"}, plain).task.weights
    (5, 3, 1)
    """
    fields = dict.fromkeys(FLAGS, "")
    for name, text in request.flags.items():
        takes = FLAGS[name].takes
        fields[name] = "yes" if takes == SWITCH else name_of(text) if takes == FILE else text
    fields["costs"] = write_costs(request.problem)
    fields["letters"] = request.typed_letters
    return fields


def read_fields(texts: Mapping[str, str], before: Request) -> Request:
    """The problem that the fields state now. A field that is not among them keeps its text."""
    old = fields_of(before)
    fields = old | dict(texts)
    changed = {name for name in FLAGS if fields[name] != old[name]}
    if not changed:
        return before
    statement, unused = {}, overridden(fields, before)
    for name in FLAGS:
        if name in unused or not fields[name].strip():
            continue
        if name not in changed and name != "letters":
            statement[name] = before.flags.get(name, fields[name])
        elif (text := _as_flag(name, fields[name])) is not None:
            statement[name] = text
    if "alphabet" not in statement:
        statement.setdefault("costs", "")
    else:
        # Untouched letters and costs were only written out. A grid of costs needs its letters.
        for name in {"costs", "letters"} - changed:
            statement.pop(name, None)
            if name in before.flags:
                statement[name] = before.flags[name]
    if not says_what_for(statement):
        raise ProblemError("give n or weights, or name a file of items", "n")
    request = read_statement(statement, before)
    if before.task and request.task:
        _check_room(before, request)
    return request


def overridden(fields: Mapping[str, str], before: Request) -> set[str]:
    """The fields that still hold their old text, but give way to one that was typed in.

    So a person can type weights without emptying n, or name an alphabet over the old costs.
    """
    old = fields_of(before)
    filled = {name: text for name, text in fields.items() if text.strip()}
    typed = {name for name, text in filled.items() if text != old[name]}
    untouched = filled.keys() - typed
    names = set()
    for alternatives in ALTERNATIVES.values():
        if typed.intersection(alternatives):
            names |= untouched.intersection(alternatives)
    if "letters" in typed and "alphabet" in untouched and "letters" not in before.flags:
        names.add("alphabet")
    if "alphabet" in typed:
        names |= untouched & {"letters"}
    rest = {name: text for name, text in filled.items() if name not in names}
    if "text" in before.flags and "text" not in rest:
        names |= untouched & {"by"}  # even "byte", which could stand without a text
    return names | {name for name in untouched - names if lacks_what_it_needs(name, rest)}


def _as_flag(name: str, text: str) -> str | None:
    """What a field that was typed in gives its flag, or None for a switch that is off."""
    if FLAGS[name].takes == SWITCH:
        answer = text.strip().lower()
        if "no".startswith(answer):
            return None
        if not "yes".startswith(answer):
            raise ProblemError("write yes or no", name)
        return ""
    if FLAGS[name].takes == FILE:
        path = os.path.expanduser(text.strip())
        # Reading a pipe or a terminal would wait for ever, and take the explorer's own keys.
        if path == "-" or (os.path.exists(path) and not os.path.isfile(path)):
            kind = "a folder" if os.path.isdir(path) else "not an ordinary file"
            raise ProblemError(f"that is {kind}; name a file", name)
        return path
    return text.strip() if FLAGS[name].needs else text


def what_was_read(request: Request, before: Request) -> list[str]:
    """The readers' notes, or else a line on each new file, so that a misreading can be seen."""
    if request.notes:
        return list(request.notes)
    lines, problem = [], request.problem
    if _is_newly_read("alphabet", request, before):
        first = f"{quote(problem.letters[0])} costs {write(problem.costs[0])}"
        lines.append(f"Read {counted(problem.r, 'letter')}; {first}.")
    if (task := request.task) and any(
        _is_newly_read(x, request, before) for x in ("items", "text")
    ):
        k = task.weights.index(max(task.weights))
        heaviest = f"the heaviest is {quote(task.items[k])}, at {write(task.weights[k])}"
        lines.append(f"Read {counted(problem.n, 'item')}; {heaviest}.")
    return lines


def _is_newly_read(file: str, request: Request, before: Request) -> bool:
    return file in request.flags and not before.read_alike(request.flags, file)


def _check_room(old: Request, new: Request) -> None:
    """The old problem stays in memory until the new one is solved, so both must fit."""
    if old.problem.n + new.problem.n > MAX_ITEMS_IN_EDIT:
        limit = f"the old and new problems are past the limit of {MAX_ITEMS_IN_EDIT:,} items in all"
        raise LimitError(f"{limit}; quit, and give the change as flags")
