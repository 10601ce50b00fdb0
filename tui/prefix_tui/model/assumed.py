"""The words that a proof takes as given. Every claim that rests on them names them from here."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Self

from .numerals import counted

if TYPE_CHECKING:
    from prefix_engine.codebooks.task import Task


@dataclass(frozen=True)
class AssumedWords:
    """The program chose these before its search, so a code without them may cost less.

    Fixed words are not among them, as those are the person's own rule.

    >>> AssumedWords(kept=26).qualify("yes"), AssumedWords().qualify("yes")
    ('yes, given the 26 kept words', 'yes')
    >>> AssumedWords(abbreviations=2).introduce("no code costs less")
    'Given the 2 abbreviations, no code costs less'
    >>> AssumedWords(26, 1).names
    ['the 26 kept words and 1 abbreviation', '27 words']
    """

    kept: int = 0
    abbreviations: int = 0

    @classmethod
    def of(cls, task: "Task") -> Self:
        abbreviations, fixed = len(task.pinning.abbreviated), len(task.rules.get("fixed", ()))
        return cls(len(task.pinned) - abbreviations - fixed, abbreviations)

    @property
    def count(self) -> int:
        return self.kept + self.abbreviations

    @property
    def names(self) -> list[str]:
        """What to call them, in full and where room is short."""
        return [str(self), counted(self.count, "word")]

    @property
    def fault(self) -> str:
        """What is wrong with another code that is no answer."""
        return "changes a given word or breaks a rule" if self else "breaks a rule"

    def qualify(self, claim: str) -> str:
        """The claim, followed by what it takes as given."""
        return f"{claim}, given {self}" if self else claim

    def introduce(self, claim: str) -> str:
        """The claim as the start of a sentence, after what it takes as given."""
        return f"Given {self}, {claim}" if self else claim[0].upper() + claim[1:]

    def __bool__(self) -> bool:
        return self.count > 0

    def __str__(self) -> str:
        kinds = (self.kept, "kept word"), (self.abbreviations, "abbreviation")
        return "the " + " and ".join(counted(count, noun) for count, noun in kinds if count)
