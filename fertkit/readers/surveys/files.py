"""Open a survey file of any format, and read some of its columns a block of rows at a time."""

import difflib
import gzip
import re
import sys
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from os import PathLike
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from fertkit.errors import InputError
from fertkit.readers.surveys.delimited import open_text
from fertkit.readers.surveys.values import Columns, Read
from fertkit.readers.text.formats import format_of
from fertkit.readers.text.packing import DOWNLOAD_AGAIN, archive_faults, members

Source: TypeAlias = str | PathLike[str] | pd.DataFrame

LONG_READ = 50_000_000
"""Progress is shown for files of more bytes than this."""
# An SPSS file is decoded from its start for every block, so its blocks are larger.
BLOCK_ROWS = {"Stata": 50_000, "SPSS": 150_000}
_DATA = (".dta", ".sav", ".zsav", ".csv", ".tsv")
# DHS names the women's file like IAIR74FL.DTA. MICS has wm.sav, and bh.sav for their births.
_PARTS = {
    "women": r"..ir\w\w.*|(.*[\W_])?wm([\W_].*)?",
    "births": r"..br\w\w.*|(.*[\W_])?bh([\W_].*)?",
}


def tidy(name: Any) -> str:
    """Spell a name one way: SPSS's B3$01 and R's B3.01 are both b3_01."""
    return re.sub(r"[$. ](?=\d+$)", "_", str(name).strip().lower())


class Opened:
    """A file whose column names and value labels are known, and whose columns can be read once."""

    def __init__(self, label: str, header: Sequence[Any], reader: Read, labels: Columns) -> None:
        self.label, self.name = label, label or "The table"
        self.names = [tidy(name) for name in header]
        self._given = dict(zip(self.names, header, strict=True))
        self.value_labels = {n: labels[own] for n, own in self._given.items() if own in labels}
        self._reader = reader

    def find(self, name: Any) -> str:
        """Give the tidy name of a column that the user asked for, or say which ones there are."""
        if tidy(name) in self.names:
            return tidy(name)
        close = ", ".join(difflib.get_close_matches(tidy(name), self.names) or self.names[:12])
        raise InputError(f"{self.name} has no column {name!r}. Its columns include {close}.")

    def read(self, wanted: Iterable[str]) -> Columns:
        """Give the columns with these tidy names, in so far as the file has them."""
        chosen = dict.fromkeys(wanted)
        if twice := [name for name in chosen if self.names.count(name) > 1]:
            raise InputError(f"{self.name} has two columns named {twice[0]}. Remove or rename one.")
        own = {name: given for name, given in self._given.items() if name in chosen}
        columns = self._reader(list(own.values()))
        if not len(columns[0]):
            raise InputError(
                f"{self.name} has headings but no women or births. Download or export it again."
            )
        return dict(zip(own, columns, strict=True))


@contextmanager
def _progress(doing: str, size: int) -> Iterator[Callable[[float], None]]:
    def report(share: float) -> None:
        if size > LONG_READ:
            print(f"\r{doing}: {min(share, 1):.0%}", end="", file=sys.stderr, flush=True)

    report(0)
    try:
        yield report
        report(1)
    finally:
        if size > LONG_READ:
            print(file=sys.stderr)


@contextmanager
def opened(source: Source, part: str = "women") -> Iterator[Opened]:
    """Open a file, whose format is told by its first bytes. In a zip, take the file of `part`."""
    if isinstance(source, pd.DataFrame):
        yield Opened("", list(source), lambda wanted: [plain(source[n]) for n in wanted], {})
        return
    if not isinstance(source, str | PathLike):
        raise InputError(
            f"{source!r:.60} is not a path. Give the path of a file, in quotation marks."
        )
    path = Path(source).expanduser()
    if not path.is_file():
        what = "is a folder" if path.is_dir() else f"is not there (looking from {Path.cwd()})"
        raise InputError(f"{path} {what}. Give the path of a .zip, .dta, .sav or .csv file.")
    try:
        with ExitStack() as stack:
            yield _open(path, part, stack)
    except OSError as error:
        raise InputError(
            f"Cannot read {path.name}: {error.strerror or error}. Close it in other programs; "
            "for a zip, check that the disk has room to unpack it."
        ) from None


def _open(path: Path, part: str, stack: ExitStack) -> Opened:
    name, size = path.name, path.stat().st_size
    raw = stack.enter_context(path.open("rb"))
    stream, inner, unpacked = _unzipped(raw, path, part, stack)
    start = stream.peek(512)[:4096]
    kind = format_of(start)
    if kind not in BLOCK_ROWS and PurePosixPath(inner).suffix.lower() in (".dta", ".sav", ".zip"):
        what = "a web page, perhaps a log-in page" if kind == "document" else "empty or damaged"
        raise InputError(f"{name} is not what its name says: it is {what}. {DOWNLOAD_AGAIN}")
    if kind in BLOCK_ROWS and stream is not raw:
        # The readers of Stata and SPSS must be able to seek, so they need a copy on the disk.
        path = Path(stack.enter_context(TemporaryDirectory())) / "survey"
        with path.open("wb") as out, _progress(f"Unpacking {name}", unpacked) as report:
            while block := stream.read(2**24):
                out.write(block)
                report(raw.tell() / size)
    report = stack.enter_context(_progress(f"Reading {name}", unpacked))
    if kind in BLOCK_ROWS:
        return _open_labelled(path, name, kind, report)
    text = open_text(stream, start, name, lambda: report(raw.tell() / size))
    return Opened(name, *stack.enter_context(text), labels={})


