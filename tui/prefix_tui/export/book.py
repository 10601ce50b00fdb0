"""A codebook as a JSON file that explains itself. `inputs/book` reads it."""

from collections.abc import Iterator

from prefix_engine import LimitError
from prefix_engine.codebooks.book import Codebook
from prefix_engine.codebooks.task import Task
from prefix_engine.codebooks.word_costs import depths
from prefix_engine.progress import report

from ..inputs.book import FORMAT, MAX_BOOK_BYTES, VERSION, are_positions, checksum
from .files import atomic_write
from .json import json_text, to_json

_ABOUT = [
    "A prefix code: each item has a word, and no word is the start of another.",
    "A word is its letters joined by the separator. A message is words, joined likewise.",
    "To decode, read letters until they make a word, give its item, and start again.",
    "'by' says what one item of a text is: a char (code point), a word or a line.",
    "Numbers are exact. One that has no finite decimal is a string, such as '1/3'.",
]
_ABOUT_BYTES = "Here 'by' is byte: an item is one byte of a file, written as its number, 0 to 255."


def save_book(name: str, book: Codebook, text_unit: str | None = None) -> None:
    """`text_unit` is what was counted in a text. Items from elsewhere go one to a line."""
    with atomic_write(name) as file:
        size = 0
        for line in _lines(book.for_messages(), text_unit or "line"):
            size += file.write(line.encode())
            if size > MAX_BOOK_BYTES:
                limit = f"the limit of {MAX_BOOK_BYTES // 10**6} MB"
                raise LimitError(f"the codebook is past {limit}; `words` lists a code of any size")


def _lines(book: Codebook, text_unit: str) -> Iterator[str]:
    task, problem, words = book.task, book.task.problem, book.words.packed
    fields = {
        "by": text_unit,
        "letters": problem.letters,
        "costs": problem.costs,
        "separator": problem.separator,
        **_rule_fields(task),
        "cost": book.cost,
        "lower_bound": book.lower_bound,
        "optimal": book.optimal,
        "checksum": checksum(book),
        "n": problem.n,
    }
    if not isinstance(task.items, range) and are_positions(task.items):
        fields["has_names"] = True  # they would pass for the numbers of items without names
    yield f'{{\n  "format": "{FORMAT}",\n  "version": {VERSION},\n  "about": [\n'
    about = [*_ABOUT, _ABOUT_BYTES] if text_unit == "byte" else _ABOUT
    yield ",\n".join(f"    {json_text(sentence)}" for sentence in about) + "\n  ],\n"
    for key, value in fields.items():
        yield f'  "{key}": {_value_text(value)},\n'
    yield '  "words": ['
    for k, depth in enumerate(depths(task, words)):
        if not k % 256:
            report("writing the codebook", k / problem.n)
        item, word = json_text(str(task.items[k])), json_text(task.spell_packed(words[k]))
        numbers = f'"cost": {to_json(depth * task.unit)}, "weight": {to_json(task.weights[k])}'
        yield f'{"," if k else ""}\n    {{"item": {item}, "word": {word}, {numbers}}}'
    yield "\n  ]\n}\n"


def _rule_fields(task: Task) -> dict[str, object]:
    """Each rule in force, by the name of its `codebook` argument. Three fields are always there."""
    fields: dict[str, object] = {"pairs": [], "max_length": None, "keep_order": False}
    fields |= task.rules.arguments()
    fields["pairs"] = [  # a key in JSON cannot be a pair
        {"letter": letter, "next": following, "extra": extra}
        for (letter, following), extra in task.rules.get("pairs", {}).items()
    ]
    return fields


def _value_text(value: object) -> str:
    """As `to_json`, but the keys of a mapping are items, which may be any text or a number."""
    if not isinstance(value, dict):
        return to_json(value)
    entries = (f"{json_text(str(item))}: {json_text(word)}" for item, word in value.items())
    return "{" + ", ".join(entries) + "}"
