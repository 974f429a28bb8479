"""Runs papermill's command, with a translator that writes parameters as a cell of our kernel."""

from __future__ import annotations

import json
import math
import re
from typing import Any, ClassVar

import click
from nbformat import NotebookNode
from papermill.cli import papermill
from papermill.models import Parameter
from papermill.translators import Translator, papermill_translators

NAME = r"[^\W\d]\w*"
STRING = r'"(?:\\.|[^"\\])*"|`[^`]*`'
ASSIGNMENT = re.compile(rf"(?:(?:var|const)\s+)?({NAME})(?:\s+[\w.]+)?\s*:?=\s*((?:{STRING}|.)+?);?\s*(?://\s*(.*))?")
FRACTION = r"[-+]?(?:0|[1-9]\d*)/[1-9]\d*"

# The kind of a parameter, by the form of its default.
KINDS = {
    "string": STRING,
    "bool": "true|false",
    "int": r"[-+]?\d+",
    "float64": r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?",
    "Number": FRACTION,
}


class GoTranslator(Translator):
    """The command line does not say whether 2 is an int, a float64 or a string, so the default's kind decides."""

    kinds: ClassVar[dict[str, str]] = {}

    @classmethod
    def inspect(cls, parameters_cell: NotebookNode) -> list[Parameter]:
        parameters = []
        for line in parameters_cell.source.splitlines():
            if found := ASSIGNMENT.fullmatch(line):
                name, default, remark = found.groups("")
                cls.kinds[name] = next((kind for kind, form in KINDS.items() if re.fullmatch(form, default)), "None")
                parameters.append(Parameter(name, cls.kinds[name], default, remark))
        return parameters

    @classmethod
    def codify(cls, parameters: dict[str, Any], comment: str = "Parameters") -> str:
        lines = [f"// {comment}"]
        for name, value in parameters.items():
            if not re.fullmatch(NAME, name):
                raise click.UsageError(f"the parameter {name!r} needs a name of letters, digits and _")
            lines.append(f"{name} = {literal(name, value, cls.kinds.get(name, 'None'))}")
        return "\n".join(lines) + "\n"


def literal(name: str, value: Any, kind: str) -> str:
    """Returns the Go for a value, given the kind of the parameter's default."""
    if not isinstance(value, (str, int, float)):
        raise click.UsageError(f"the parameter {name} must be a number, a string or a boolean, and it is {value!r}")
    if kind == "string" and not isinstance(value, str):
        raise click.UsageError(f"the parameter {name} is a string, but was read as {value!r}; pass it with -r")
    if isinstance(value, str) and kind in ("string", "None"):
        # Go reads JSON's escapes. It refuses a byte order mark that is not escaped.
        return json.dumps(value, ensure_ascii=False).replace("\ufeff", r"\ufeff")
    if isinstance(value, bool) or kind == "bool":
        if kind in ("bool", "None") and str(value).lower() in ("true", "false"):
            return str(value).lower()
    elif isinstance(value, str):
        if re.fullmatch(FRACTION, value):
            return f'tropical.MustNumber("{value}")'
    elif isinstance(value, float) and math.isinf(value):
        return "tropical.PosInf" if value > 0 else "tropical.NegInf"
    elif isinstance(value, int) or not math.isnan(value):
        if kind == "Number" or isinstance(value, int) and abs(value) >= 2**63:
            return f'tropical.MustNumber("{value}")'
        return f"{value}.0" if kind == "float64" and isinstance(value, int) else repr(value)
    wanted = "true or false" if kind == "bool" else "a number"
    raise click.UsageError(f"the parameter {name} must be {wanted}, and it is {value!r}")


papermill_translators.register("tropical", GoTranslator)
papermill(prog_name="tropical papermill")
