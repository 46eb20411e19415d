"""The HTML catalogue, opened from disk in Chromium."""

import shutil
from urllib.parse import urldefrag

import pytest
from lxml import html
from playwright.sync_api import sync_playwright
from support import FIXTURES, tenon

# Only there to end a test that hangs. Playwright's defaults are reached on a busy machine.
HANG_MILLISECONDS = 600_000


@pytest.fixture(scope="module")
def catalogue(tmp_path_factory):
    folder = tmp_path_factory.mktemp("catalogue")
    tenon("compile", "ifc4x3", "-o", folder, "--emit=html")
    return folder / "html"


@pytest.fixture
def page():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), timeout=HANG_MILLISECONDS
        )
        page = browser.new_page(offline=True)
        page.set_default_timeout(HANG_MILLISECONDS)
        faults = []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("requestfailed", lambda request: faults.append(request.url))
        yield page
        assert faults == []


def arrive(page, name):
    """Waits for the whole page. Its heading shows before its script has run."""
    page.wait_for_url(f"**/{name}.html", wait_until="load")


def test_search_and_diagrams_lead_to_pages(catalogue, page):
    page.goto((catalogue / "ifc4x3_add2.html").as_uri())
    page.locator("svg a", has_text="IfcCoreLayer").click()
    arrive(page, "IfcCoreLayer")
    assert page.text_content("h1") == "IfcCoreLayer"
    page.keyboard.type("/ifcwall")
    assert page.locator("#results a").all_text_contents()[0] == "IfcWall"
    page.keyboard.press("Enter")
    arrive(page, "IfcWall")
    assert page.text_content("h1") == "«FeatureType»IfcWall"
    attributes = page.locator("table").first.locator("b").all_inner_texts()
    assert attributes[:3] + attributes[-2:] == ["globalId", "ownerHistory", "name", "tag", "predefinedType"]
    page.locator("svg a", has_text="IfcRoot").click()
    arrive(page, "IfcRoot")
    assert "IdentifiedType" in page.text_content("dl")


@pytest.mark.parametrize("name", ["IfcRoot", "IfcElement", "IfcCurve", "IfcLabel", "IfcValue"])
def test_text_stays_in_its_box_and_boxes_stay_apart(name, catalogue, page):
    page.goto((catalogue / "classes" / f"{name}.html").as_uri())
    boxes = []
    for shape in page.locator(".shape").all():
        box = shape.locator("rect").last.bounding_box()
        assert shape.bounding_box()["width"] <= box["width"] + 1
        boxes.append(box)

    def overlap(a, b, start, size):
        return a[start] < b[start] + b[size] and b[start] < a[start] + a[size]

    pairs = [(a, b) for index, a in enumerate(boxes) for b in boxes[:index]]
    assert pairs and not any(overlap(a, b, "x", "width") and overlap(a, b, "y", "height") for a, b in pairs)


def test_text_that_is_typed_before_the_script_runs_is_searched_for(catalogue, page):
    script = (catalogue / "search.js").read_text()
    typing = 'document.getElementById("search").value = "ifcwall";'
    page.route("**/search.js", lambda route: route.fulfill(body=typing + script))
    page.goto((catalogue / "index.html").as_uri())
    assert page.locator("#results a").all_text_contents()[0] == "IfcWall"


def test_every_link_leads_to_a_file(catalogue):
    pages = list(catalogue.rglob("*.html"))
    links = {
        (file.parent, urldefrag(link).url) for file in pages for link in html.parse(file).xpath("//@href")
    }
    assert len(pages) > 1300 and [link for folder, link in links if not (folder / link).is_file()] == []


def test_text_from_the_model_stays_text(page, tmp_path):
    name = "</script><img src=x onerror=fail()>"
    model = tmp_path / "harbour.xml"
    escaped = name.replace("<", "&lt;")
    model.write_text((FIXTURES / "harbour.xml").read_text().replace('name="Asset"', f'name="{escaped}"'))
    tenon("compile", model, "-o", tmp_path, "--emit=html", status=3)
    page.goto((tmp_path / "html" / "harbour.html").as_uri())
    page.fill("#search", "onerror")
    page.locator("#results a").first.click()
    arrive(page, "classes/*")
    assert name in page.text_content("h1")
    assert page.locator("main > p").all_inner_texts() == ["Worth <b>keeping</b> & mending."]
    assert page.locator("img").count() == 0
