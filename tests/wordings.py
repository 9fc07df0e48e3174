"""Every wording that the source and the templates mark for translation."""

import ast
from pathlib import Path

import jinja2
from jinja2 import nodes

ROOT = Path(__file__).parent.parent


def marked_wordings():
    for path in sorted((ROOT / "calcdoc").rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "_":
                yield ast.literal_eval(node.args[0])
    for path in sorted((ROOT / "templates").glob("*.htm*")):
        for call in jinja2.Environment().parse(path.read_text("utf-8")).find_all(nodes.Call):
            if getattr(call.node, "name", "") == "_":
                yield call.args[0].value
