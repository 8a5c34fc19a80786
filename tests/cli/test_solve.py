"""`solve` as a process: flags, exit codes, limits, Ctrl-C, progress and the output file."""

import contextlib
import json
import os
import pty
import re
import signal
import subprocess

import pytest
from samples import one_each, scattered, small


@pytest.fixture(scope="module")
def hard(tmp_path_factory):
    path = tmp_path_factory.mktemp("hard") / "hard.json"
    path.write_text(
        json.dumps(scattered([f"s{i}" for i in range(2000)], [f"r{i}" for i in range(40)], 10, 40))
    )
    return path


def on_terminal(distmatch, *arguments):
    """All that the command writes to a terminal."""
    ours, theirs = pty.openpty()
    shown = b""
    with subprocess.Popen(
        [distmatch.program, *arguments], stdout=theirs, stderr=theirs, cwd=distmatch.folder
    ):
        os.close(theirs)
        with contextlib.suppress(OSError):  # how a terminal ends
            while block := os.read(ours, 4096):
                shown += block
    os.close(ours)
    return shown.decode()


def test_a_json_result_has_every_field(distmatch):
    result = distmatch.json("solve", "-", stdin=json.dumps(small()))
    assert result.pop("seconds") > 0
    assert result.pop("guarantee") in (None, 1)
    assert result == {
        "version": 1,
        "status": "optimal",
        "stop_reason": "finished",
        "objective": 12.5,
        "bound": 12.5,
        "gap": 0,
        "shortage": None,
        "unevenness": None,
        "changes": None,
        "algorithm": "auto",
        "distance": 3,
        "explanation": None,
        "notes": [],
        "unfilled": [["Wed", 1]],
        "assignments": [["Mon", "A"], ["Tue", "B"], ["Thu", "A"]],
    }


def test_text_is_a_grid_with_totals(distmatch):
    done = distmatch("solve", distmatch.write("x.json", small()))
    assert done.stderr == ""
    assert re.sub(r" in [0-9.]+ s", "", done.stdout).splitlines() == [
        "Mon  A  .",
        "Tue  .  B",
        "Wed  .  .  (1 unfilled)",
        "Thu  A  .",
        "",
        "resource  load  weight  shortest rest",
        "A            2      10              3",
        "B            1     2.5              -",
        "",
        "3 of 4 places filled at distance 3 by auto",
        "optimal: weight 12.5, proven best",
    ]


@pytest.mark.parametrize(
    ("fields", "flags", "objective"),
    [
        ({}, "--distance 1", 15),
        ({}, "--distance 9 --distance=1", 15),
        ({}, "--cyclic", 9.5),
        ({}, "--cyclic --period 6", 12.5),
        ({}, "--per-window 2", 15),
        ({}, "--distance 1 --demand 2", 17.5),
        ({}, "--demand 0", 0),
        ({}, "--max-load 1", 9.5),
        ({}, "--minimize", 0),
        ({}, "--minimize --min-load 1", 4),
        ({}, "--minimize --perfect --distance 1", 13.5),
        ({}, "--perfect --balance --distance 1", 13.5),
        ({}, "--pin Tue=A", 5),
        ({"perfect": True}, "--partial", 12.5),
        ({}, "--algorithm mip --seed 7 --threads 1 --time-limit inf --gap 0", 12.5),
        ({}, "--algorithm dp", 12.5),
    ],
)
def test_flags_override_the_file(distmatch, fields, flags, objective):
    result = distmatch.json("solve", distmatch.write("x.json", small(**fields)), *flags.split())
    assert (result["status"], result["objective"]) == ("optimal", objective)


def test_infeasible_exits_1_and_says_why_in_every_format(distmatch):
    name = distmatch.write("x.json", small(perfect=True))
    result = distmatch.json("solve", name, code=1)
    assert (result["status"], result["objective"], len(result["assignments"])) == ("infeasible", None, 3)
    why = result["explanation"]["text"]
    assert why in distmatch("solve", name, code=1).stdout
    assert why in distmatch("solve", name, "--format", "csv", code=1).stderr
    assert distmatch("solve", name, "--format", "csv", "--quiet", code=1).stderr == ""


def test_the_largest_distance_can_be_checked(distmatch):
    name = distmatch.write("x.json", small(perfect=True))
    distmatch("solve", name, "--distance", "max", "-o", "r.json")
    assert json.loads(distmatch.read("r.json"))["distance"] == 1
    distmatch("check", name, "r.json", "--distance", "max")
    assert "made for distance 1" in distmatch("check", name, "r.json", code=1).stderr


def test_limits_are_reported(distmatch, hard):
    assert distmatch.json("solve", hard, "--time-limit", 0.3, code=None)["stop_reason"] == "time_limit"
    assert distmatch.json("solve", hard, "--gap", 0.6, "--time-limit", 60)["stop_reason"] == "gap"
    flags = ("--work-limit", 3000, "--time-limit", "inf", "--seed", 5, "--threads", 2)
    first, second = (distmatch.json("solve", hard, *flags) | {"seconds": 0} for _ in range(2))
    assert first == second
    assert first["stop_reason"] == "work_limit"


