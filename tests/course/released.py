"""The code and lessons of the first release, to make folders as its users have them."""

import io
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

RELEASE = "c49460b"


def unpack_release(scratch):
    command = ["git", "archive", "--format=zip", RELEASE, "lessons", "fertkit"]
    root = Path(__file__).parents[2]
    archive = shutil.which("git") and subprocess.run(command, cwd=root, capture_output=True).stdout
    if not archive:
        pytest.skip("needs git, and a clone with the project's history")
    zipfile.ZipFile(io.BytesIO(archive)).extractall(scratch)


def released_command(scratch, *words):
    """Run the released `fertkit` command."""
    unpack_release(scratch)
    script = "import sys; from fertkit.cli import main; sys.exit(main())"
    variables = os.environ | {"PYTHONPATH": str(scratch)}
    subprocess.run([sys.executable, "-c", script, *words], cwd=scratch, env=variables, check=True)
