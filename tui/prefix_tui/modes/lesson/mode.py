"""The lesson's screen and keys: turning pages, and choosing from the outline."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from ...drawing.canvas import Box, Canvas
from ...drawing.paragraph import paragraph
from ...explorer.headline import Headline
from ...explorer.keys import KEY, LEAVE, UP_DOWN, Hint, Key, shared
from ...explorer.layout import BORDER, PaneLayout, PaneSize, TerminalSize
from ...explorer.view import Action, LessonPage, Mode, PaintContext, Painter, View
from ...model.prose import Prose, plain
from ..build import start as build
from ..predict import mode as predict
from ..watch.mode import Watch
from ..why import mode as why
from .core import CORE
from .deeper import FEW_SWAPS, HUGE, LONGER_LOOP, POINTERS, PSEUDOCODE
from .keys import TURN
from .page import Page, Picture, styled
from .weights import WEIGHTED

CHAPTERS = [CORE, POINTERS, FEW_SWAPS, LONGER_LOOP, PSEUDOCODE, HUGE, WEIGHTED]

_TEXT_ROWS, _ROOMY_TEXT_ROWS = 6, 8
_LARGE = TerminalSize(120, 36)  # has room for an extra picture above the first
_LONGEST_LINE = 90  # longer ones are hard to read
_OTHER_MODES = {"build": build.toggle, "predict": predict.toggle, "why": why.toggle}


def toggle(view: View) -> View:
    """Open the lesson where it was left, or at the part that explains what is on screen."""
    home = view.at_home()
    origin = replace(home, mode=home.mode.paused(), notice="")
    view = replace(origin, focus="", maximised=False)
    lesson = Lesson(origin, *origin.lesson_page)
    if view.request.task and CHAPTERS[lesson.chapter] is not WEIGHTED:
        return Lesson(origin, CHAPTERS.index(WEIGHTED), 0).show(view)
    shows_profile = isinstance(home.mode, Watch) and home.mode.profile
    if shows_profile and origin.lesson_page == LessonPage():
        # That chapter builds on the core, so it is pointed out in the outline and not opened.
        return lesson.show_outline(_entries().index((CHAPTERS.index(HUGE), 0)), view)
    return lesson.show(view)


def _entries() -> list[tuple[int, int]]:
    """The outline's lines as (chapter, page): every page of the core, then each other chapter."""
    core = [(0, number) for number in range(len(CORE.pages()))]
    return [*core, *((chapter, 0) for chapter in range(1, len(CHAPTERS)))]


