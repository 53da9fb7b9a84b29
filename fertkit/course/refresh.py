"""Run a lesson and save its outputs in the form that is committed."""

import os
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

from fertkit.course.lessons import write_whole
from fertkit.errors import InputError

_WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
_METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def read_notebook(path: Path) -> nbformat.NotebookNode:
    try:
        return nbformat.reads(path.read_text(encoding="utf-8-sig"), as_version=4)
    except (ValueError, AttributeError, nbformat.ValidationError) as error:
        raise InputError(
            f"{path} is not a readable notebook. Open it in JupyterLab and save it again."
        ) from error


def execute(notebook: nbformat.NotebookNode, path: Path) -> None:
    """Run every cell in a new kernel, in the folder of `path`, and keep the outputs."""
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
    started: list[str] = []
    client = NotebookClient(
        notebook,
        kernel_name="python3",
        record_timing=False,
        coalesce_streams=True,
        extra_arguments=["--IPKernelApp.log_level=ERROR"],
        on_cell_execute=lambda cell, **_: started.append(cell.source),
        resources={"metadata": {"path": str(path.resolve().parent)}},
    )
    try:
        client.execute()
    except CellExecutionError as error:
        fault = f"{path.name} does not run: {error.ename}: {error.evalue}"
        raise InputError(f"{fault}\nCorrect this cell:\n{started[-1]}") from error


def refresh(path: Path) -> bool:
    """Save a lesson with fresh outputs, and say whether that changed the file.

    Widget views and state are left out: with them, a reader with no kernel loses the picture.
    """
    notebook = read_notebook(path)
    execute(notebook, path)
    notebook.metadata.pop("widgets", None)
    notebook.metadata.update(nbformat.from_dict(_METADATA))
    for cell in notebook.cells:
        if "nbval-ignore-output" in cell.metadata.get("tags", ()):
            cell.outputs = []  # It differs from reader to reader, as `fk.progress()` does.
        for output in cell.get("outputs", ()):
            output.get("data", {}).pop(_WIDGET_VIEW, None)
    content = (nbformat.writes(notebook) + "\n").encode("utf-8")
    if content == path.read_bytes():
        return False
    write_whole(path, content)
    return True
