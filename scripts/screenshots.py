"""Retakes the pictures and the example report in docs/, from a fresh example lab."""

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

TOP = Path(__file__).resolve().parent.parent
IMAGES, EXAMPLE_REPORT = TOP / "docs" / "images", TOP / "docs" / "example-report.pdf"
TABLE = """Mode\tFrequency (MHz)\tTune-up (dBm)\tMeasured (dBm)
LoRa SF7\t902.3\t20±1\t20.4
\t908.7\t20±1\t20.2
\t914.9\t20±1\t19.9
Zigbee\t2405\t8±1.5\t8.6
\t2440\t8±1.5\t8.3
\t2480\t6±1.5\t6.1"""

SignIns = dict[str, tuple[str, str]]


@contextmanager
def example_lab() -> Iterator[tuple[str, SignIns]]:
    with tempfile.TemporaryDirectory() as data:
        command = [sys.executable, str(TOP / "manage.py"), "demo", "--port", "0"]
        environment = os.environ | {"FARFIELD_DATA": data}
        with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as demo:
            assert demo.stdout is not None
            try:
                address, *sign_ins = (demo.stdout.readline().split() for _ in range(4))
                yield address[-1], {role: (email, password) for role, email, password in sign_ins}
            finally:
                demo.terminate()


def sign_in(browser: Browser, address: str, email: str, password: str) -> Page:
    page = browser.new_page(base_url=address, viewport={"width": 1366, "height": 768})
    page.goto("/")
    page.get_by_label("Email").fill(email)
    page.get_by_label("Password").fill(password)
    page.get_by_role("button", name="Sign in").click()
    return page


def shoot(page: Page, name: str) -> None:
    page.wait_for_load_state("networkidle")
    page.mouse.move(0, 0)
    page.screenshot(path=IMAGES / f"{name}.png")


def as_engineer(page: Page) -> None:
    page.get_by_role("link", name="Outdoor access point").click()
    page.get_by_role("grid").first.locator("td").nth(3).click()
    shoot(page, "workbench")
    page.goto("/")
    page.get_by_role("link", name="Thermostat").click()
    page.get_by_role("link", name="Import a table").click()
    page.get_by_label("Or the table as text").fill(TABLE)
    page.get_by_role("button", name="Read it").click()
    page.locator(".import").wait_for()
    shoot(page, "import")


def as_manager(page: Page) -> None:
    page.get_by_role("link", name="Weather station").click()
    page.wait_for_timeout(5000)  # The browser's PDF viewer does not say when it has drawn.
    shoot(page, "review")


def as_client(page: Page) -> None:
    page.set_viewport_size({"width": 1000, "height": 340})
    shoot(page, "portal")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download PDF").first.click()
    download.value.save_as(EXAMPLE_REPORT)
    for number, name in ("1", "report-cover"), ("2", "report-summary"):
        options = ["-png", "-r", "80", "-singlefile", "-f", number]
        subprocess.run(["pdftoppm", *options, EXAMPLE_REPORT, IMAGES / name], check=True)


def main() -> None:
    chromium = os.environ.get("CHROMIUM") or shutil.which("chromium")
    with example_lab() as (address, sign_ins), sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        as_engineer(sign_in(browser, address, *sign_ins["engineer"]))
        as_manager(sign_in(browser, address, *sign_ins["manager"]))
        as_client(sign_in(browser, address, *sign_ins["client"]))


if __name__ == "__main__":
    main()
