"""A notebook's figures draw without its first output, in a browser that has once seen that output: check_recall.py PAGE."""

import queue
import re
import subprocess
import sys
import tempfile
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from browser import FLAGS

whole = Path(sys.argv[1]).read_text(encoding="utf-8")
cleared, removed = re.subn(r"<style>[^<]*</style><script>\(function install\(.*?\n\}\)\.call\(window\)</script>", "", whole, flags=re.DOTALL)
assert removed == 1 and len(cleared) < len(whole) - 3_000_000, "plotly.js should be in the page exactly once"

PAGES = {
    "/": whole + """<script>setInterval(async () => {
        if ((await (await caches.open("tbnb")).keys()).length) location.replace("/cleared");
      }, 500)</script>""",
    "/cleared": cleared + """<script>setInterval(() => {
        const plots = [...document.querySelectorAll(".tbnb-plot")];
        if (plots.length && plots.every(plot => plot.dataset.state === "drawn")) fetch("/drawn");
      }, 500)</script>""",
}
drawn = queue.Queue()


class Pages(BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        if self.path == "/drawn":
            drawn.put(True)
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.end_headers()
        self.wfile.write(PAGES.get(self.path, "").encode())

    def log_message(self, *_) -> None:
        pass


server = ThreadingHTTPServer(("127.0.0.1", 0), Pages)
threading.Thread(target=server.serve_forever, daemon=True).start()
with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
    browser = subprocess.Popen(["chromium", *FLAGS, f"--user-data-dir={profile}", f"http://127.0.0.1:{server.server_port}/"], stderr=subprocess.DEVNULL)
    try:
        drawn.get(timeout=120)
    except queue.Empty:
        sys.exit("FAILED: without the first output, the figures did not draw")
    finally:
        browser.terminate()
        browser.wait()
print("Figures draw without the first output")
