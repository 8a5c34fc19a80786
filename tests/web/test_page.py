"""What holds for every job: text stays text, nothing leaves the device, and no work is lost."""

import os
import random
import re
import subprocess
import sys
from datetime import date, timedelta
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PHONE = {"viewport": {"width": 375, "height": 740}}
NAMES = ["<script>alert(1)</script>", "=1+1", '"><img src=x onerror=alert(1)>']


def start_from_names(person, names, last="2027-03-14"):
    person.click("Start from names")
    person.fill("Names, one on each line", "\n".join(names))
    person.fill("First day", "2027-03-01")
    person.fill("Last day", last)
    person.click("Continue")


def test_names_stay_text(user, native):
    person = user()
    start_from_names(person, NAMES)
    person.solve()
    assert set(person.page.locator(".calendar .chip").all_inner_texts()) == set(NAMES)
    assert person.page.locator("#app img, #app script").count() == 0
    rows = person.download("CSV file")
    assert ",'=1+1," in rows.read_text()
    assert "<img" not in person.download("Web page").read_text()
    native("check", person.download("Project file"), rows)


def test_a_remedy_is_a_button_on_a_phone(user, axe):
    person = user(**PHONE)
    start_from_names(person, ["Ann", "Bob"])
    person.click("Tuesday 2 March 2027")
    person.click("Wednesday 3 March 2027")
    axe(person.page)
    assert person.solve().startswith("No rota")
    assert person.page.locator(".at-fault").count() == 2
    assert person.page.evaluate("() => document.documentElement.scrollWidth") <= PHONE["viewport"]["width"]
    axe(person.page)
    person.click("Ann is also available")
    assert "proven" in person.verdict()


def test_work_survives_undo_a_reload_a_bad_file_and_a_project_file(user, tmp_path):
    person = user()
    person.click("Night duty")
    person.solve()
    solved = person.duties()
    person.click(solved[0])
    person.click("Leave it unfilled")
    assert person.duties() != solved
    person.click("Undo")
    person.page.reload()
    person.page.wait_for_selector(".calendar")
    assert person.duties() == solved

    (tmp_path / "bad.xlsx").write_bytes(b"PK\x03\x04 cut short")
    person.click("Use a newer sheet")
    person.bring(tmp_path / "bad.xlsx")
    assert person.page.get_by_role("alert").inner_text().startswith("bad.xlsx: ")
    person.click("Close")
    other = user()
    other.bring(person.download("Project file"))
    assert other.duties() == solved

    other.click("Next period")
    other.click("Same people")
    other.click("Continue")
    assert "proven" in other.solve()
    assert "1 March" in other.duties()[0]


def test_stop_keeps_the_best_so_far(user, native):
    draw = random.Random(1)
    rows = [["Date", "Needed", *(f"P{n}" for n in range(60))]]
    for day in range(600):
        scores = (str(draw.randint(1, 99)) if draw.random() < 0.5 else "" for _ in range(60))
        rows.append([str(date(2027, 1, 1) + timedelta(day)), "3", *scores])
    person = user()
    person.paste("\n".join(map("\t".join, rows)))
    person.fill("Distance", "17")
    person.fill("Fairness", "Put preferences before even shares")
    person.page.get_by_role("button", name="Solve").click()
    person.page.get_by_text("Found an answer").wait_for()
    person.click("Stop")
    assert person.verdict() == "Stopped early. Every rule is kept."
    native("check", person.download("Project file"), person.download("CSV file"))


def test_running_out_of_memory_loses_nothing(user, wasm, tmp_path):
    """The same page, with the module's limit lowered from 32,768 pages of memory to 512."""
    limits = rb"(\x05\x07\x01\x01..)\x80\x80\x02"
    small, count = re.subn(
        limits, lambda found: found[1] + b"\x80\x84\x00", wasm.read_bytes(), count=1, flags=re.S
    )
    assert count == 1
    (tmp_path / "small.wasm").write_bytes(small)
    bundle = [sys.executable, ROOT / "scripts/bundle.py", "--wasm", "small.wasm", "--output", "small.html"]
    subprocess.run(bundle, cwd=tmp_path, check=True)
    person = user(file=tmp_path / "small.html")
    start_from_names(person, ["Ann", "Bob"])
    person.click("Change names")
    person.fill("Names, one on each line", "\n".join(f"P{n}" for n in range(1000)))
    person.fill("Last day", "2031-12-31")
    person.click("Continue")
    assert "more memory" in person.page.get_by_role("alert").inner_text()
    person.click("Close")
    assert "proven" in person.solve()
    assert len(person.duties()) == 14


def test_the_policy_forbids_the_network(visit):
    page = visit()
    blocked = """() => new Promise(done => {
      addEventListener("securitypolicyviolation", event => done(event.effectiveDirective));
      fetch("data:,nothing").then(() => done("allowed"), () => {});
    })"""
    assert page.evaluate(blocked) == "connect-src"
    page.close()
    visit.trouble.clear()


def test_the_notices_are_inside(user):
    person = user()
    person.click("Licences")
    assert all(name in person.front().inner_text() for name in ("LEMON", "Expat", "zlib", "utf8proc", "fmt"))


def test_the_module_proves_what_the_command_does(html, native, tmp_path):
    files = [ROOT / "examples/ad-breaks.json", ROOT / "examples/cyclic-menu.json"]
    for job in ("on-call/availability.csv", "shifts/availability.csv", "volunteers/poll.csv"):
        table = ROOT / "examples" / job
        files.append(tmp_path / f"{table.parent.name}.json")
        native("convert", table, "--rules", table.with_name("rules.txt"), "-o", files[-1])
    solver = os.environ.get("DISTMATCH", ROOT / "build/distmatch")
    flags = ["--html", html, "--solver", solver, "--repeats=1", "--time-limit=600"]
    output = subprocess.check_output([sys.executable, ROOT / "bench/browser.py", *files, *flags], text=True)
    assert output.count("| equal |") == len(files)


def test_a_question_shows_its_cell(user):
    days = [str(date(2027, 3, 1) + timedelta(day)) for day in range(28)]
    rows = [["Name", *days], ["Ann", *["yes"] * 28], ["Bob", *["yes"] * 20, "?", *["no"] * 7]]
    person = user(**PHONE)
    person.paste("\n".join(map("\t".join, rows)))
    cell = person.page.locator("td.asked").bounding_box()
    assert 0 < cell["x"] < PHONE["viewport"]["width"] - cell["width"]
