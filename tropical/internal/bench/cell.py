"""Prints the median seconds of each of CELLS."""

import statistics
import subprocess
import time

from jupyter_client.blocking import BlockingKernelClient
from jupyter_client.manager import start_new_kernel

# Each run has its own number in it, so that it is handled as an edited cell is.
PROBLEM = '"minimize max(x1 + 2, x2 - 4)\\nmax(x1 - 2, x2) >= RUN\\nx1 + 2 >= max(x2 - 3, 0)"'
DIRECT = f"s = subst.Start(tropical.Parse({PROBLEM}))\ns\nplots.IntervalHierarchy(s)"
COMPILED = f"%%\ns := subst.Start(tropical.MustParse({PROBLEM}))\nkernel.Show(s, plots.IntervalHierarchy(s))"
LARGE = "large = tropical.Generator{Rows: 3000, Vars: 3000}.Problem().Spec().A"
FILL = (
    "F = tropical.Fill(1000, 1000, -inf)\n"
    "for i := 1; i <= 1000; i++ { for j := 1; j <= 1000; j++ { F(i, j) = (i*j + RUN) % 17 } }"
)
# The kernel, a cell to run first, and the cell to time.
CELLS = [
    ("python3", "", "print(RUN)"),
    ("tropical", "", DIRECT),
    ("tropical", LARGE, DIRECT),
    ("tropical", "", COMPILED),
    ("tropical", "%env TROPICAL_COMPILE never", DIRECT),
    ("tropical", "", FILL),
    *(("tropical", "A = [2 5; 3 3]", "RUN ⊗ A" + " ⊕ A" * (terms - 1)) for terms in (50, 500)),
    *(("tropical", "A = [2 5; 3 3]" + "".join(f"\nn{k} = {k}" for k in range(names)), "RUN ⊗ A ⊗ A") for names in (0, 2000)),
    ("tropical", "", f"plots.FeasibleSet(tropical.Parse({PROBLEM}))"),
]
ROUNDS, RUNS = 5, 7  # Each kernel in turn runs some cells without a pause. The first round only warms up.


def seconds(client: BlockingKernelClient, code: str) -> float:
    start = time.perf_counter()
    reply = client.execute_interactive(code, output_hook=lambda _: None, timeout=300)
    if reply["content"]["status"] != "ok":
        raise SystemExit(f"the cell failed: {reply['content']}")
    return time.perf_counter() - start


def main() -> None:
    kernels = [start_new_kernel(kernel_name=name, stderr=subprocess.DEVNULL) for name, _, _ in CELLS]
    try:
        for (_, client), (_, first, _) in zip(kernels, CELLS):
            seconds(client, first)
        times: list[list[float]] = [[] for _ in CELLS]
        for _ in range(ROUNDS):
            for (_, client), (_, _, code), column in zip(kernels, CELLS, times):
                column += [seconds(client, code.replace("RUN", str(time.time_ns() % 10**6))) for _ in range(RUNS)]
        print(*(statistics.median(column[RUNS:]) for column in times))
    finally:
        for manager, _ in kernels:
            manager.shutdown_kernel()


main()