def _unzipped(raw: Any, path: Path, part: str, stack: ExitStack) -> tuple[Any, str, int]:
    """Give the bytes of the data, the name that they have, and about how many there are."""
    kind, size = format_of(raw.peek(16)), path.stat().st_size
    if kind not in ("zip", "gzip"):
        return raw, path.name, size
    stack.enter_context(archive_faults(path.name))
    if kind == "gzip":
        # A gzip file does not say how large it will be; survey data shrink about tenfold.
        return stack.enter_context(gzip.GzipFile(fileobj=raw)), path.stem, 10 * size
    archive = stack.enter_context(zipfile.ZipFile(raw))
    member = _member(archive, path.name, part)
    return stack.enter_context(archive.open(member)), member.filename, member.file_size


def _named(archive: zipfile.ZipFile, pattern: str) -> list[zipfile.ZipInfo]:
    data = [f for f in members(archive) if f.filename.lower().endswith(_DATA)]
    return [f for f in data if re.fullmatch(pattern, PurePosixPath(f.filename).stem.lower())]


def holds_births_file(source: Any) -> bool:
    """Say whether this is a zip as MICS delivers it, with a file of women and one of births."""
    if isinstance(source, str | PathLike):
        # Whatever is wrong with the file is reported when it is opened.
        with (
            suppress(OSError, zipfile.BadZipFile),
            zipfile.ZipFile(Path(source).expanduser()) as archive,
        ):
            return all(_named(archive, rf"(.*[\W_])?{part}([\W_].*)?") for part in ("wm", "bh"))
    return False


def _member(archive: zipfile.ZipFile, name: str, part: str) -> zipfile.ZipInfo:
    files = members(archive)
    if "xl/workbook.xml" in archive.namelist():
        raise InputError(f"{name} is an Excel workbook. Save it as CSV, and read that.")
    if len(found := _named(archive, _PARTS[part]) or _named(archive, ".*")) == 1:
        return found[0]
    listed = ", ".join(f.filename for f in (found or files)[:8]) or "nothing"
    if found or any(f.filename.lower().endswith(".zip") for f in files):
        raise InputError(
            f"{name} holds {listed}. Unzip it, and give the path of the file of {part}."
        )
    raise InputError(
        f"{name} holds no Stata, SPSS or CSV file, only {listed}. "
        "Download the Stata version, whose name ends in DT.ZIP."
    )


def _open_labelled(path: Path, name: str, kind: str, report: Callable[[float], None]) -> Opened:
    import pyreadstat  # It is slow to import, and only these two formats need it.

    reader: Any = pyreadstat.read_dta if kind == "Stata" else pyreadstat.read_sav
    options: dict[str, Any] = {"disable_datetime_conversion": True}
    damaged = f"{name} is a cut-off or damaged {kind} file. {DOWNLOAD_AGAIN}"

    def read(**part: Any) -> tuple[pd.DataFrame, Any]:
        try:
            return reader(str(path), **options, **part)
        except (pyreadstat.ReadstatError, UnicodeError) as error:
            unreadable = isinstance(error, UnicodeError) or "encoding" in str(error)
            if not unreadable or "encoding" in options:
                raise InputError(damaged) from None
            # Some files have labels that are not in the encoding they declare.
            options["encoding"] = "LATIN1"
            return read(**part)

    about = read(metadataonly=True, output_format="dict")[1]  # An empty DataFrame is slow to make.

    def columns_of(wanted: Sequence[str]) -> list[Any]:
        blocks: dict[str, list[Any]] = {column: [] for column in wanted}
        # An SPSS file need not say how many rows it has, and is then read in one block.
        total, rows = max(about.number_rows or 0, 0), BLOCK_ROWS[kind]
        for done in range(0, total or 1, rows):
            block = read(usecols=wanted, row_offset=done, row_limit=rows if total else 0)[0]
            if len(block) < min(rows, total - done):
                raise InputError(damaged)
            for column in wanted:
                blocks[column].append(plain(block[column]))
            if total:
                report((done + rows) / total)
        return [np.concatenate(blocks.pop(column)) for column in wanted]

    return Opened(name, about.column_names, columns_of, about.variable_value_labels)


def plain(column: pd.Series) -> Any:
    """Give a column as floats with NaN, or as text with None."""
    column = column.astype(object) if column.dtype == "category" else column
    if pd.api.types.infer_dtype(column) in ("integer", "floating", "mixed-integer-float", "empty"):
        return column.to_numpy(dtype=float, na_value=np.nan)
    text = column.astype(str).str.strip().to_numpy(dtype=object, copy=True)
    text[column.isna().to_numpy() | (text == "")] = None
    return text
