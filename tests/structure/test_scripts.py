"""The scripts that check the project fail when they cannot do their job."""

import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
# It stands in for the compiler, and makes a program that fails as it starts.
COMPILER = """#!/bin/sh
while [ "$1" != -o ]; do shift; done
printf '#!/bin/sh\\nexit 66\\n' >"$2" && chmod +x "$2"
cat >/dev/null
"""


@pytest.mark.parametrize("kinds", ["thread", "address,undefined"])
def test_a_sanitizer_that_cannot_start_fails_the_run(tmp_path, kinds):
    compiler = tmp_path / "compiler"
    compiler.write_text(COMPILER)
    compiler.chmod(0o755)
    environment = {**os.environ, "CXX": str(compiler)}
    done = subprocess.run([ROOT / "scripts/sanitize", kinds], env=environment, capture_output=True, text=True)
    assert done.returncode == 1
    assert "The sanitizer does not start" in done.stderr
