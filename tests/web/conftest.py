"""Opens the built page from disk in Debian's Chromium and Firefox. `make test-web` builds all that it needs.

DISTMATCH_HTML, DISTMATCH_WASM and DISTMATCH name another page, module and native command.
"""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[2]
PATIENCE_MS = 120_000  # for a machine that is busy compiling


def built(variable, default):
    path = Path(os.environ.get(variable, ROOT / default)).resolve()
    assert path.exists(), f"{path} is missing: run make test-web"
    return path


def installed(program):
    path = shutil.which(program)
    assert path, f"these tests need {program}: run scripts/install-deps browsers"
    return path


@pytest.fixture(scope="session")
def html():
    return built("DISTMATCH_HTML", "build/distmatch.html")


@pytest.fixture(scope="session")
def wasm():
    return built("DISTMATCH_WASM", "build-web/distmatch.wasm")


@pytest.fixture(scope="session")
def driver():
    with sync_playwright() as playwright:
        yield playwright


@pytest.fixture(scope="session")
def chromium(driver):
    return driver.chromium.launch(executable_path=installed("chromium"))


@pytest.fixture(scope="session")
def firefox(driver):
    """This channel drives an unpatched Firefox, by WebDriver BiDi."""
    return driver.firefox.launch(channel="moz-firefox", executable_path=installed("firefox-esr"))


@pytest.fixture
def visit(request):
    """visit(browser="chromium", file=html, **settings of Playwright's new_context) gives a page.

    Each has storage of its own, and Chromium is offline. An uncaught error, an error on the console or a
    request to the network fails the test, unless the test takes it out of `visit.trouble`.
    """
    contexts = []

    def open_page(browser="chromium", file=None, **settings):
        if browser == "chromium":
            settings.setdefault("offline", True)
        contexts.append(request.getfixturevalue(browser).new_context(**settings))
        page = contexts[-1].new_page()
        page.set_default_timeout(PATIENCE_MS)
        page.on("pageerror", lambda error: trouble.append(str(error)))
        page.on("console", lambda line: line.type != "error" or trouble.append(line.text))
        page.on(
            "request",
            lambda sent: sent.url.startswith(("file:", "blob:", "data:")) or trouble.append(sent.url),
        )
        page.goto((file or request.getfixturevalue("html")).as_uri())
        return page

    open_page.trouble = trouble = []
    yield open_page
    for context in contexts:
        context.close()
    assert trouble == []


@pytest.fixture
def axe():
    """axe(page) requires that axe-core finds nothing serious or critical in the page as it stands."""

    def check(page):
        violations = Axe().run(page).response["violations"]
        assert [
            (violation["id"], node["target"], node["failureSummary"])
            for violation in violations
            if violation["impact"] in ("serious", "critical")
            for node in violation["nodes"]
        ] == []

    return check


@pytest.fixture
def native(tmp_path):
    """native(*arguments, code=0) runs the command in the test's folder, and gives its output."""

    def run(*arguments, code=0):
        command = [built("DISTMATCH", "build/distmatch"), *map(str, arguments)]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
        assert done.returncode == code, done.stderr + done.stdout
        return done.stdout

    return run