def test_nothing_found_exits_3(distmatch, hard):
    result = distmatch.json("solve", hard, "--perfect", "--distance", 34, "--time-limit", 0, code=3)
    assert (result["status"], result["objective"]) == ("unknown", None)


def test_reading_counts_against_the_time_limit(distmatch, hard):
    command = [distmatch.program, "solve", "-", "--time-limit", "1", "--format", "json"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdin.write(hard.read_bytes())  # more than a pipe holds, so its clock has started
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(1.1)
        result = json.loads(process.communicate()[0])
    at_once = distmatch.json("solve", hard, "--time-limit", 0, code=None)
    assert result["seconds"] > 1
    assert result | {"seconds": 0} == at_once | {"seconds": 0}


def test_a_start_is_never_made_worse(distmatch, hard):
    distmatch("solve", hard, "--algorithm", "greedy", "-o", "start.csv")
    start = distmatch.json("check", hard, "start.csv")["objective"]
    assert distmatch.json("solve", hard, "--start", "start.csv", "--time-limit", 0)["objective"] >= start > 0


def test_ctrl_c_prints_the_best_so_far(distmatch, hard):
    command = [distmatch.program, "solve", hard, "--time-limit", "60", "--progress", "--format", "json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        seen = next(value for line in process.stderr if (value := json.loads(line)["objective"]))
        process.send_signal(signal.SIGINT)
        process.send_signal(signal.SIGINT)  # as through a wrapper
        result = json.loads(process.communicate()[0])
    assert (process.returncode, result["stop_reason"], result["status"]) == (0, "interrupted", "feasible")
    assert result["objective"] >= seen
    distmatch("check", hard, distmatch.write("r.json", result))


def test_progress_shows_only_on_a_terminal(distmatch, hard):
    arguments = ("solve", hard, "--time-limit", "2", "-o", "r.json")
    assert re.search(r"\r[0-9.]+ s  value \S+  bound \S+  gap \S+", on_terminal(distmatch, *arguments))
    assert on_terminal(distmatch, *arguments, "--quiet") == ""
    assert "  value " not in distmatch(*arguments, code=None).stderr


@pytest.mark.parametrize("kind", ["text", "csv", "json", "html"])
def test_names_cannot_steer_a_terminal(distmatch, kind):
    name = distmatch.write("x.json", one_each(["\x1b]0;x\x07"], ["\x1b[2J\x9b\u202e"]))
    shown = on_terminal(distmatch, "solve", name, "--format", kind)
    assert ("\\u001B[2J" if kind == "json" else "\\u001b[2J") in shown
    assert not set(shown) & set("\x1b\x07\x9b\u202e")


def test_output_replaces_in_one_step_and_keeps_mode_and_links(distmatch):
    name = distmatch.write("x.json", small())
    old = distmatch.folder / distmatch.write("old.csv", "before")
    old.chmod(0o640)
    (distmatch.folder / "link.CSV").symlink_to("old.csv")
    with old.open() as reader:
        assert distmatch("solve", name, "-o", "link.CSV").stdout == ""
        assert reader.read() == "before"
    assert old.read_text().startswith("slot,resource,weight\nMon,A,7\n")
    assert old.stat().st_mode & 0o777 == 0o640
    assert sorted(os.listdir(distmatch.folder)) == ["link.CSV", "old.csv", "x.json"]
    assert distmatch("solve", name, "-o", "/dev/stdout").stdout.startswith("Mon")


def test_a_failed_write_keeps_the_old_file(distmatch, hard):
    distmatch.write("r.json", "before")
    script = 'trap "" XFSZ; ulimit -f 4; exec "$0" solve "$1" --algorithm greedy -o r.json'
    done = subprocess.run(
        ["sh", "-c", script, distmatch.program, hard], cwd=distmatch.folder, capture_output=True, check=False
    )
    assert (done.returncode, done.stderr) == (2, b"distmatch: r.json: cannot write: File too large\n")
    assert os.listdir(distmatch.folder) == ["r.json"]
    assert distmatch.read("r.json") == b"before"


def test_output_never_replaces_an_input(distmatch):
    name = distmatch.write("x.json", small())
    distmatch("solve", name, "-o", "r.json")
    (distmatch.folder / "link.json").symlink_to(name)
    os.link(distmatch.folder / name, distmatch.folder / "twin.json")
    for arguments in (
        f"solve {name} -o ./{name}",
        f"solve {name} -o link.json",
        f"convert {name} -o twin.json",
        f"solve {name} --start r.json -o r.json",
        f"solve {name} --history r.json -o r.json",
        f"check {name} r.json -o r.json",
    ):
        assert "is also an input" in distmatch.error(*arguments.split())
    assert json.loads(distmatch.read(name)) == small()
