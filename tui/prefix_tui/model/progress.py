"""The engine's reports as words, for the terminal and the app alike."""


def progress_text(task: str, done: float | None) -> str:
    return f"{task}…" if done is None else f"{task}… {min(done, 1):.0%}"
