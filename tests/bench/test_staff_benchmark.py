"""The conversion of a staff scheduling file, on one that is small enough to solve by hand."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]

# A works three days in a row, but not day 0 or 1. Days 2 to 4 are needed, and so is day 6, which costs 100.
# The request for day 5 is refused, which costs 3, and the one against day 3, which costs 2.
WEEK = """# A comment, with a comma
SECTION_HORIZON
7
SECTION_SHIFTS
D,480,
SECTION_STAFF
A,D=7,1440,1440,3,3,1,1
SECTION_DAYS_OFF
A,0,1
SECTION_SHIFT_ON_REQUESTS
A,5,D,3
SECTION_SHIFT_OFF_REQUESTS
A,3,D,2
SECTION_COVER
""" + "".join(f"{day},D,{int(day in (2, 3, 4, 6))},100,1\n" for day in range(7))


def test_the_published_value_is_reported(tmp_path):
    (tmp_path / "Instance99.txt").write_text(WEEK)
    solver = os.environ.get("DISTMATCH", ROOT / "build/distmatch")
    command = [sys.executable, ROOT / "bench/rosters.py", tmp_path, "--solver", solver, "--out", tmp_path]
    assert "| 99 | 5 | - | 105 | - | 105 |" in subprocess.check_output(command, text=True)
