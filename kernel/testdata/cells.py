"""Run cells on the kernel "tropical" as a front end does, and report what came back.

Standard input is a JSON list of cells. A cell with "interruptAt" is interrupted
as soon as some output holds that text.
"""

import json
import sys
from typing import Any

from jupyter_client.manager import start_new_kernel


def main() -> None:
    manager, client = start_new_kernel(kernel_name="tropical", startup_timeout=120)

    def run(cell: dict[str, str]) -> dict[str, Any]:
        shown: list[str] = []  # every state of every display
        final: dict[Any, str] = {}  # the last state of each
        printed: list[str] = []
        trigger = [cell["interruptAt"]] if cell.get("interruptAt") else []

        def hear(message: dict[str, Any]) -> None:
            content = message["content"]
            if message["msg_type"] == "stream":
                printed.append(content["text"])
            elif message["msg_type"] in ("display_data", "update_display_data"):
                text = content["data"].get("text/plain", "")
                shown.append(text)
                final[(content.get("transient") or {}).get("display_id", len(shown))] = text
            if trigger and trigger[0] in "".join(shown + printed):
                trigger.clear()
                manager.interrupt_kernel()

        reply = client.execute_interactive(cell["code"], output_hook=hear, allow_stdin=False, timeout=300)
        return {
            "status": reply["content"]["status"],
            "shown": "\n".join(shown),
            "left": "".join(final.values()),
            "printed": "".join(printed),
        }

    try:
        json.dump([run(cell) for cell in json.load(sys.stdin)], sys.stdout)
    finally:
        manager.shutdown_kernel()


main()
