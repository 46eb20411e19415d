"""`tenon view`, used in Chromium."""

import contextlib
import http.client
import json
import os
import subprocess
from pathlib import Path
from urllib.parse import urlsplit

import ifcopenshell
import numpy as np
import pytest
from browser import chromium, page_of, pixels
from support import BOATHOUSE, CORPUS, ROOT, TENON, contents, needs_corpus, run, tenon

HOUSE = CORPUS / "ifc" / "buildings" / "AC20-FZK-Haus.ifc"
BOILER = CORPUS / "ifc" / "networks" / "1.2_BoilerGasRadiatorDomesticHotWater_with_Space.ifc"


@contextlib.contextmanager
def served(*files):
    server = subprocess.Popen([TENON, "view", "--no-open", *files], stdout=subprocess.PIPE, text=True)
    try:
        yield server.stdout.readline().removeprefix("Serving at ").strip()
    finally:
        server.terminate()
        server.communicate()


@pytest.fixture(scope="module")
def browser():
    with chromium() as running:
        yield running


@contextlib.contextmanager
def viewing(browser, *files, **options):
    with served(*files) as address, page_of(browser, address, **options) as page:
        page.goto(address)
        page.locator("body[data-state=ready]").wait_for()
        yield page


def picture(page):
    page.locator("#canvas[aria-busy=false]").wait_for()
    # Without the tools above it, the hint below and the ring of the focus.
    return pixels(page.locator("#canvas"))[60:-50, 4:-4]


def drawn(image):
    return abs(image - image[0, 0]).max(2) > 12


def changed(before, after):
    return (abs(before - after).max(2) > 12).mean()


def choose(page, text):
    page.locator("#search").fill(text)
    page.locator("#search").press("Enter")
    page.locator("#element h3").wait_for(state="attached")


def tab(page, name):
    page.get_by_role("tab", name=name).click()


def get(address, path, method="GET", **headers):
    connection = http.client.HTTPConnection(urlsplit(address).netloc)
    connection.request(method, urlsplit(address).path.rstrip("/") + path, headers=headers)
    response = connection.getresponse()
    return response.status, response.read()


def test_the_server_only_reads_for_its_own_address_and_serves_no_file():
    with served(BOATHOUSE) as address:
        assert address.startswith("http://127.0.0.1:")
        assert get(address, "/")[0] == 200
        assert get(address, "/api/model", Host=f"example.org:{urlsplit(address).port}")[0] == 403
        assert get(address, "/api/model", "POST")[0] == 405
        for path in [str(BOATHOUSE), "/../Cargo.toml", "/tiles/../../Cargo.toml", "/api/element?key=7-1"]:
            assert get(address, path)[0] == 404
        assert "in use" in run(
            TENON, "view", "--no-open", BOATHOUSE, "--port", urlsplit(address).port, status=2, stream="stderr"
        )


def test_without_the_secret_the_server_gives_nothing():
    with served(BOATHOUSE) as address, served(BOATHOUSE) as other:
        bare = f"http://{urlsplit(address).netloc}"
        assert len(urlsplit(address).path) > 32 and get(address, "/api/model")[0] == 200
        for start in [bare, address[:-2], address[:-1] + "0", bare + urlsplit(other).path]:
            for path in ["/", "/main.js", "/api/progress", "/api/model", "/tiles/tileset.json"]:
                status, body = get(start, path)
                assert status == 403 and urlsplit(address).path[1:-2].encode() not in body


def test_the_browser_gets_the_secret_in_a_private_file_and_not_as_an_argument(browser, tmp_path):
    os.mkfifo(tmp_path / "arguments")
    (tmp_path / "xdg-open").write_text(f'#!/bin/sh\necho "$@" > {tmp_path}/arguments\n')
    (tmp_path / "xdg-open").chmod(0o755)
    environment = os.environ | {"PATH": str(tmp_path), "TMPDIR": str(tmp_path)}
    with subprocess.Popen(
        [TENON, "view", BOATHOUSE], stdout=subprocess.PIPE, text=True, env=environment
    ) as server:
        try:
            address = server.stdout.readline().removeprefix("Serving at ").strip()
            launcher = Path((tmp_path / "arguments").read_text().strip())
            assert urlsplit(address).path[1:-1] not in str(launcher) and launcher.stat().st_mode & 0o077 == 0
            with page_of(browser, ("file:", address)) as page:
                page.goto(launcher.as_uri())
                page.locator("body[data-state=ready]").wait_for()
            assert not launcher.exists()
        finally:
            server.terminate()


