"""Stage 1, bytes: from whatever the user gave to its name and content."""

import gzip
import io
import re
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from fertkit.errors import InputError
from fertkit.readers.text.formats import format_of

LARGEST_FILE = 100_000_000


@dataclass(frozen=True, repr=False)
class Source:
    name: str
    content: bytes | str | pd.DataFrame | pd.Series


def load(source: Any) -> Source:
    """Open a path, an open file, bytes, text with line breaks, a DataFrame or a Series."""
    if isinstance(source, Source):
        return source
    if isinstance(source, pd.DataFrame | pd.Series):
        return Source("a DataFrame", source)
    name = "the file"
    if hasattr(source, "read"):
        name = Path(str(getattr(source, "name", name))).name
        source = source.read(LARGEST_FILE + 1)
        source = source + "\n" if isinstance(source, str) else source
    if isinstance(source, str) and re.search(r"[\r\n]|^\s*$", source):
        if re.fullmatch(r"[A-Za-z]:[^,;]*\.[A-Za-z]{3,4}", source):
            raise InputError(r'Python misread the \ in that path. Write r"C:\..." or use /.')
        check_size("The text", len(source))
        return Source("pasted text", source)
    if isinstance(source, str | Path):
        name, source = _read_path(source)
    if not isinstance(source, bytes | bytearray | memoryview):
        raise InputError(
            f"Cannot read a table from a {type(source).__name__}. Give a file's path, a DataFrame "
            "or pasted text. For a list of rates, write fk.Schedule(rates)."
        )
    content = bytes(source)
    check_size(name, len(content))
    if format_of(content[:400]) == "gzip":
        try:
            content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(LARGEST_FILE + 1)
        except (OSError, EOFError, zlib.error):
            raise InputError(f"{name} is damaged or cut short. Download it again.") from None
        check_size(f"Unpacked, {name}", len(content))
    return Source(name, content)


def check_size(name: str, size: int, advice: str = "") -> None:
    if size > LARGEST_FILE:
        raise InputError(
            f"{name} is larger than the limit of {LARGEST_FILE // 10**6} MB. Download or keep only "
            "the countries and years that you need. For a survey's records, use fk.read_survey."
            + advice
        )


def _read_path(given: str | Path) -> tuple[str, bytes]:
    text = str(given).strip().strip("\"'")
    if re.match(r"(https?|ftp):/", text):
        raise InputError("fertkit does not use the network. Download the file and give its path.")
    try:
        path = Path(text).expanduser()
        if not path.is_file():
            raise InputError(
                f"There is no file {text}. Give its whole path, or put it in {Path.cwd()}. "
                "A pasted table needs a line for each row."
            )
        check_size(path.name, path.stat().st_size)
        return path.name, path.read_bytes()
    except (OSError, RuntimeError) as error:
        raise InputError(f"Cannot open {text}: {error}. If Excel has it open, close it.") from None
