"""The `fertkit` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from fertkit.course.lessons import all_lessons, copy_lessons, find_lesson
from fertkit.errors import InputError


def _lab(args: argparse.Namespace) -> None:
    copied = copy_lessons(args.folder)
    print(f"Your lessons are in {args.folder.resolve()} ({len(copied.written)} new or updated).")
    if copied.kept:
        print(f"Kept as you left them: {', '.join(copied.kept)}.")
    for name, newer in copied.beside.items():
        print(f"You have changed {name}, so its new version is beside it, as {newer}.")
    for name, reason in copied.failed.items():
        print(f"Could not copy {name}: {reason}.")
    print("For a fresh copy of a lesson, rename or move yours and run this again.", flush=True)
    if not args.copy_only:
        from fertkit.course.lab import open_lab

        open_lab(args.folder, args.jupyter)


def _reproduce(args: argparse.Namespace) -> int:
    from fertkit import papers, save_table
    from fertkit.papers import report

    if args.csv and args.csv.exists() and not args.overwrite:
        raise InputError(f"{args.csv} exists already. Choose another name, or add --overwrite.")
    print("\n".join(report.lines()))
    table = papers.ledger()
    if args.survey:
        from fertkit.papers import surveys

        table = surveys.compare(_surveys(args.survey))
        print(surveys.report(table))
    if args.csv:
        save_table(table, args.csv, overwrite=args.overwrite)
        print(f"Wrote {args.csv}")
    surprises = papers.unexpected()
    print("\n".join(f"UNEXPECTED: {surprise}" for surprise in surprises) or "Nothing unexpected.")
    return 1 if surprises else 0


def _surveys(pairs: Sequence[str]) -> dict[str, Path]:
    files: dict[str, Path] = {}
    for pair in pairs:
        name, _, path = pair.partition("=")
        if not path or name.upper() in files:
            raise InputError(f"Cannot use --survey {pair}. Name each survey once: NFHS-4=PATH.")
        files[name.upper()] = Path(path).expanduser()
    return files


def _notebooks(names: Sequence[str]) -> list[Path]:
    return [find_lesson(name) for name in names] or all_lessons()


def _refresh(args: argparse.Namespace) -> None:
    from fertkit.course.refresh import refresh

    for path in _notebooks(args.lessons):
        print(f"{path.name}: {'refreshed' if refresh(path) else 'unchanged'}", flush=True)


def _slides(args: argparse.Namespace) -> None:
    from fertkit.course.slides import build

    for path in _notebooks(args.lessons):
        if not args.lessons and path.name.startswith("00"):
            continue  # The start page is not a lecture.
        for made in build(path, args.format or ["html"], args.out, overwrite=args.overwrite):
            print(made, flush=True)


def _site(args: argparse.Namespace) -> None:
    from fertkit.course.site import build

    sys.stderr.write(build(args.out, decks=not args.no_slides, overwrite=args.overwrite))
    print(f"The website is ready. Open {args.out.resolve() / 'index.html'} in a browser.")


def _assignments(args: argparse.Namespace) -> None:
    from fertkit.course.assignments import MARKER, copy_assignments, uses_marker

    written = copy_assignments(args.folder)
    print(f"Wrote {len(written)} files to {args.folder.resolve()}; your own were kept.")
    if not uses_marker(args.folder):
        print("So that marking copes with faulty submissions, add to nbgrader_config.py:")
        print(MARKER)
    print("In that folder, start with: nbgrader generate_assignment assignment1")


def _path(text: str) -> Path:
    """Expand "~", which Windows leaves as it is, and so does every shell in --out=~/slides."""
    return Path(os.path.expanduser(text))  # noqa: PTH111 (Path's own raises for "~draft")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("fertkit", description="A course on fertility estimation.")
    add = parser.add_subparsers(required=True, metavar="COMMAND").add_parser
    lessons = "a number such as 03, or a notebook's path (default: every lesson)"
    overwrite = "replace files that exist already"

    lab = add(
        "lab",
        help="copy the lessons to your folder and open JupyterLab",
        epilog="Other options, such as --no-browser or --port=8890, go to JupyterLab.",
        allow_abbrev=False,
    )
    lab.add_argument(
        "folder",
        nargs="?",
        type=_path,
        default=os.environ.get("FERTKIT_LESSONS_FOLDER") or "my-lessons",
        help="default: my-lessons, or the variable FERTKIT_LESSONS_FOLDER",
    )
    lab.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")
    lab.set_defaults(run=_lab)

    reproduce = add("reproduce", help="check the papers' printed results, and each method")
    reproduce.add_argument("--csv", type=_path, metavar="FILE", help="also save every row")
    reproduce.add_argument(
        "--survey",
        action="append",
        metavar="NFHS-1=PATH",
        help="compute from your own women's file too; repeat for each survey",
    )
    reproduce.add_argument("--overwrite", action="store_true", help=overwrite)
    reproduce.set_defaults(run=_reproduce)

    slides = add("slides", help="make lecture slides from lessons (needs the teach extra)")
    slides.add_argument("lessons", nargs="*", metavar="LESSON", help=lessons)
    slides.add_argument(
        "--format",
        action="append",
        choices=["html", "pptx", "png", "svg"],
        help="default: html; png and svg save each figure alone; may be repeated",
    )
    slides.add_argument("--out", type=_path, default=Path("slides"), metavar="FOLDER")
    slides.add_argument("--overwrite", action="store_true", help=overwrite)
    slides.set_defaults(run=_slides)

    site = add("site", help="build the course as a static website (needs the teach extra)")
    site.add_argument("--out", type=_path, default=Path("site"), metavar="FOLDER")
    site.add_argument("--no-slides", action="store_true", help="leave the decks out; much faster")
    site.add_argument("--overwrite", action="store_true", help=overwrite)
    site.set_defaults(run=_site)

    assignments = add("assignments", help="copy the nbgrader assignments (needs the teach extra)")
    assignments.add_argument("folder", type=_path, help="your course's folder")
    assignments.set_defaults(run=_assignments)

    refresh = add("refresh", help="run lessons and save their outputs (for authors)")
    refresh.add_argument("lessons", nargs="*", metavar="LESSON", help=lessons)
    refresh.set_defaults(run=_refresh)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. The exit code is 1 for an unexpected result and 2 for bad input."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # An old console cannot print everything.
    parser = _parser()
    args, others = parser.parse_known_args(argv)
    if others and args.run is not _lab:
        parser.error(f"unrecognized arguments: {' '.join(others)}")
    if args.run is _lab and not all(option.startswith("-") for option in others):
        parser.error("name one folder, and write JupyterLab's options with '=', as in --port=8890")
    args.jupyter = others
    try:
        return args.run(args) or 0
    except (InputError, OSError) as error:
        print(f"fertkit: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