def test_the_page_gets_the_tiles_that_convert_writes(tmp_path):
    tenon("convert", BOATHOUSE, "-o", tmp_path, "--to", "3dtiles")
    with served(BOATHOUSE) as address:
        for name, data in contents(tmp_path).items():
            assert get(address, f"/tiles/{name}") == (200, data)


def test_a_file_that_cannot_be_read_ends_the_command(tmp_path):
    (tmp_path / "a.ifc").write_text("no model")
    assert "a.ifc" in run(TENON, "view", "--no-open", tmp_path / "a.ifc", status=1, stream="stderr")


def test_mouse_keys_and_section_change_what_is_drawn(browser):
    with viewing(browser, BOATHOUSE) as page:
        page.locator("#fit").click()
        first = picture(page)
        assert 0.1 < drawn(first).mean() < 0.8
        page.locator("#canvas").press("-")
        assert drawn(picture(page)).mean() < 0.9 * drawn(first).mean()
        page.locator("#fit").click()
        assert changed(first, picture(page)) < 0.01
        page.mouse.move(300, 300)
        page.mouse.down()
        page.mouse.move(400, 320)
        page.mouse.up()
        turned = picture(page)
        assert changed(first, turned) > 0.05
        page.locator("#section").select_option(label="Cut from above")
        assert changed(turned, picture(page)) > 0.05


def test_text_from_a_model_stays_text(browser, tmp_path):
    text = '<img src=x onerror="alert(1)"><script>alert(2)</script> & ü'
    file = ifcopenshell.open(BOATHOUSE)
    for named in [*file.by_type("IfcRoot"), *file.by_type("IfcProperty"), *file.by_type("IfcMaterial")]:
        named.Name = text
    file.write(tmp_path / "named.ifc")
    with viewing(browser, tmp_path / "named.ifc") as page:
        choose(page, file.by_type("IfcWall")[0].GlobalId)
        assert page.locator("#element h3").text_content() == text
        tab(page, "Graph")
        page.locator("#graph svg").wait_for()
        tab(page, "Findings")
        page.locator("#findings h2").first.wait_for()
        assert page.locator("main img, main script").count() == 0


def test_a_finding_leads_to_its_element(browser, tmp_path):
    file = ifcopenshell.open(BOATHOUSE)
    first, second, *_ = file.by_type("IfcWall")
    second.GlobalId = first.GlobalId
    file.write(tmp_path / "twice.ifc")
    with viewing(browser, tmp_path / "twice.ifc") as page:
        tab(page, "Findings")
        page.locator(f"#findings [data-key='0-{second.id()}']").click()
        assert page.locator("#element h3").text_content() == second.Name


@needs_corpus
def test_storeys_classes_and_properties_choose_what_is_drawn(browser):
    with viewing(browser, HOUSE) as page:
        whole = picture(page)
        upper = page.locator("#tree summary", has_text="Dachgeschoss").locator("input")
        upper.uncheck()
        tops = [drawn(image).any(1).argmax() for image in (whole, picture(page))]
        assert tops[1] > tops[0] + 20
        upper.check()
        assert changed(whole, picture(page)) < 0.02

        page.locator("#property").select_option(label="Storey")
        page.locator("#legend .swatch").first.wait_for()
        assert changed(whole, picture(page)) > 0.05

        for storey in ["Erdgeschoss", "Dachgeschoss"]:
            page.locator("#extent").select_option(label=storey)
            rows, columns = np.nonzero(drawn(picture(page)))
            page.locator("#canvas").click(position={"x": columns.mean(), "y": rows.mean() + 60})
            page.locator("#element tr", has_text="Storey").filter(has_text=storey).first.wait_for()


@needs_corpus
def test_a_click_on_a_door_shows_its_properties_and_its_graph_leads_on(browser):
    file = ifcopenshell.open(HOUSE)
    (door,) = (door for door in file.by_type("IfcDoor") if door.Name == "Haustuer")
    wall = door.FillsVoids[0].RelatingOpeningElement.VoidsElements[0].RelatingBuildingElement
    with viewing(browser, HOUSE) as page:
        choose(page, door.GlobalId)
        lit = picture(page)
        page.keyboard.press("Escape")
        rows, columns = np.nonzero(abs(lit - picture(page)).max(2) > 12)
        assert len(rows) > 2000
        page.locator("#canvas").click(position={"x": columns.mean(), "y": rows.mean() + 60})
        assert page.locator("#element h3").text_content() == "Haustuer"
        common = page.locator("#element details", has_text="Pset_DoorCommon")
        assert common.locator("tr", has_text="ThermalTransmittance").locator("td").text_content() == "1.4"

        tab(page, "Graph")
        for step in [door.FillsVoids[0].RelatingOpeningElement, wall]:
            page.locator(f"#graph [data-key='0-{step.id()}']").first.click()
        assert page.url.endswith(f"#0-{wall.id()}")
        page.reload()
        assert page.locator("#element h3").text_content() == wall.Name


