"""Runs a notebook on the real Jupyter kernel, and writes its HTML outputs as a page: run_in_jupyter.py NOTEBOOK FOLDER."""

import os
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

path, folder = Path(sys.argv[1]), Path(sys.argv[2])
notebook = nbformat.read(path, as_version=4)
if any(cell.get("outputs") for cell in notebook.cells):
    sys.exit(f"{path} has outputs. Clear them, since they may hold other people's data.")

# Kernels that start together would choose the same port.
port = 10000 + 10 * (os.getpid() % 2000)
ports = ["--http-port-range", f"{port}-{port + 9}"]
NotebookClient(notebook, timeout=600, startup_timeout=180, extra_arguments=ports, resources={"metadata": {"path": str(path.parent)}}).execute()
shown = [output.get("data", {}).get("text/html", "") for cell in notebook.cells for output in cell.get("outputs", [])]

# The kernel's own first output fetches require.js. The figures must draw without it.
shown = [html for html in shown if "dotnet-interactive-this-cell" not in html]
folder.mkdir(parents=True, exist_ok=True)
(folder / f"{path.stem}.html").write_text("\n".join(['<!doctype html><html><head><meta charset="utf-8"></head><body>', *shown]), encoding="utf-8")
print(f"{path} ran in Jupyter")
