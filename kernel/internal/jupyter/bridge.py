"""The part of the tropical command that calls Jupyter's own libraries.

The first line of standard input is a request in JSON. Each line of standard
output is a reply in JSON. The end of standard input cancels a run.
"""

from __future__ import annotations

import asyncio
import json
import os
import sys
import threading
from typing import Any

# If it can, jsonschema imports this checker of addresses, which takes seconds and which nbformat never uses.
sys.modules["rfc3987_syntax"] = None  # type: ignore[assignment]

import nbformat
from nbformat import NotebookNode
from nbformat.sign import NotebookNotary


def reply(**fields: Any) -> None:
    print(json.dumps(fields), flush=True)


def sign(text: str) -> None:
    """Marks the notebook with this text as trusted by the user's Jupyter."""
    notary = NotebookNotary()
    notary.sign(nbformat.reads(text, as_version=4))
    notary.store.close()


def is_signed(text: str) -> bool:
    notary = NotebookNotary()
    signed = notary.check_signature(nbformat.reads(text, as_version=4))
    notary.store.close()
    return bool(signed)


def is_run(cell: NotebookNode, skip_tag: str) -> bool:
    return cell.cell_type == "code" and skip_tag not in cell.metadata.get("tags", [])


def tidy(cell: NotebookNode) -> None:
    """Removes from a cell what differs between two runs of the same code."""
    outputs: list[NotebookNode] = []
    for out in cell.outputs:
        if outputs and out.output_type == outputs[-1].output_type == "stream" and out.name == outputs[-1].name:
            outputs[-1].text += out.text
        else:
            outputs.append(out)
    cell.outputs = outputs
    cell.metadata.pop("execution", None)


def cancel_at_end_of_input(task: asyncio.Task[Any]) -> None:
    def watch() -> None:
        while os.read(0, 4096):
            pass
        task.get_loop().call_soon_threadsafe(task.cancel)

    threading.Thread(target=watch, daemon=True).start()


async def execute_cells(client: Any, folder: str) -> dict[str, Any] | None:
    """Runs the cells in order, and returns the failure that stopped them, if any."""
    from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

    async with client.async_setup_kernel(cwd=folder, stdout=sys.stderr):
        info = await client.kc.kernel_info(reply=True, timeout=client.startup_timeout)
        client.nb.metadata["language_info"] = info["content"]["language_info"]
        for index, cell in enumerate(client.nb.cells):
            if not is_run(cell, client.skip_cells_with_tag):
                continue
            reply(cell=index)
            try:
                await client.async_execute_cell(cell, index, execution_count=client.code_cells_executed + 1)
            except CellExecutionError:
                return {"cell": index, "reason": "failed"}
            except CellTimeoutError:
                return {"cell": index, "reason": "ran out of time"}
            except DeadKernelError:
                return {"cell": index, "reason": "lost its kernel"}
            finally:
                tidy(cell)
    return None


async def execute(request: dict[str, Any]) -> None:
    from jupyter_client.kernelspec import NoSuchKernel, get_kernel_spec
    from nbclient import NotebookClient

    nb = nbformat.reads(request["notebook"], as_version=4)
    nbformat.validate(nb)
    name = nb.metadata.get("kernelspec", {}).get("name") or request["kernel"]
    try:
        spec = get_kernel_spec(name)
    except NoSuchKernel:
        reply(error=f"Jupyter has no kernel named {name!r}; run 'tropical doctor'")
        return
    nb.metadata.setdefault("kernelspec", {"name": name, "display_name": spec.display_name, "language": spec.language})
    # No output of an earlier run may pass for a new one, since the result is signed.
    for cell in nb.cells:
        if is_run(cell, request["skip"]):
            cell.outputs, cell.execution_count = [], None

    client = NotebookClient(nb, kernel_name=name, timeout=request["timeout"] or None, skip_cells_with_tag=request["skip"],
                            startup_timeout=180, record_timing=False, iopub_timeout=60, raise_on_iopub_timeout=True)
    client.reset_execution_trackers()
    task = asyncio.ensure_future(execute_cells(client, request["folder"]))
    cancel_at_end_of_input(task)
    failure = await task
    reply(notebook=nbformat.writes(nb) + "\n", failure=failure)


def trust(request: dict[str, Any]) -> None:
    for text in request["notebooks"]:
        sign(text)


def main() -> None:
    request = json.loads(sys.stdin.buffer.readline())
    try:
        if request["do"] == "execute":
            asyncio.run(execute(request))
        elif request["do"] == "check":
            reply(trusted=is_signed(request["notebook"]))
        else:
            trust(request)
    except nbformat.ValidationError as err:
        place = "/".join(str(part) for part in err.absolute_path)
        reply(error=f"not a valid notebook, at /{place}: {err.message[:300]}")


main()