@needs_corpus
def test_a_shut_off_is_that_of_the_command_line_and_is_lit_up(browser):
    file = ifcopenshell.open(BOILER)
    radiator = file.by_type("IfcSpaceHeater")[0]
    said = json.loads(tenon("network", BOILER, "shutoff", radiator.GlobalId, "--format=json"))
    with viewing(browser, BOILER) as page:
        choose(page, radiator.GlobalId)
        before = picture(page)
        tab(page, "Network")
        page.get_by_role("button", name="Shut off").click()
        assert page.locator("#network .answer").text_content() == said["message"]
        after = picture(page)
        assert page.locator("#pins .dot").count() == len(said["valves"] + said["sources"]) > 0
        assert changed(before, after) > 0.05
        red, green, blue = np.moveaxis(after, 2, 0)
        assert ((red > 2 * green) & (red > 2 * blue)).sum() > 20


def test_a_narrow_window_has_all_of_the_page(browser):
    with viewing(browser, BOATHOUSE, viewport={"width": 380, "height": 720}, has_touch=True) as page:
        for part in page.locator("#canvas, #search, #fit, [role=tab]").all():
            box = part.bounding_box()
            assert 0 <= box["x"] and box["x"] + box["width"] <= 380.5
        rows, columns = np.nonzero(drawn(picture(page)))
        page.locator("#canvas").tap(position={"x": columns.mean(), "y": rows.mean() + 60})
        page.locator("#element h3").wait_for()


def test_several_files_are_shown_together(browser):
    pipes = ROOT / "tests" / "fixtures" / "network" / "no-ports.ifc"
    with viewing(browser, BOATHOUSE, pipes) as page:
        assert page.locator("#title").text_content() == "boathouse.ifc + no-ports.ifc"
        file = ifcopenshell.open(pipes)
        pipe = file.by_type("IfcFlowSegment")[0]
        choose(page, pipe.GlobalId)
        assert page.url.endswith(f"#1-{pipe.id()}")


@pytest.mark.parametrize(("seconds", "is_guess"), [(10, False), (1200, True)])
def test_a_neighbour_has_its_own_place_and_a_template_is_a_guess(seconds, is_guess, tmp_path):
    for name, north in [("a", 0), ("b", seconds)]:
        file = ifcopenshell.open(BOATHOUSE)
        for operation in file.by_type("IfcCoordinateOperation"):
            file.remove(operation)
        (site,) = file.by_type("IfcSite")
        site.RefLatitude, site.RefLongitude = (49, north // 60, north % 60), (8, 0, 0)
        file.write(tmp_path / f"{name}.ifc")
    with served(tmp_path / "a.ifc", tmp_path / "b.ifc") as address:
        box = json.loads(get(address, "/tiles/tileset.json")[1])["root"]["boundingVolume"]["box"]
        cautions = json.loads(get(address, "/api/model")[1])["cautions"]
    assert (2 * max(box[3::4]) > 300) != is_guess
    assert any("share the coordinates" in caution for caution in cautions) == is_guess


def test_without_webgl_the_page_says_so_and_search_works(browser):
    blind = browser.browser_type.launch(
        executable_path=run("which", "chromium").strip(), args=["--disable-3d-apis"]
    )
    with served(BOATHOUSE) as address, page_of(blind, address) as page:
        page.goto(address)
        assert "no WebGL 2" in page.locator("body[data-state=failed] #notice").text_content()
        choose(page, "wall")
    blind.close()


def test_a_city_object_is_shown_by_its_own_class_and_a_measure_with_its_unit(browser):
    places = ROOT / "tests" / "fixtures" / "places"
    with viewing(browser, places / "street-water-trees.gml", places / "height-mm.ifc") as page:
        assert "WaterBody" in page.locator("#tree").text_content()
        choose(page, "T2")
        shown = page.locator("#element").text_content()
        assert "SolitaryVegetationObject" in shown and "12.0 m" in shown and "Ifc" not in shown
        choose(page, "Block")
        page.locator("#element", has_text="10000.0 mm").wait_for(state="attached")
