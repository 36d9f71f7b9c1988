"""On the real Jupyter kernel: a fit shows progress, the stop button ends it, and the kernel lives on."""

from jupyter_client.manager import start_new_kernel

LOAD = '#r "nuget: TbNotebooks.Interactive"\nusing TbNotebooks;\nusing TbNotebooks.Papers;'

manager, client = start_new_kernel(kernel_name=".net-csharp", startup_timeout=180, cwd="notebooks")


def run(code: str, stop_on_progress: bool = False) -> str:
    """Runs a cell, and gives back all that it showed."""
    shown: list[str] = []

    def watch(message: dict) -> None:
        shown.append(str(message["content"]))
        if stop_on_progress and message["msg_type"] == "update_display_data" and "<progress" in shown[-1]:
            manager.interrupt_kernel()

    client.execute_interactive(code, timeout=300, output_hook=watch)
    return "\n".join(shown)


def expect(text: str, shown: str) -> None:
    assert text in shown, f"Expected '{text}' in:\n{shown[-3000:]}"


try:
    expect("plotly.js", run(LOAD))
    expect("plotly.js", run(LOAD))
    run("var model = new TrendModel(StatesPaper.StandIn().Data);")
    expect("stopped", run("model.Fit(new() { Warmup = 1_000_000 })", stop_on_progress=True))
    expect("survival_untreated", run("model.Fit(new() { Warmup = 20, Draws = 20 })"))

    # Plotly.NET's own charts need the cure for FSharp.Core in extension.dib.
    expect("tbnb-plot", run('Figure.From(Plotly.NET.GenericChart.ofTraceObject(true, new Plotly.NET.Trace("scatter")))'))
    print("The stop button works in Jupyter")
finally:
    client.stop_channels()
    manager.shutdown_kernel(now=True)
