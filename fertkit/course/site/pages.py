"""Gather the site's sources: the lessons as they are saved, the manual, and generated pages."""

import inspect
import re
import shutil
from importlib.metadata import metadata
from pathlib import Path
from typing import Any

import nbformat

import fertkit
from fertkit.course import slides
from fertkit.course.lessons import all_lessons
from fertkit.course.refresh import read_notebook
from fertkit.course.site import explorers
from fertkit.paths import DATASETS, DOCS, LESSONS

_DECKS = {"html": "Slides for a browser", "pptx": "Slides for PowerPoint"}
_PARTS = {"explore": "Explorers", "datasets": "Datasets", "simulate": "Simulated data"}
_PARTS |= {"standard": "The standard schedule", "papers": "The papers"}


def _write(path: Path, *blocks: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n\n".join(blocks) + "\n", encoding="utf-8")


def _explorer(source: str) -> Any:
    """Run an explorer's cell, which needs no other cell, and give what it shows."""
    set_up, call = source.split("fk.explore.", 1)
    names: dict[str, Any] = {"fk": fertkit}
    exec(set_up, names)
    return eval(f"fk.explore.{call}", names)


def _lesson(path: Path, source: Path, decks: bool) -> None:
    """Write a lesson's page: its downloads under the title, and its explorers as pictures."""
    notebook, files = read_notebook(path), source / "files"
    shutil.copyfile(path, files / path.name)
    links = {"This notebook": path.name}
    if decks:
        for deck in slides.build(path, list(_DECKS), files):
            links[_DECKS[deck.suffix[1:]]] = deck.name
    cells = []
    for cell in notebook.cells:
        cells.append(cell)
        if cell.cell_type != "code":
            continue
        if name := re.search(r"(?m)^fk\.explore\.(\w+)\(", cell.source):
            words = explorers.markdown(name[1], _explorer(cell.source), source / "pictures")
            cells.append(nbformat.v4.new_markdown_cell(words))
        if name or "exercise" in cell.metadata.get("tags", ()):
            cell.outputs = []
        for output in cell.outputs:
            if alt := output.get("metadata", {}).get("image/png", {}).get("alt"):
                cell.metadata["mystnb"] = {"image": {"alt": alt}}
    title, _, rest = cells[0].source.partition("\n")
    downloads = " · ".join(f"{{download}}`{text} </files/{to}>`" for text, to in links.items())
    cells[0].source = f"{title}\n\n{downloads}\n{rest}"
    notebook.cells = cells
    _write(source / "lessons" / path.name, nbformat.writes(notebook))


def _documented(module: Any) -> str:
    """Give the autodoc directives for a module's public functions and classes."""
    lines = [f".. currentmodule:: {module.__name__}"]
    for name in sorted(module.__all__, key=str.lower):
        if inspect.isclass(member := getattr(module, name)):
            lines.append(f".. autoclass:: {name}\n   :members:")
        elif callable(member):
            lines.append(f".. autofunction:: {name}")
    return "```{eval-rst}\n" + "\n\n".join(lines) + "\n```"


def _reference(source: Path) -> None:
    parts = [
        f"## {title}\n\n{_documented(getattr(fertkit, part))}" for part, title in _PARTS.items()
    ]
    about = "After `import fertkit as fk`, write `fk` for `fertkit`. `help()` gives the same text."
    main = f"## Data, methods and readers\n\n{_documented(fertkit)}"
    _write(source / "reference.md", "# Reference", about, main, *parts)
    paths = sorted(Path(fertkit.__file__).with_name("equations").glob("[!_.]*.py"))
    files = [f"## {path.name}\n\n```python\n{path.read_text('utf-8')}```" for path in paths]
    about = "This is the arithmetic of each method: the code in `fertkit/equations/` that runs."
    _write(source / "equations.md", "# The equations as code", about, *files)


def _ledger(source: Path) -> None:
    table = fertkit.papers.ledger()
    fertkit.save_table(table, source / "files" / "ledger.csv")
    blocks = [
        "# The ledger",
        "Each row is one result printed in a paper. [How the papers reproduce](docs/papers.md) "
        "explains the columns. {download}`Download the whole table </files/ledger.csv>`.",
    ]
    for paper, title in fertkit.papers.PAPERS.items():
        rows = table[table["paper"] == paper].drop(columns=["paper", "tolerance"])
        html = fertkit.show(rows, digits=5)._repr_html_()
        blocks += [f"## {title}", f'```{{raw}} html\n<div class="fk-ledger">{html}</div>\n```']
    _write(source / "ledger.md", *blocks)


def gather(source: Path, *, decks: bool) -> None:
    """Fill the folder `source`, laid out as the project is, so that links between pages hold."""
    shutil.copytree(DOCS, source / "docs")
    for folder in ("files", "pictures", "lessons", "datasets"):
        (source / folder).mkdir()
    for path in all_lessons():
        print(f"Preparing {path.name}", flush=True)
        _lesson(path, source, decks and not path.name.startswith("00"))
    _lesson(LESSONS / "glossary.ipynb", source, decks=False)
    shutil.copy(LESSONS / "teachers-guide.md", source / "lessons")
    shutil.copy(DATASETS / "catalog.csv", source / "datasets")
    shutil.copy(Path(__file__).with_name("index.md"), source)
    readme = DOCS.with_name("README.md")  # An installed package keeps it in its metadata.
    about = readme.read_text("utf-8") if readme.exists() else metadata("fertkit")["Description"]
    about = re.sub(r"\[([^\]]+)\]\([A-Z]+(\.cff)?\)", r"\1", about)
    _write(source / "about.md", about.replace("# fertkit", "# About, and installing", 1))
    _reference(source)
    _ledger(source)
