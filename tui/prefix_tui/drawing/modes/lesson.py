"""The lesson's text: a claim and its reason, with how far the step has come."""

from ...control.modes.lesson import Lesson
from ..canvas import Canvas
from ..paragraph import paragraph, wrap
from ..subject import Subject

_LONGEST_LINE = 100  # longer ones are hard to read
_COMPACT = 5  # rows, up to which no blank line is spared under the claim


def draw(subject: Subject, width: int, height: int) -> Canvas:
    lesson = subject.view.mode_as(Lesson)
    page, steps = lesson.page, lesson.course.steps
    canvas = Canvas(f"{lesson.step + 1}. {steps[lesson.step].title}", _progress(lesson))
    room = max(min(width - 2, _LONGEST_LINE), 1)
    y = paragraph(canvas, 1, 0, page.claim.styled("bold accent").spans, room)
    if height > _COMPACT and y + len(wrap(page.reason.spans, room)) < height:
        y += 1
    paragraph(canvas, 1, y, page.reason.spans, room)
    return canvas


def _progress(lesson: Lesson) -> str:
    if lesson.step == lesson.last_step:
        return ""
    seen, pages = lesson.beat + 1, len(lesson.pages)
    dots = " ".join("●" * seen + "○" * (pages - seen))
    if seen < pages:
        return f"{dots}  → more"
    return f"{dots}  → {lesson.course.steps[lesson.step + 1].title}"
