"""The kinds of file that can be saved, for the commands and the save dialog alike."""

from collections.abc import Callable, Iterable
from enum import Enum
from os.path import splitext
from typing import NamedTuple

from prefix_engine import ProblemError
from prefix_engine.limits import quote

from ..inputs.statement import Warn, unheard
from ..model.numerals import listed
from ..model.result import Result
from .files import atomic_write, write_file
from .listing import Listing
from .words import STREAMS, WORD_FORMATS

MAX_SAVED = 10**7  # words in one text file, so that a slip in n cannot fill the disk


class Content(Enum):
    """What a file holds."""

    WORDS = "words"
    CODEBOOK = "codebook"
    FIGURE = "figure"
    SCREENSHOT = "screenshot"


class FileFormat(NamedTuple):
    holds: Content
    command: str  # which writes it with -o
    form: str  # as --format spells it
    about: str
    example: str  # a name for such a file

    @property
    def ending(self) -> str:
        return splitext(self.example)[1]


FORMATS = [
    *(
        FileFormat(Content.WORDS, "words", name, known.about, "words" + known.ending)
        for name, known in WORD_FORMATS.items()
    ),
    FileFormat(Content.CODEBOOK, "export", "json", "JSON, for encode and decode", "book.json"),
    FileFormat(Content.FIGURE, "export", "svg", "SVG", "tree.svg"),
    FileFormat(Content.FIGURE, "export", "tikz", "TikZ, for LaTeX", "tree.tex"),
    FileFormat(Content.FIGURE, "export", "dot", "DOT, for Graphviz", "tree.dot"),
    FileFormat(Content.SCREENSHOT, "screenshot", "svg", "SVG", "screen.svg"),
]


def format_of(name: str, formats: Iterable[FileFormat] = FORMATS) -> FileFormat | None:
    """The first of these formats whose ending a file's name has."""
    return next((known for known in formats if name.lower().endswith(known.ending)), None)


def endings(formats: Iterable[FileFormat] = FORMATS) -> str:
    return listed(list(dict.fromkeys(known.ending for known in formats)), "or")


def output_format(command: str, name: str) -> FileFormat:
    """The format that a command's -o asks for. A refusal names the command that would do.

    >>> output_format("export", "tree.TEX").form
    'tikz'
    """
    own = [known for known in FORMATS if known.command == command]
    if found := format_of(name, own):
        return found
    message = f"the name of a file for {command} must end in {endings(own)}"
    if other := format_of(name):
        what = "the words" if other.holds is Content.WORDS else f"a {other.holds.value}"
        message += f"; to save {what} as {quote(name)}, use `prefix-tui {other.command} -o`"
    raise ProblemError(message)


def save(
    name: str, kind: FileFormat, result: Result, text_unit: str | None = None, warn: Warn = unheard
) -> None:
    """Save a result's words, codebook or figure. A codebook records the `text_unit`, if any."""
    if kind.holds is Content.WORDS:
        save_words(name, Listing(result), kind.form, warn)
    elif kind.holds is Content.CODEBOOK:
        from .book import save_book  # nothing else here needs the codebooks

        save_book(name, result.codebook(), text_unit)
    else:
        write_file(name, [figure_text(result, kind.form)])


def save_words(name: str, listing: Listing, form: str, warn: Warn = unheard) -> None:
    if write := WORD_FORMATS[form].write:
        with atomic_write(name) as file:
            write(listing, file)
    else:
        save_lines(name, listing, lambda listing: STREAMS[form](listing, warn))


def save_lines(name: str, listing: Listing, stream: Callable[[Listing], Iterable[str]]) -> None:
    listing.check_size(MAX_SAVED, "a file")
    write_file(name, stream(listing))


def figure_text(result: Result, form: str) -> str:
    from . import dot, figure, svg, tikz  # these load Rich, which saving words does not need

    render = {"svg": svg.render, "tikz": tikz.render, "dot": dot.render}[form]
    return render(figure.figure_of(result))
