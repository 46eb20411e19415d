"""3D Tiles, and how soon and how smoothly the viewer shows them.

As a script, it takes a model, and prints the viewer's times as a row of a table.
"""

import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path

from inputs import INSTITUTE, PYTHON, TENON, copies
from measure import Job, compare

GLTF = """
import sys, ifcopenshell, ifcopenshell.geom as geom
settings = geom.settings()
settings.set("apply-default-materials", True)
writer = geom.serializers.gltf(sys.argv[2], settings)
file = ifcopenshell.open(sys.argv[1])
writer.setFile(file)
writer.writeHeader()
for shape in geom.iterate(settings, file, num_threads=2):
    writer.write(shape)
writer.finalize()
"""


def tiles(scratch: Path) -> None:
    plain = scratch / "institute.ifc"
    subprocess.run([TENON, "convert", INSTITUTE, "-o", plain], check=True, capture_output=True)
    tenfold = copies(plain, 10, scratch)
    one = "the Institute to 3D Tiles"
    peer = "IfcOpenShell writes its glTF"
    jobs = [
        Job(one, [TENON, "convert", plain, "-o", scratch / "one", "--to", "3dtiles"], peer),
        Job("ten Institutes", [TENON, "convert", tenfold, "-o", scratch / "ten", "--to", "3dtiles"], one),
        Job(peer, [PYTHON, "-c", GLTF, plain, scratch / "peer.glb"]),
    ]
    compare(jobs, rounds=3)
    size = sum(path.stat().st_size for path in (scratch / "one").iterdir())
    print(f"The tiles have {size:,} bytes, and the glTF {(scratch / 'peer.glb').stat().st_size:,}.\n")
    print("| model | on screen | with its storeys | a frame while it turns |\n|---|---|---|---|", flush=True)
    for model in (plain, tenfold):
        subprocess.run([PYTHON, __file__, model], check=True)


def time_viewer(model: Path) -> None:
    """With a browser that is already running, and draws without a graphics card."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        flags = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]
        page = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags).new_page()
        page.set_default_timeout(0)
        start = time.perf_counter()
        server = subprocess.Popen(
            [TENON, "view", "--no-open", model], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
        )
        assert server.stdout
        page.goto(server.stdout.readline().split()[-1])
        page.locator("body:not([data-state=loading])").wait_for()
        page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
        on_screen = time.perf_counter() - start
        page.locator("body[data-state=ready] #canvas[aria-busy=false]").wait_for()
        whole = time.perf_counter() - start
        frames = []
        page.mouse.move(300, 300)
        page.mouse.down()
        for step in range(20):
            start = time.perf_counter()
            page.mouse.move(310 + 10 * step, 300)
            page.evaluate("new Promise(requestAnimationFrame)")
            frames.append(time.perf_counter() - start)
        server.terminate()
    print(f"| {model.name} | {on_screen:.1f} s | {whole:.1f} s | {statistics.median(frames) * 1000:.0f} ms |")


if __name__ == "__main__":
    time_viewer(Path(sys.argv[1]))
