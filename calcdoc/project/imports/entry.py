"""The keys of `[[import]]`."""

from calcdoc.inputs.fields import Line, OptionalLine
from calcdoc.inputs.model import Model


class ImportEntry(Model):
    file: Line
    sheet: OptionalLine = None
    type: OptionalLine = None
    ignore: list[Line] = []  # noqa: RUF012  pydantic copies a default
    factored: list[Line] = []  # noqa: RUF012
    service: list[Line] = []  # noqa: RUF012
