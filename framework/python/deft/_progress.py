"""A progress bar on the standard error, for work that takes more than a second."""

import sys
from typing import Any

DELAY = 1.0  # seconds


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or bool(getattr(sys.stderr, "isatty", bool)())


class Progress:
    """With `shown` None, it shows in a terminal or a notebook."""

    def __init__(self, shown: bool | None, unit: str) -> None:
        self.is_shown = _is_watched() if shown is None else shown
        self._unit = unit
        self._bar: Any = None

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *exception: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def show(self, done: int, total: int, remark: str = "") -> None:
        if not self.is_shown:
            return
        if self._bar is None:
            from tqdm import tqdm

            class Bar(tqdm):  # type: ignore[type-arg]
                monitor_interval = 0  # no thread, so that forking stays safe

            self._bar = Bar(
                total=total, initial=done, unit=self._unit, delay=DELAY, miniters=0, leave=False
            )
        self._bar.set_postfix_str(remark, refresh=False)
        self._bar.update(done - self._bar.n)
