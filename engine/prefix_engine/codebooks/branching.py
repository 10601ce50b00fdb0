"""Branch and bound: split the range of one y at a time, and drop a box only on an exact bound."""

from collections.abc import Callable
from heapq import heappop, heappush
from itertools import count

from .classes import Classes, Plan
from .groups import Groups
from .prices import Box, lower_bound
from .relaxation import Relaxation
from .standing import Standing

_WHOLE = 1e-7  # a y this near a whole number is taken for it

# The ranges chosen on the way to a box, the last first: (class, low, high, the earlier ones).
_Choices = tuple[int, int, int, "_Choices"] | None


class HorizonTooNear(Exception):
    """The best tree so far has weight past the horizon, where its cost is not known."""


class Branching:
    def __init__(
        self, classes: Classes, groups: Groups, standing: Standing, tick: Callable[[], None]
    ) -> None:
        self.classes, self.groups, self.standing, self._tick = classes, groups, standing, tick
        self.relaxation = Relaxation(classes, groups, tick)
        self.boxes = 0

    def run(self, most_boxes: float) -> None:
        """Improve the standing until cost and bound meet, or so many boxes have been examined.

        Take the box of least bound, and follow its likelier halves down to a whole tree.
        """
        standing, serial = self.standing, count()
        waiting: list[tuple[int, int, _Choices]] = [(standing.bound, 0, None)]
        while waiting and waiting[0][0] < standing.cost:
            if self.boxes >= most_boxes:
                return
            bound, _, choices = heappop(waiting)
            while box := self._box(choices):
                standing.bound = min(bound, waiting[0][0]) if waiting else bound
                bound, y = self._examine(box, bound)
                if bound >= standing.cost or not (halves := self._halves(box, y)):
                    break
                heappush(waiting, (bound, -next(serial), (*halves[1], choices)))
                choices = (*halves[0], choices)
        standing.bound = standing.cost

    def _box(self, choices: _Choices) -> Box | None:
        """The ranges that these choices leave, or None if they leave no code."""
        classes, n = self.classes, self.groups.n
        low = [1] + [0] * (len(classes) - 1)
        high = [n if any(f) else 0 for f in zip(classes.children, classes.beyond, strict=True)]
        while choices:
            c, least, most, choices = choices
            low[c], high[c] = max(low[c], least), min(high[c], most)
        high, free = classes.grow(high)  # branching never loses room
        if sum(free) < n or any(map(int.__gt__, low, high)):
            return None
        return Box(low, high)

    def _examine(self, box: Box, bound: int) -> tuple[int, list[float]]:
        """A bound for the box, as sharp as is needed to decide on it, and the y to split it by."""
        self._tick()
        self.boxes += 1
        y = list(map(float, box.high))
        if box.low == box.high:
            self._offer(box.high)
            return self.standing.cost, y
        self.relaxation.restrict(box)
        while solved := self.relaxation.solve():
            y, prices = solved
            bound = max(bound, lower_bound(self.classes, self.groups, box, prices))
            if bound >= self.standing.cost:
                break
            whole = [round(value) for value in y]
            fractional = any(abs(a - b) > _WHOLE for a, b in zip(y, whole, strict=True))
            if not fractional:
                self._offer(whole)
            gap = self.standing.cost - bound
            if gap <= 0 or (fractional and gap > self.relaxation.blur):
                break
            if not self.relaxation.focus(prices):
                break
        return bound, y

    def _offer(self, y: list[int]) -> None:
        y, free = self.classes.grow(y)
        cost, past = self.classes.cost(free, self.groups)
        if cost < self.standing.cost and past <= free[-1]:
            if self.groups.lightest(past):
                raise HorizonTooNear
            self.standing.offer(Plan(self.classes, y), cost)

    def _halves(self, box: Box, y: list[float]) -> list[tuple[int, int, int]]:
        """Two ranges for the first y that is a fraction, or else not fixed. The nearer is first."""
        open_classes = [c for c, low in enumerate(box.low) if low < box.high[c]]
        if not open_classes:
            return []
        c = next((c for c in open_classes if abs(y[c] - round(y[c])) > _WHOLE), open_classes[0])
        low, high = box.low[c], box.high[c]
        cut = max(low, min(int(y[c] + _WHOLE), high - 1))
        halves = [(c, low, cut), (c, cut + 1, high)]
        return halves if y[c] < cut + 0.5 else halves[::-1]
