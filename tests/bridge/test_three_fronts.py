"""The cookbook's jobs and a recital give the same answers through the command, Python and the page."""

import json
import re
import shlex

import pytest
from conftest import ROOT

import distmatch

COOKBOOK = (ROOT / "docs/rota.md").read_text("utf-8").replace("\\\n", " ")
JOBS = [shlex.split(line) for line in re.findall(r"^distmatch (solve .*)", COOKBOOK, re.MULTILINE)]
# The ward's repair and next month need the files that the commands before them write.
STANDALONE_JOBS = [words for words in JOBS if not {"ward.xlsx", "ward-2.xlsx"} & set(words[:-1])]
RECITAL = "--separate Dancers\n--distance 6\n--first Opening\n--break 12\n"


def flags_of(words):
    """(name, value) for each flag that states a rule. A switch has the value None."""
    flags = re.findall(r"--([\w-]+)(?:\0(?!-)([^\0]*))?", "\0".join(words))
    return [(name, value or None) for name, value in flags if name != "title"]


def enter_lines(web, lines, folder):
    """Each line is typed into the page as "Another rule", but a file is chosen with its own sentence."""
    for name, value in lines:
        if name == "rules":
            text = (folder / value).read_text()
            own = [
                line.partition("#")[0].strip().removeprefix("--").partition(" ") for line in text.splitlines()
            ]
            enter_lines(web, [(name, value) for name, _, value in own], (folder / value).parent)
        elif name in ("people", "carry"):
            web.set(name, file=web.file(folder / value))
        else:
            web.edit({"type": "rules", "drop": [], "add": [f"--{name} {value or ''}"]})


def test_the_cookbook_has_its_jobs():
    assert (len(JOBS), len(STANDALONE_JOBS)) == (9, 7)


@pytest.mark.parametrize("words", STANDALONE_JOBS, ids=lambda words: words[1])
def test_a_rota(web, words, monkeypatch):
    monkeypatch.chdir(ROOT)
    table, flags = ROOT / words[1], flags_of(words)
    if "repair" in dict(flags):
        flags.append(("priority", "shortage,changes"))  # as the page has it
    arguments = [table]
    for name, value in flags:
        arguments += [f"--{name}", *([] if value is None else [ROOT / value if "/" in value else value])]
    command = json.loads(web.run("solve", *arguments, "--time-limit", "600", "--format", "json"))
    assert command["status"] == "optimal"

    keywords = {name.replace("from", "from_"): True if value is None else value for name, value in flags}
    if "distance" in keywords:
        keywords["distance"] = int(keywords["distance"])
    python = distmatch.solve(table, time_limit=None, **keywords)
    python.instance.write(web.folder / "python.json")
    assert json.loads((web.folder / "python.json").read_text()) == json.loads(web.run("convert", *arguments))

    web.open(table)
    web.set("fairness", fairness="")
    given = dict(flags)
    enter_lines(web, [flag for flag in flags if flag[0] not in ("repair", "from", "priority")], ROOT)
    if "repair" in given:
        rows = (ROOT / given["repair"]).read_text().splitlines()[1:]
        web.edit({"type": "answer", "rota": [row.split(",")[:2] for row in rows]})
    page = web.solve(**({"repair": {"from": given["from"]}} if "repair" in given else {}))
    assert (page["status"], python.status) == ("optimal", "optimal")

    python.write(web.folder / "python.csv")
    for rota in web.folder / "python.csv", web.download("csv"):
        checked = json.loads(web.run("check", *arguments, rota, "--format", "json"))
        for level in "shortage", "unevenness", "changes", "objective":
            assert checked[level] == pytest.approx(command[level])


def test_a_recital(web):
    table, rules = ROOT / "examples/recital.csv", web.folder / "rules.txt"
    opener = table.read_text().splitlines()[3].split(",")[0]
    rules.write_text(RECITAL.replace("Opening", opener))
    command = json.loads(web.run("order", table, "--rules", rules, "--time-limit", "600", "--format", "json"))
    python = distmatch.separate(table, rules=rules, time_limit=None)
    (guess,) = web.open(table)["reading"]["settings"]
    web.edit({"type": "remove", "key": guess["key"]})
    enter_lines(web, [("rules", "rules.txt")], web.folder)
    assert (command["status"], python.proven, web.solve()["status"]) == ("optimal", True, "optimal")
    page = web.state["order"]
    assert command["objective"] == python.clash_count == len(page["clashes"])
    assert command["order"][0] == python.order[0] == page["items"][0]["name"] == opener
