"""Real JupyterLab in a real browser, on a copy of the course."""

import json
import os
import re
import shutil
import socket
import subprocess
import sys
import time
import urllib.error
import urllib.request
from contextlib import contextmanager

from playwright.sync_api import expect, sync_playwright

CHROMIUM = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
_QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
_QUIET.append("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost")  # the course must work offline
_SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},  # or cells off the screen are not drawn
}
PATIENCE = 180_000  # ms; a guard against hanging, not a speed target
WOPT = (sys.executable, "-m", "wopt")


@contextmanager
def serving(folder, wopt=WOPT, *flags):
    """Runs `wopt lab FOLDER`, and yields the address and the token."""
    for plugin, values in _SETTINGS.items():
        file = folder / ".settings" / "@jupyterlab" / f"{plugin}.jupyterlab-settings"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(values))
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    homes = {
        "JUPYTERLAB_SETTINGS_DIR": ".settings",
        "JUPYTERLAB_WORKSPACES_DIR": ".spaces",
        "JUPYTER_RUNTIME_DIR": ".run",
    }
    environment = {**os.environ, **{name: str(folder / home) for name, home in homes.items()}}
    log = folder / ".log"
    with log.open("w") as file:
        command = [*wopt, "lab", folder, "--no-browser", "--port", str(port), *flags]
        server = subprocess.Popen(command, cwd=folder, env=environment, stdout=file, stderr=file)
    try:
        deadline = time.monotonic() + PATIENCE / 1000
        while not (
            found := re.search(r"(http://localhost:\d+)/\S*token=(\w{20,})\s", log.read_text("utf-8", "replace"))
        ):
            assert server.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)
        yield found[1], found[2]
    finally:
        server.terminate()
        server.wait(60)


def status_of(address, path):
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        return opener.open(f"{address[0]}/{path}?token={address[1]}").status
    except urllib.error.HTTPError as error:
        return error.code


@contextmanager
def browsing():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=_QUIET)
        try:
            yield browser
        finally:
            browser.close()


def open_lesson(browser, address, path, height=1000):
    page = browser.new_page(viewport={"width": 1400, "height": height})
    page.set_default_timeout(PATIENCE)
    page.goto(f"{address[0]}/lab/tree/{path}?token={address[1]}&reset")
    expect(page.locator(".jp-Notebook .jp-Cell").first).to_be_visible(timeout=PATIENCE)
    expect(page.locator("#jp-main-statusbar")).to_contain_text("Idle", timeout=PATIENCE)
    return page


def run_all_cells(page):
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator('.lm-Menu [data-command="runmenu:run-all"]').click()
    expect(page.locator(".jp-Notebook .wopt-panel").first).to_be_attached(timeout=PATIENCE)
    expect(page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0, timeout=PATIENCE)
    expect(page.locator('[data-mime-type="application/vnd.jupyter.stderr"]')).to_have_count(0)
