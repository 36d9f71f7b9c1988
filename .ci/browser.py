"""How the checks start Chromium: with no window, and no network but loopback."""

import os

FLAGS = [
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
    "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--window-size=1200,900",
    *(["--no-sandbox"] if os.geteuid() == 0 else []),
]