@dataclass(frozen=True)
class Lesson(Mode):
    origin: View  # what leaving goes back to
    chapter: int
    number: int  # of the page within the chapter, from 0
    cursor: int | None = None  # an index into the outline's entries, while the outline is open

    @property
    def pages(self) -> Sequence[Page]:
        return CHAPTERS[self.chapter].pages()

    @property
    def page(self) -> Page:
        return self.pages[self.number]

    @property
    def at_end(self) -> bool:
        """Whether this is its chapter's last page."""
        return self.number == len(self.pages) - 1

    @property
    def leads_out(self) -> bool:
        """Whether turning this page goes back to the explorer."""
        return self.at_end and CHAPTERS[self.chapter] in (CORE, WEIGHTED)

    def show(self, view: View) -> View:
        panes = self.panes(view)
        focus = view.focus if view.focus in panes else panes[0]
        return replace(view, mode=self, focus=focus, part=None)

    def show_outline(self, cursor: int, view: View) -> View:
        focus = "chapters" if _entries()[cursor][0] else "pages"
        return replace(view, mode=replace(self, cursor=cursor), focus=focus, part=None)

    # What is on screen

    def _pictures(self) -> dict[str, Picture]:
        if self.cursor is not None:
            return {"pages": self._draw_pages, "chapters": self._draw_chapters}
        return {f"picture {k}": picture for k, picture in enumerate(self.page.pictures, 1)}

    def panes(self, view: View) -> list[str]:
        """The text is a pane too, so that a terminal too small for both can show it alone."""
        return [*(["narration"] if self.cursor is None else []), *self._pictures()]

    def pane_layout(self, view: View, room: TerminalSize) -> PaneLayout:
        main, *others = self._pictures()
        side = [PaneSize(name) for name in others]
        if self.cursor is not None:
            return PaneLayout(main, side, side_columns=room.width * 5 // 12, narration_rows=0)
        if view.focus == "narration" and (view.maximised or room.tiny):
            return PaneLayout(main, narration_rows=0)
        rows = _ROOMY_TEXT_ROWS if room.roomy else _TEXT_ROWS
        layout = PaneLayout(main, side, side_columns=room.width // 2, narration_rows=rows)
        if self.page.extra and room.width >= _LARGE.width and room.height >= _LARGE.height:
            least = self.page.pictures[0](room.width, 0).height + BORDER
            below_rows = least + (room.height - _LARGE.height) // 2
            return layout._replace(main="extra", below=[PaneSize(main)], below_rows=below_rows)
        return layout

    def painters(self) -> Mapping[str, Painter]:
        pictures = {**self._pictures(), "narration": self._draw_text}
        if self.page.extra:
            pictures["extra"] = self.page.extra
        return {name: partial(_paint, picture) for name, picture in pictures.items()}

    def headline(self, view: View, width: int) -> Headline:
        if self.cursor is not None:
            return Headline(plain("Outline", "bold"))
        where = plain(f"  page {self.number + 1} of {len(self.pages)}", "dim")
        return Headline(plain(CHAPTERS[self.chapter].title, "bold") + where)

    def hints(self, view: View) -> list[Hint]:
        back = KEY["previous"].hint("back")
        if self.cursor is not None:
            return [Hint(UP_DOWN, "choose", "down"), KEY["open"].hint("read"), back, LEAVE]
        onward = "explorer" if self.leads_out else "outline" if self.at_end else "next"
        return [KEY["next"].hint(onward), back, Hint(UP_DOWN, "outline", "down"), LEAVE]

    def narration(self, view: View) -> Prose:
        return styled(self.page.text)

    def _draw_text(self, width: int, height: int) -> Canvas:
        canvas, room = Canvas(), max(min(width - 2, _LONGEST_LINE), 1)
        x, spare = (width - room) // 2, int(height > _TEXT_ROWS)
        y = paragraph(canvas, x, spare, [(self.page.title, "bold accent")], room)
        paragraph(canvas, x, y + spare, styled(self.page.text).spans, room)
        return canvas

    def _draw_pages(self, width: int, height: int) -> Canvas:
        lines = {k: [f"{k + 1:>2}  {page.title}"] for k, page in enumerate(CORE.pages())}
        return self._draw_list(CORE.title, lines, width, height)

    def _draw_chapters(self, width: int, height: int) -> Canvas:
        chapters = enumerate(CHAPTERS[1:], len(CORE.pages()))
        lines = {k: [chapter.title, chapter.summary] for k, chapter in chapters}
        return self._draw_list("Going deeper", lines, width, height)

    def _draw_list(
        self, title: str, lines: dict[int, list[str]], width: int, height: int
    ) -> Canvas:
        """Some of the outline's entries, each with its lines, in the middle of a pane."""
        canvas, texts = Canvas(title), [text for entry in lines.values() for text in entry]
        gap = int(len(texts) + len(lines) - 1 <= height)
        x = max(width - max(map(len, texts)) - 2, 0) // 2
        y = max(height - len(texts) - gap * (len(lines) - 1), 0) // 2
        for k, (name, *more) in lines.items():
            if k == self.cursor:
                canvas.put(x, y, "▸", "bold accent")
                canvas.keep_in_sight = [Box(0, y, 1, 1 + len(more))]
            canvas.put(x + 2, y, name, "bold accent" if k == self.cursor else "", f"read {k}")
            for row, text in enumerate(more, y + 1):
                canvas.put(x + 2, row, text, "dim", f"read {k}")
            y += 1 + len(more) + gap
        return canvas

    # What keys and clicks do

    def keys_taken(self) -> Sequence[Key]:
        return [*shared("start end build predict why"), TURN]

    def actions(self) -> Mapping[str, Action]:
        entries = _entries()
        forward = (
            self._next if self.cursor is None else partial(self._turn_to, *entries[self.cursor])
        )
        return {
            **dict.fromkeys(("next", "turn", "open", "lesson"), forward),
            "previous": self._previous,
            "down": partial(self._move_cursor, 1),
            "up": partial(self._move_cursor, -1),
            "start": partial(self._turn_to, self.chapter, 0),
            "end": partial(self._turn_to, self.chapter, len(self.pages) - 1),
            **{f"read {k}": partial(self._turn_to, *entry) for k, entry in enumerate(entries)},
            **{name: partial(self._leave_for, name) for name in _OTHER_MODES},
        }

    def refusal(self) -> str:
        return f"That does not work inside the lesson; {KEY['back']} goes back to the explorer."

    def leave(self, view: View) -> View:
        """The lesson will reopen at this page, unless its chapter is finished."""
        page = LessonPage() if self.at_end else LessonPage(self.chapter, self.number)
        return replace(self.origin, lesson_page=page)

    def _turn_to(self, chapter: int, number: int, view: View) -> View:
        return Lesson(self.origin, chapter, number).show(view)

    def _next(self, view: View) -> View:
        if self.leads_out:
            return self.leave(view)
        if self.at_end:
            return self._move_cursor(1, view)
        return self._turn_to(self.chapter, self.number + 1, view)

    def _previous(self, view: View) -> View:
        if self.cursor is not None:
            return self._turn_to(self.chapter, self.number, view)
        if self.number:
            return self._turn_to(self.chapter, self.number - 1, view)
        outline = f"{KEY['up']} or {KEY['down']} opens the outline"
        return view.refused(f"This is the first page; {KEY['next']} goes on, and {outline}.")

    def _move_cursor(self, offset: int, view: View) -> View:
        """The outline opens on the present page or chapter, or on the next if this one is done."""
        entries = _entries()
        if self.cursor is not None:
            cursor = self.cursor + offset
        else:
            cursor = entries.index((self.chapter, 0 if self.chapter else self.number))
            cursor += self.at_end and offset > 0
        return self.show_outline(cursor % len(entries), view)

    def _leave_for(self, name: str, view: View) -> View:
        if not self.origin.takes(KEY[name]):
            return view.refused(self.origin.mode.refusal())
        action = self.origin.mode.actions().get(name, _OTHER_MODES[name])
        return action(self.leave(view))


def _paint(picture: Picture, context: PaintContext, width: int, height: int) -> Canvas:
    return picture(width, height)
