"""What the tests share. They run on the installed package; .ci/python installs it, and sets EVOSPEC_COMMAND."""
import json
import os
import subprocess
import sys
import textwrap
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pytest

os.environ["MPLBACKEND"] = "Agg"


@pytest.fixture
def root() -> Path:
    return Path(__file__).resolve().parents[2]


@pytest.fixture
def noise() -> np.ndarray:
    return np.random.default_rng(1).standard_normal(4000)


@pytest.fixture
def command(tmp_path: Path) -> Callable[..., list[Any]]:
    """Runs the command line in the test's folder, and gives the JSON objects that it prints."""
    program = os.environ.get("EVOSPEC_COMMAND") or pytest.skip("EVOSPEC_COMMAND does not name the evospec command")

    def run(*words: object) -> list[Any]:
        output = subprocess.check_output([program, *map(str, words), "--json"], cwd=tmp_path, text=True)
        return [json.loads(line) for line in output.splitlines()]
    return run


@pytest.fixture
def script(tmp_path: Path) -> Callable[[str], str]:
    """Runs some code in a Python of its own, and gives what it prints. It must succeed, and in silence."""
    def run(code: str) -> str:
        path = tmp_path / "script.py"
        path.write_text("import os, signal, sys, time\nimport numpy as np\nimport evospec\n" + textwrap.dedent(code))
        done = subprocess.run([sys.executable, path], capture_output=True, text=True, timeout=300)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout
    return run
