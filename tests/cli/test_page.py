"""The HTML page, in headless Chromium."""

import datetime
import re
import shutil

import pytest
from playwright.sync_api import sync_playwright
from samples import AWKWARD_NAMES, DUTY, days, one_each, scattered, small

SHOWN = """() => [...document.querySelectorAll('[data-slot] bdi:not([hidden])')]
    .map(name => [name.parentNode.dataset.slot, name.textContent])"""
OVERFLOWS = """() => [document.documentElement, ...document.querySelectorAll('.day')]
    .some(box => box.scrollWidth > box.clientWidth + 1)"""


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    assert program, "these tests need Chromium: sudo apt-get install chromium"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def show(distmatch, browser):
    """Solves and opens the page, which must raise no error and load nothing else."""
    trouble = []

    def solve_and_open(*arguments, code=0, **settings):
        distmatch("solve", *arguments, "-o", "r.html", code=code)
        address = (distmatch.folder / "r.html").as_uri()
        page = browser.new_page(offline=True, **settings)
        page.set_default_timeout(200_000)
        for event in ("pageerror", "console", "dialog"):
            page.on(event, lambda what: trouble.append(what))
        page.on("request", lambda request: request.url == address or trouble.append(request))
        page.goto(address)
        return page

    yield solve_and_open
    for context in browser.contexts:
        context.close()
    assert trouble == []


def test_the_calendar_shows_the_result_without_scripts(distmatch, show):
    pairs = distmatch.json("solve", *DUTY)["assignments"]
    page = show(*DUTY, java_script_enabled=False)
    assert page.title() == "duty-rota"
    assert re.fullmatch(r"(?i)optimal: weight \d+, proven best\.", page.inner_text("#status"))
    assert page.evaluate(SHOWN) == pairs
    for row in page.locator("#loads tbody tr").all():
        name, load, _, rest, weekend = row.locator("th, td").all_inner_texts()[:5]
        own = [datetime.date.fromisoformat(day) for day, who in pairs if who == name]
        assert (int(load), int(weekend)) == (len(own), sum(day.weekday() >= 5 for day in own))
        assert rest == str(min(((b - a).days for a, b in zip(own, own[1:])), default=""))
        assert row.locator("path").get_attribute("d").count("M") == len(own)


def test_days_stand_under_their_weekdays(distmatch, show):
    dates = days(5, "2028-02-27")
    page = show(distmatch.write("x.json", one_each(dates, "ABCDE")))
    assert page.locator(".month h2").all_inner_texts() == ["February 2028", "March 2028"]
    for date in dates:
        weekday = datetime.date.fromisoformat(date).strftime("%a")
        heading = page.locator(".week span", has_text=weekday).first.bounding_box()
        assert (
            0 <= page.locator(f"[data-slot='{date}']").bounding_box()["x"] - heading["x"] < heading["width"]
        )


def test_an_infeasible_rota_shows_why_and_what_is_unfilled(distmatch, show):
    name = distmatch.write("x.json", small(perfect=True))
    result = distmatch.json("solve", name, code=1)
    page = show(name, code=1)
    assert result["explanation"]["text"] in page.inner_text("#status")
    assert page.locator("#unfilled li").all_inner_texts() == [
        f"{s}: {n} missing" for s, n in result["unfilled"]
    ]
    assert page.locator(".short .missing").count() == 1


def test_names_are_text(distmatch, show):
    title = "</title><b>&amp;"
    page = show(distmatch.write("x.json", one_each(AWKWARD_NAMES, AWKWARD_NAMES)), "--title", title)
    assert page.title() == page.inner_text("h1") == title
    assert (page.locator("img").count(), page.locator("script").count()) == (0, 1)
    shown = page.evaluate(SHOWN)
    assert all([name, name] in shown for name in AWKWARD_NAMES if name.isprintable())
    assert not page.evaluate(OVERFLOWS)


def test_a_year_with_300_people(distmatch, show):
    instance = scattered(days(365), [f"Person {i}" for i in range(300)], 60, 10, demand=12)
    flags = (distmatch.write("x.json", instance), "--algorithm", "greedy")
    pairs = distmatch.json("solve", *flags)["assignments"]
    page = show(*flags)
    assert len(distmatch.read("r.html")) < 600_000
    assert re.search(r"(?i)feasible: weight \d+, within [0-9.]+% of the best", page.inner_text("#status"))
    assert (page.locator(".month").count(), page.locator("#loads tbody tr").count()) == (12, 300)
    assert page.evaluate(SHOWN) == pairs
    assert 6 <= len(re.findall(rb"/Type\s*/Page\b", page.pdf())) <= 30
    for width in (1280, 360):
        page.set_viewport_size({"width": width, "height": 800})
        assert not page.evaluate(OVERFLOWS)
    page.select_option("#only", label="Person 123")
    assert page.evaluate(SHOWN) == [pair for pair in pairs if pair[1] == "Person 123"] != []
    assert page.locator("#loads tbody tr:visible").count() == 1
