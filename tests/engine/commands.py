"""Runs a command as a user would, in a folder of its own."""

import os
import subprocess
import sys
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]


def manage(folder, *arguments, **environment):
    return subprocess.run(
        [sys.executable, TOP / "manage.py", *arguments],
        cwd=folder,
        env=os.environ | environment,
        capture_output=True,
        encoding="utf-8",
    )
