"""Short error reports in a notebook, where a full traceback would push the advice off screen."""

import sys
import sysconfig
import traceback
from pathlib import Path
from typing import Any

_LIBRARIES = (
    str(Path(__file__).parent),
    *(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")),
)
_RED, _PLAIN = "\x1b[1;31m", "\x1b[0m"


def short_report(error: BaseException) -> list[str]:
    """Give the error's message and the student's own line of code, in at most six lines."""
    lines = f"{_RED}{type(error).__name__}{_PLAIN}: {error}".splitlines()
    lines[3:] = [" ".join(lines[3:])] if lines[3:] else []
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if frame.line and not frame.filename.startswith(_LIBRARIES)]
    if own:
        lines += [f"It came from line {own[-1].lineno} of your code:", f"    {own[-1].line}"]
    return lines


def explain_missing_names() -> None:
    """In an exercise's cell, answer a NameError with one line on running the earlier cells."""
    shell = sys.modules["IPython"].get_ipython()
    if shell is None or shell.custom_exceptions:
        return

    def report(shell: Any, kind: type, error: Any, trace: Any, tb_offset: Any = None) -> None:
        if "fk.check(" in shell.history_manager.input_hist_raw[-1] and kind is NameError:
            advice = (
                f"{_RED}NameError{_PLAIN}: {error}. Run the earlier cells first: click this cell "
                "and choose Run > Run All Above Selected Cell. If you have, check the spelling, "
                "and put words in quotes."
            )
            error._render_traceback_ = lambda: [advice]
        shell.showtraceback((kind, error, trace), tb_offset=tb_offset)

    shell.set_custom_exc((NameError,), report)
