"""Opens each page under a folder in Chromium, and fails unless every chart draws with no network request: check_pages.py FOLDER."""

import html
import json
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nbformat
from browser import FLAGS

# The policy refuses every request, and the browser reports each one that it refuses.
PROBE = """
<meta http-equiv="Content-Security-Policy" content="default-src 'unsafe-inline' 'unsafe-eval' data: blob:">
<script>(() => {
  const faults = [];
  addEventListener("securitypolicyviolation", event => faults.push("requested " + event.blockedURI));
  addEventListener("error", event => faults.push(event.message));
  setInterval(() => {
    const plots = [...document.querySelectorAll(".tbnb-plot")];
    const drawn = plots.filter(plot => plot.dataset.state === "drawn" && plot.querySelector("svg"));
    document.documentElement.dataset.probe = JSON.stringify({ charts: plots.length, drawn: drawn.length, faults });
  }, 1000);
})()</script>
"""


def probe(page: Path) -> dict:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        copy = Path(scratch, "page.html")
        copy.write_text(page.read_text(encoding="utf-8").replace('<meta charset="utf-8">', f'<meta charset="utf-8">{PROBE}', 1), encoding="utf-8")
        browser = subprocess.run(["chromium", *FLAGS, "--virtual-time-budget=60000", "--dump-dom", f"--user-data-dir={scratch}/profile", copy.as_uri()], capture_output=True, encoding="utf-8", timeout=300)
    found = re.search(r'data-probe="([^"]*)"', browser.stdout)
    return json.loads(html.unescape(found[1])) if found else {"charts": 0, "drawn": 0, "faults": [f"did not load: {browser.stderr[-500:]}"]}


folder = Path(sys.argv[1])
for executed in folder.rglob("*.ipynb"):
    nbformat.validate(json.loads(executed.read_text(encoding="utf-8")))

pages = sorted(folder.rglob("*.html"))
sound = bool(pages)
with ThreadPoolExecutor(2) as pool:
    for page, seen in zip(pages, pool.map(probe, pages)):
        passed = not seen["faults"] and seen["drawn"] == seen["charts"] and (seen["charts"] > 0 or page.name == "index.html")
        print("ok    " if passed else "FAILED", page.relative_to(folder), f"{seen['drawn']} of {seen['charts']} charts drew", *seen["faults"])
        sound &= passed

sys.exit(0 if sound else 1)
