"""Chromium with WebGL in software, and what its screenshots show."""

import contextlib
import io
import shutil

import numpy as np
from PIL import Image
from playwright.sync_api import sync_playwright

# Only there to end a test that hangs. Playwright's defaults are reached on a busy machine.
HANG_MILLISECONDS = 600_000
WEBGL = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]


@contextlib.contextmanager
def chromium(flags=WEBGL):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=flags, timeout=HANG_MILLISECONDS
        )


@contextlib.contextmanager
def page_of(browser, origin, **options):
    """Fails if a script fails, or if the page asks for anything outside `origin`, which may be a tuple of several."""
    page = browser.new_page(**{"viewport": {"width": 1100, "height": 700}, **options})
    page.set_default_timeout(HANG_MILLISECONDS)
    origins = origin if isinstance(origin, tuple) else (origin,)
    faults = []

    def note(request):
        if not request.url.removeprefix("blob:").startswith((*origins, "data:")):
            faults.append(request.url)

    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: "Content Security" in message.text and faults.append(message.text))
    page.on("request", note)
    yield page
    page.close()
    assert faults == []


def pixels(locator):
    return np.asarray(Image.open(io.BytesIO(locator.screenshot())).convert("RGB")).astype(int)
