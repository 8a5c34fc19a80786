"""The jobs of docs/rota.md and a recital, from the file to the download.

The command checks each download against the job's own files and rules, so a sentence that meant something
else would show.
"""

import csv
import json
import re
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


def require_best(person, native, table, *flags):
    assert "proven the best" in person.solve()
    job = [*flags, "--rules", (EXAMPLES / table).with_name("rules.txt"), "--format", "json"]
    best = json.loads(native("solve", EXAMPLES / table, *job))
    for button in ("Excel workbook", "CSV file"):
        checked = json.loads(native("check", EXAMPLES / table, person.download(button), *job))
        assert (checked["objective"], checked["unevenness"]) == (best["objective"], best["unevenness"])


def test_doctors(user, native, axe):
    person = user()
    axe(person.page)
    person.bring("doctors/leave.csv")
    axe(person.page)
    person.fill("First day", "2027-03-01")
    person.fill("Last day", "2027-03-31")
    person.click("Use this")
    person.fill("Distance", "3")
    person.add_rule("Holidays", {"Days": ["Friday 26 March 2027", "Monday 29 March 2027"]})
    person.add_rule("Heavier duties", {"Which duties": "weekend duties"})
    person.add_rule("Heavier duties", {"Which duties": "holiday duties", "How many": "3"})
    person.add_rule("Share some duties", {"Which duties": "weekend duties"})
    person.add_rule("A maximum", {"Period": "a week"})
    person.add_rule("Carry totals", {"File": Path("doctors/february.csv")})
    earlier = EXAMPLES / "doctors/february.csv"
    require_best(person, native, "doctors/leave.csv", "--dates=2027-03-01..2027-03-31", "--carry", earlier)
    axe(person.page)


def on_call(person):
    person.bring("on-call/availability.csv")
    person.add_rule("A list of people", {"File": Path("on-call/people.csv")})
    person.add_rule("Roles")
    person.add_rule("Days that go together each week")
    person.add_rule("Share some duties", {"Which duties": "weekend duties"})


@pytest.mark.parametrize("browser", ["chromium", "firefox"])
def test_primary_and_backup(user, native, browser):
    person = user(browser)
    on_call(person)
    require_best(person, native, "on-call/availability.csv")


def test_volunteers(user, native):
    person = user()
    person.bring("volunteers/poll.csv")
    person.fill("Distance", "1")
    person.add_rule("A skill", {"Label": "lead"})
    person.add_rule("A skill", {"Label": "driver"})
    person.add_rule("A skill", {"Label": "first aid", "How strictly": "if at all possible"})
    person.add_rule("Keep people together", {"People": ["Sam", "Tariq"]})
    person.add_rule("Keep people apart", {"People": ["Maya", "Vik"]})
    person.add_rule("A longer rest if possible", {"Days": "8"})
    require_best(person, native, "volunteers/poll.csv")


def test_shifts(user, native):
    person = user()
    person.bring("shifts/availability.csv")
    nights = "night 22:00-06:00 duties"
    person.fill("Distance", "1")
    person.add_rule("Hours of rest")
    person.add_rule("Heavier duties", {"How many": "8"})
    person.add_rule("A maximum", {"At most": "40", "What counts": "points", "Period": "a week"})
    person.add_rule("A maximum", {"What counts": nights, "Period": "in any 7 days"})
    person.add_rule("Share some duties", {"Which duties": nights})
    require_best(person, native, "shifts/availability.csv")


def test_someone_drops_out(user, native, axe):
    person = user()
    on_call(person)
    person.solve()
    before = person.duties()
    (duty,) = [label for label in before if "Wed 17 March, backup" in label]
    name = duty.split(",")[0]
    person.click(duty)
    assert person.front().get_by_role("heading", name="Cannot, and why").is_visible()
    axe(person.page)
    person.click(f"{name} cannot do this day")
    assert person.verdict() == "1 rule is broken."
    person.fill("Change nothing before", "2027-03-17")
    person.click("Repair")
    assert person.verdict().startswith("Repaired with")
    assert person.duties()[:32] == before[:32]
    rules = ["--rules", EXAMPLES / "on-call/rules.txt", "--away", f"{name}=2027-03-17"]
    native("check", EXAMPLES / "on-call/availability.csv", person.download("Excel workbook"), *rules)
    person.fill("Whose calendar", name)
    assert "BEGIN:VEVENT" in person.download("Calendar").read_text()


def test_the_ward_with_its_gaps_a_repair_and_the_next_month(user, native):
    person = user()
    person.click("Hospital ward")
    assert "duties are short" in person.solve()
    person.page.get_by_text(re.compile(r"^\d+ duties are short$")).click()
    assert "is 1 short: " in person.page.locator(".findings li").first.inner_text()
    before = person.duties()
    duty = next(label for label in before if "Tue 23 March" in label)
    name = duty.split(",")[0]
    person.click(duty)
    person.click(f"{name} cannot do this day")
    person.fill("Change nothing before", "2027-03-23")
    person.click("Repair")
    assert person.verdict().startswith("Repaired with")
    assert len(set(before) - set(person.duties())) <= 6
    job = ["--rules", EXAMPLES / "ward/rules.txt", "--dates", "2027-03-01..2027-03-28"]
    rota = person.download("Excel workbook")
    native("check", EXAMPLES / "ward/leave.csv", rota, *job, "--away", f"{name}=2027-03-23")

    march = rota.rename(rota.with_name("march.xlsx"))
    person.click("Next period")
    leave = (EXAMPLES / "ward/leave.csv").read_text()
    april = rota.with_name("april.csv")
    april.write_text(leave.replace("Mar", "Apr"))
    person.bring(april)
    assert "duties are short" in person.solve()
    job[-1] = "2027-03-29..2027-04-25"
    native("check", april, person.download("Excel workbook"), *job, "--history", march, "--carry", march)


def test_a_recital(user, axe):
    person = user()
    person.bring("recital.csv")
    person.fill("Distance", "4")
    person.add_rule("The opener", {"Item": "Dance 9"})
    assert "no clash" in person.solve()
    axe(person.page)
    rows = list(csv.reader(person.download("CSV file").read_text().splitlines()))
    assert sorted(rows) == sorted(csv.reader((EXAMPLES / "recital.csv").read_text().splitlines()))
    assert rows[1][0] == "Dance 9"
    casts = [set(cast.split("; ")) for _, cast in rows[1:]]
    assert not any(cast & later for at, cast in enumerate(casts) for later in casts[at + 1 : at + 4])

    grips = person.page.locator(".grip")
    grips.nth(0).drag_to(grips.nth(2))
    person.wait()
    assert person.verdict() == "1 rule is broken."
    person.click("Repair")
    assert "no clash" in person.verdict()
    assert person.page.locator(".item strong").first.inner_text() == "Dance 9"
