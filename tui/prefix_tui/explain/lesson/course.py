"""The pages of the lesson for one person's problem."""

from functools import lru_cache

from ...model.timeline import Timeline
from ..prose import plain
from . import casting
from .example import Example
from .page import Page
from .steps import STEPS, Cast


class Course:
    """A step's pages are made when it is first opened."""

    steps = STEPS

    def __init__(self, timeline: Timeline) -> None:
        self.own = Example(timeline)
        self.pages = lru_cache(None)(self._pages)
        self._casting = lru_cache(None)(self._cast)

    def _pages(self, step: int) -> list[Page]:
        shown, lack = self._casting(step)
        pages = list(STEPS[step].pages(Cast(self.own, shown)))
        if lack:
            pages.insert(0, self._borrowing(shown, lack, pages[0]))
        return pages

    def _cast(self, step: int) -> tuple[Example, str]:
        """The step's example and, if it is not the one before, what that one lacked."""
        shown = self._casting(step - 1)[0] if step else self.own
        need = STEPS[step].need
        if need and (lack := need(shown)):
            it = "your problem" if shown is self.own else "the last example"
            return casting.stand_in(self.own, need), lack.format(it=it)
        return shown, ""

    def _borrowing(self, shown: Example, lack: str, first: Page) -> Page:
        claim = "The lesson keeps your letters, but takes n = {n}."
        if shown is casting.paper():
            claim = "The lesson borrows the paper's example."
        reason = plain(f"{lack} From now on ") + shown.prices()
        reason += shown.tell(
            ", and we want n\xa0=\xa0{n} words. The ideas hold for your problem too."
        )
        return shown.page(claim, reason, scene=first.scene, sketch=first.sketch)
