"""Open JupyterLab on a student's copy of the lessons."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote

from jupyter_core.paths import jupyter_config_path
from traitlets import import_item
from traitlets.config import Application

from fertkit.course.lessons import all_lessons

# The server drops a longer message silently, and with it a file that a student uploads.
LARGEST_MESSAGE = 64 * 2**20

_CONNECTION = "fertkit.course.connection.PromptConnection"
_CONFIG_FILES = ("jupyter_config", "jupyter_server_config", "jupyter_lab_config")


def open_lab(folder: Path, options: Sequence[str] = ()) -> None:
    """Serve the folder until Ctrl+C, at the start page. Jupyter's token stays on."""
    # Lessons must run in this environment, even if the user has another kernel named python3.
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
    # Widgets need not send each change back: that only keeps a second window in step.
    os.environ.setdefault("JUPYTER_WIDGETS_ECHO", "0")
    from jupyterlab.labapp import LabApp

    server = LabApp.initialize_server(arguments(folder, options))
    server.web_app.settings.setdefault("websocket_max_message_size", LARGEST_MESSAGE)
    server.start()


def arguments(folder: Path, options: Sequence[str] = ()) -> list[str]:
    """Give JupyterLab's arguments: the user's, and the course's for whatever the user left unset.

    The folder and its first page give way to the command line only, since a folder named in a
    configuration file is the user's choice for other work.
    """
    typed = _typed(options)
    settings = {
        # News, update checks and the extension list would use the network.
        "LabApp.app_settings_dir": str(Path(__file__).parent / "lab_settings"),
        "LabApp.extension_manager": "readonly",
    }
    try:
        import_item(_CONNECTION)
        settings["ServerApp.kernel_websocket_connection_class"] = _CONNECTION
    except ImportError:
        print("Explorers will be a little slower with this version of Jupyter.", file=sys.stderr)
    configured = _configured(typed.get("config_file"))
    settings = {name: value for name, value in settings.items() if _trait(name) not in configured}
    if not typed.keys() & {"root_dir", "notebook_dir"}:
        settings["ServerApp.root_dir"] = str(folder.resolve())
        settings["LabApp.default_url"] = f"/lab/tree/{quote(all_lessons()[0].name)}"
    ours = [f"--{name}={value}" for name, value in settings.items() if _trait(name) not in typed]
    return [*ours, *options]


def _trait(name: str) -> str:
    return name.rpartition(".")[2].replace("-", "_")


def _typed(options: Sequence[str]) -> dict[str, str]:
    """Give the settings that options such as --notebook-dir=here make, by their own names."""
    from jupyterlab.labapp import LabApp

    pairs = (option.lstrip("-").partition("=") for option in options)
    return {_trait(LabApp.aliases.get(name, name)): value for name, _, value in pairs}


def _configured(named_file: str | None) -> set[str]:
    """Give the names of the settings in the user's configuration files."""
    reader = Application(log_level="CRITICAL")  # JupyterLab will report a faulty file itself.
    for name in [str(Path(named_file).resolve())] if named_file else _CONFIG_FILES:
        reader.load_config_file(name, path=jupyter_config_path())
    return {name for app in ("ServerApp", "LabApp") for name in reader.config[app]}
