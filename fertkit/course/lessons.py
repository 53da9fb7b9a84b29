"""Find the lessons, and copy them to a student's folder without ever overwriting their work."""

import hashlib
import json
import os
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain, count, filterfalse
from pathlib import Path
from typing import Any

from fertkit.errors import InputError
from fertkit.paths import LESSONS

RECORD = ".fertkit-copies.json"
"""Tells a student's work from an old copy. For each lesson, "sha256" has the digest of the file as
it was copied. Format 2 adds "versions": the `fingerprint` of each version given, the latest last.
"""

FORMAT_1 = Path(__file__).with_name("format_1_lessons.json")
"""The fingerprint of each file that was copied under format 1, by its name and its digest."""


def all_lessons() -> list[Path]:
    return sorted(LESSONS.glob("[0-9][0-9]-*.ipynb"))


def find_lesson(name: str) -> Path:
    """Give the notebook for a lesson's number, such as "03", or for a path."""
    if name.isdigit():
        for lesson in all_lessons():
            if int(lesson.name[:2]) == int(name):
                return lesson
    elif (path := Path(name).expanduser()).suffix == ".ipynb" and path.is_file():
        return path
    numbers = ", ".join(lesson.name[:2] for lesson in all_lessons())
    raise InputError(f"There is no lesson {name}. Give a notebook's path, or one of: {numbers}.")


@dataclass
class Copied:
    """What was done, by the names of the files."""

    written: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    """Left as they were, because the student has changed them."""
    beside: dict[str, str] = field(default_factory=dict)
    """For a lesson that was kept, the name under which its new version has just been put."""
    failed: dict[str, str] = field(default_factory=dict)
    """Could not be read or written, and why."""


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def fingerprint(content: bytes) -> str:
    """Give a digest of what a person wrote in a notebook: text, pasted pictures and slide types.

    Opening, running and saving leave it as it was, and so does the empty cell that Shift+Enter
    adds at the end. A file that is not a notebook is judged by its bytes.
    """
    try:
        written = [
            [
                cell["cell_type"],
                text,
                cell.get("attachments") or None,
                cell.get("metadata", {}).get("slideshow", {}).get("slide_type") or "-",
            ]
            for cell in json.loads(content)["cells"]
            if (text := "".join(cell["source"]).replace("\r\n", "\n").rstrip())
        ]
    except (ValueError, LookupError, TypeError, AttributeError):
        return _digest(content)
    return _digest(json.dumps(written, sort_keys=True).encode())


def _section(path: Path, name: str, kind: type) -> dict[str, Any]:
    """Give what is sound in a part of the record. Without it, a file that differs is kept."""
    try:
        entries = json.loads(path.read_bytes())[name].items()
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return {}
    return {lesson: entry for lesson, entry in entries if isinstance(entry, kind)}


def write_whole(target: Path, content: bytes) -> None:
    """Replace a file in one step, so that a crash or a second start never meets half of it."""
    partial = target.with_name(f".{target.name}.{os.getpid()}.partial")
    try:
        partial.write_bytes(content)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


def _receive(target: Path, content: bytes, record: dict[str, Any], copied: Copied) -> None:
    """Give a student's folder one lesson, and add that to its record and to `copied`."""
    name, new, digest = target.name, fingerprint(content), _digest(content)
    earlier, recorded = json.loads(FORMAT_1.read_bytes()).get(name, {}), record["sha256"].get(name)
    given = record["versions"].get(name) or [new if recorded == digest else earlier.get(recorded)]
    originals = [new, *given, *earlier.values()]

    def holds_work(path: Path) -> bool:
        if not path.is_file():
            return path.exists()
        found = path.read_bytes()
        return _digest(found) != recorded and fingerprint(found) not in originals

    if holds_work(target):
        copied.kept.append(name)
        if given[-1] != new:
            endings = chain(["new"], (f"new-{number}" for number in count(2)))
            places = (target.with_stem(f"{target.stem}-{ending}") for ending in endings)
            place = next(filterfalse(holds_work, places))
            write_whole(place, content)
            copied.beside[name] = place.name
    else:
        found = target.read_bytes() if target.exists() else b""
        # The outputs of a lesson that the student has run stay, until its text changes.
        if fingerprint(found) != new or _digest(found) == recorded != digest:
            write_whole(target, content)
            copied.written.append(name)
        record["sha256"][name] = digest
    record["versions"][name] = [*(old for old in given if old and old != new), new]


def copy_lessons(folder: Path, source: Path = LESSONS) -> Copied:
    """Add the notebooks that are missing, and update those that hold none of the student's work.

    The new version of a lesson that does hold work is put beside it, once, as NAME-new.ipynb.
    """
    folder = folder.expanduser()
    if folder.resolve() == source.resolve():
        raise InputError(f"{folder} holds the originals. Name another folder for your copies.")
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Name a folder for your copies.")
    folder.mkdir(parents=True, exist_ok=True)
    digests = _section(folder / RECORD, "sha256", str)
    versions = _section(folder / RECORD, "versions", list)
    record, copied = {"format": 2, "sha256": digests, "versions": versions}, Copied()
    for original in sorted(source.glob("*.ipynb")):
        try:
            _receive(folder / original.name, original.read_bytes(), record, copied)
        except OSError as error:
            copied.failed[original.name] = error.strerror or str(error)
    with suppress(OSError):  # The lessons in a read-only folder can still be opened.
        write_whole(folder / RECORD, json.dumps(record, indent=1).encode())
    return copied
