"""Drives the page's JSON interface through `bridge`, the native program beside the command."""

import base64
import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
COMMAND = Path(os.environ.get("DISTMATCH", ROOT / "build/distmatch"))


class Refused(Exception):
    pass


class Session:
    """Holds the last state, as the page does."""

    def __init__(self, process, folder):
        self.process, self.folder = process, folder
        self.state = None
        self.reports = []

    def call(self, op, **fields):
        print(json.dumps({"op": op, **fields}), file=self.process.stdin, flush=True)
        self.reports = []
        while "seconds" in (reply := json.loads(self.process.stdout.readline())):
            self.reports.append(reply)
        if "error" in reply:
            raise Refused(reply["error"])
        if "project" in reply:
            self.state = reply
        return reply

    def on_project(self, op, **fields):
        return self.call(op, project=self.state["project"], **fields)

    @staticmethod
    def file(path):
        path = ROOT / "examples" / path
        return {"name": path.name, "data": base64.b64encode(path.read_bytes()).decode()}

    def open(self, path):
        return self.call("open", source={"type": "file", **self.file(path)})

    def paste(self, text):
        return self.call("open", source={"type": "cells", "text": text})

    def team(self, names, first="2027-03-01", last="2027-03-14"):
        return self.call("open", source={"type": "names", "names": names, "first": first, "last": last})

    def edit(self, *changes):
        return self.on_project("edit", changes=changes)

    def set(self, form, **values):
        """Blanks that are not given keep the catalogue's values."""
        rules = self.state["rules"] or {"catalogue": []}
        offered = [s for s in rules["catalogue"] + self.state["reading"]["catalogue"] if s["form"] == form]
        usual = self.values(offered[0]) if offered else {}
        return self.edit({"type": "set", "form": form, "values": usual | values})

    @staticmethod
    def values(sentence):
        return {part["id"]: part["value"] for part in sentence["parts"] if isinstance(part, dict)}

    def solve(self, **settings):
        return self.on_project("solve", **{"seconds": 600, **settings})["outcome"]

    def duties(self):
        days = self.state["rota"]["days"]
        return {duty["id"]: [one["name"] for one in duty["people"]] for day in days for duty in day["duties"]}

    def download(self, kind, **fields):
        reply = self.on_project("export", format=kind, **fields)
        path = self.folder / reply["name"]
        path.write_bytes(base64.b64decode(reply["data"]))
        return path

    def run(self, *arguments, code=0):
        done = subprocess.run(
            [COMMAND, *arguments], capture_output=True, encoding="utf-8", cwd=ROOT / "examples"
        )
        assert done.returncode == code, done.stderr + done.stdout
        return done.stdout

    def refusal(self, action):
        with pytest.raises(Refused) as caught:
            action()
        return str(caught.value)


@pytest.fixture
def web(tmp_path):
    pipe = subprocess.PIPE
    with subprocess.Popen(
        [COMMAND.with_name("bridge")], stdin=pipe, stdout=pipe, encoding="utf-8"
    ) as process:
        yield Session(process, tmp_path)
    assert process.returncode == 0
