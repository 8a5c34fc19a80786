"""Opens the built page from disk in Debian's Chromium and Firefox. `make test-web` builds all that it needs.

DISTMATCH_HTML, DISTMATCH_WASM and DISTMATCH name another page, module and native command.
"""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[2]
PATIENCE_MS = 60_000  # for a machine that is busy compiling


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
def downloads(tmp_path_factory):
    """Where Firefox saves its files."""
    return tmp_path_factory.mktemp("downloads")


@pytest.fixture(scope="session")
def firefox(driver, downloads):
    """This channel drives an unpatched Firefox, by WebDriver BiDi."""
    return driver.firefox.launch(
        channel="moz-firefox", executable_path=installed("firefox-esr"), downloads_path=downloads
    )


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


class User:
    """Works the page by its labels, as a person would."""

    def __init__(self, page, folder, downloads=None):
        self.page, self.folder, self.downloads = page, folder, downloads

    def wait(self):
        self.page.evaluate("() => new Promise(requestAnimationFrame)")
        self.page.wait_for_selector("#app:not([data-busy])")

    def front(self):
        dialog = self.page.locator("dialog[open]")
        return dialog if dialog.count() else self.page

    def click(self, name, role="button"):
        self.front().get_by_role(role, name=re.compile("^" + re.escape(name))).first.click()
        self.wait()

    def bring(self, path):
        self.wait()
        self.front().locator(".dropzone input").set_input_files(ROOT / "examples" / path)
        self.wait()

    def paste(self, text):
        self.click("Paste cells")
        self.fill("Cells", text)
        self.click("Use these cells")

    def fill(self, label, value):
        """A list is ticked, a path is chosen as a file, and a text is typed or picked."""
        if isinstance(value, list):
            self.click(f"{label}:")
            for one in value:
                self.front().get_by_label(one, exact=True).click()
            return
        field = self.front().get_by_label(label, exact=True).first
        if isinstance(value, Path):
            field.set_input_files(ROOT / "examples" / value)
        elif field.evaluate("field => field.tagName") == "SELECT":
            field.select_option(label=value)
        else:
            field.fill(value)
            field.blur()
        self.wait()

    def add_rule(self, name, blanks=None):
        self.click("Add a rule")
        self.click(name)
        for label, value in (blanks or {}).items():
            self.fill(label, value)
        self.click("Add this rule")
        assert self.page.get_by_role("alert").all_inner_texts() == []

    def verdict(self):
        return self.page.get_by_role("status").inner_text()

    def solve(self):
        self.click("Solve")
        return self.verdict()

    def download_in_firefox(self, name):
        """Firefox saves the file, but does not tell Playwright."""
        before = set(self.downloads.iterdir())
        self.click(name)
        for _ in range(PATIENCE_MS // 100):
            new = set(self.downloads.iterdir()) - before
            if len(new) == 1 and (path := new.pop()).suffix != ".part" and path.stat().st_size > 0:
                return path
            self.page.wait_for_timeout(100)
        pytest.fail("nothing was downloaded")

    def download(self, name):
        if self.downloads:
            return self.download_in_firefox(name)
        with self.page.expect_download() as started:
            self.click(name)
        path = self.folder / started.value.suggested_filename
        started.value.save_as(path)
        return path

    def duties(self):
        return self.page.locator(".calendar .chip").evaluate_all("all => all.map(chip => chip.ariaLabel)")


@pytest.fixture
def user(visit, tmp_path, downloads):
    """user(...) takes the arguments of `visit`."""

    def begin(browser="chromium", **settings):
        return User(visit(browser, **settings), tmp_path, downloads if browser == "firefox" else None)

    return begin
