"""Running one of our modules in a child process."""

import os
import subprocess
import sys
from pathlib import Path
from typing import Any


def start(module: str, *arguments: str, **streams: Any) -> subprocess.Popen[bytes]:
    """The child finds each module where this process does, and searches alike on every run."""
    paths = [path or str(Path.cwd()) for path in sys.path if isinstance(path, str)]
    paths.append(str(Path(sys.modules["pseudostable"].__path__[0]).parent))
    return subprocess.Popen(
        [sys.executable, "-P", *["-O"] * sys.flags.optimize, "-m", module, *arguments],
        stderr=subprocess.DEVNULL,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(paths), "PYTHONHASHSEED": "0"},
        **streams,
    )
