"""Files written whole or not at all."""

import os
import shutil
from collections.abc import Iterable
from pathlib import Path

from prefix_engine import ProblemError


def write_file(name: str, chunks: Iterable[str]) -> None:
    """Write beside the target, then rename, so that a failure leaves what was there."""
    target = Path(os.path.realpath(os.path.expanduser(name)))
    draft = target.parent / f".prefix-tui-{os.urandom(6).hex()}.part"
    try:
        if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
            raise ProblemError(f"cannot write {name!r}: it is not a writable file")
        try:
            with open(draft, "x", encoding="utf-8", newline="") as file:
                file.writelines(chunks)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise ProblemError(f"cannot write {name!r}: {error.strerror}") from None
