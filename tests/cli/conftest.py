"""Runs the command named by DISTMATCH (default: build/distmatch) in a folder of its own."""

import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("DISTMATCH", ROOT / "build" / "distmatch")).resolve()


class Command:
    def __init__(self, folder):
        self.folder = folder
        self.program = PROGRAM
        self.root = ROOT

    def __call__(self, *arguments, code=0, stdin=""):
        """Runs it, requires the exit code unless that is None, and returns the finished process."""
        done = subprocess.run(
            [PROGRAM, *map(str, arguments)],
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            cwd=self.folder,
            timeout=300,
            check=False,
        )
        assert code is None or done.returncode == code, done.stderr + done.stdout
        return done

    def json(self, *arguments, **keywords):
        return json.loads(self(*arguments, "--format", "json", **keywords).stdout)

    def error(self, *arguments, **keywords):
        """Requires exit 2 with one line and no output, and returns the line."""
        done = self(*arguments, code=2, **keywords)
        assert done.stdout == ""
        assert len(done.stderr.splitlines()) == 1, done.stderr
        return done.stderr.strip()

    def write(self, name, content):
        """Saves bytes, text, or anything else as JSON, and returns the name."""
        if not isinstance(content, (bytes, str)):
            content = json.dumps(content)
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def read(self, name):
        return (self.folder / name).read_bytes()


@pytest.fixture
def distmatch(tmp_path):
    return Command(tmp_path)
