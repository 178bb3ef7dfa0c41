"""Nothing that a visitor types, uploads or links makes the server open a file or run code."""

import json
import os
import subprocess
import sys

from tests.support import ROOT

BAIT = {"bait.txt": "A in {31415926}", "bait.py": "def revise(arc):\n    pass\n"}


def test_only_the_command_line_opens_files_and_runs_code(tmp_path):
    for name, text in BAIT.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    done = subprocess.run(
        [sys.executable, ROOT / "tests/visitor.py"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        input=BAIT["bait.txt"],
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stderr
    assert {door: seen for door, seen in json.loads(done.stdout).items() if seen} == {
        "load": ["contents", "file"],
        "plugin": ["code", "file"],
    }
    assert {path.name: path.read_text(encoding="utf-8") for path in tmp_path.iterdir()} == BAIT
