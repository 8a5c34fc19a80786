"""The pages about the command stay true: their examples run, and they name every flag."""

import json
import os
import re
import subprocess

import pytest


def page(distmatch, name):
    return (distmatch.root / name).read_text("utf-8")


def run_script(distmatch, script):
    (distmatch.folder / "examples").symlink_to(distmatch.root / "examples")
    prelude = 'distmatch() { "$PROGRAM" "$@"; }\n'
    settings = {"cwd": distmatch.folder, "env": os.environ | {"PROGRAM": str(distmatch.program)}}
    done = subprocess.run(["sh", "-ec", prelude + script], capture_output=True, check=False, **settings)
    assert done.returncode == 0, done.stderr
    return done.stdout.decode()


def shell_blocks(text):
    return "".join(re.findall(r"```sh\n(.*?)```", text, re.S))


def test_the_commands_page(distmatch):
    assert "valid: 10 assignments" in run_script(distmatch, shell_blocks(page(distmatch, "docs/commands.md")))


def test_the_examples_are_proven(distmatch):
    commands = re.findall(r"`(distmatch solve .*?)`", page(distmatch, "examples/README.md"))
    assert run_script(distmatch, "\n".join(commands)).count("\noptimal: ") == len(commands) >= 3


def test_the_formats_page(distmatch):
    text = page(distmatch, "docs/formats.md")
    instance = json.loads(re.search(r"```json\n(.*?)```", text, re.S)[1])
    result = distmatch.json("solve", distmatch.write("x.json", instance))
    assert result["objective"] == 6
    assert all(f"`{field}`" in text for field in result)


@pytest.mark.parametrize("name", ["docs/commands.md", "docs/distmatch.1"])
def test_every_flag_is_documented(distmatch, name):
    def flags(text):
        return set(re.findall(r"--[a-z][a-z-]+", text))

    offered = flags(
        "".join(distmatch(command, "--help").stdout for command in ("solve", "check", "swaps", "convert"))
    )
    assert len(offered) > 30
    assert offered <= flags(page(distmatch, name).replace("\\-", "-"))


def test_the_manual_page_renders_cleanly(distmatch):
    command = ["man", "--warnings", "-l", distmatch.root / "docs/distmatch.1"]
    done = subprocess.run(command, capture_output=True, check=True, env=os.environ | {"LC_ALL": "C.UTF-8"})
    assert done.stderr == b""
    assert b"--distance" in done.stdout
