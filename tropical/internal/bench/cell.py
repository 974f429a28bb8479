"""Prints the median seconds of a cell that prints a line, and of one that shows a step and a chart."""

import statistics
import subprocess
import time

from jupyter_client.blocking import BlockingKernelClient
from jupyter_client.manager import start_new_kernel

# Each run has its own number in it, so that it is compiled and linked as an edited cell is.
LINE = 'import "github.com/janpfeifer/gonb/gonbui"\n%%\ngonbui.DisplayHTML("line RUN")\ngonbui.Sync()'
CHART = """%%
s := subst.Start(tropical.MustParse("minimize max(x1 + 2, x2 - 4)\\nmax(x1 - 2, x2) >= RUN\\nx1 + 2 >= max(x2 - 3, 0)"))
kernel.Show(s, plots.IntervalHierarchy(s))"""
WARM_UP, RUNS = 4, 21


def seconds(client: BlockingKernelClient, code: str) -> float:
    start = time.perf_counter()
    reply = client.execute_interactive(code, output_hook=lambda _: None, timeout=300)
    if reply["content"]["status"] != "ok":
        raise SystemExit(f"the cell failed: {reply['content']}")
    return time.perf_counter() - start


def main() -> None:
    kernels = [start_new_kernel(kernel_name="tropical", stderr=subprocess.DEVNULL) for _ in range(2)]
    try:
        times = [
            [seconds(client, code.replace("RUN", str(time.time_ns() % 10**6))) for (_, client), code in zip(kernels, (LINE, CHART))]
            for _ in range(WARM_UP + RUNS)
        ]
        print(*(statistics.median(column) for column in zip(*times[WARM_UP:])))
    finally:
        for manager, _ in kernels:
            manager.shutdown_kernel()


main()
