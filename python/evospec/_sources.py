"""Files and devices."""
import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from ._bridge import call
from ._json import build
from ._samples import Record
from ._words import Length, Transform, shared


@dataclass(frozen=True)
class Device:
    """A processor, which the keywords `backend` and `device` choose by its `backend` and its `index`."""

    backend: str
    index: int
    name: str
    supports_double: bool
    threads: int
    vector_bits: int | None
    memory_bytes: int | None
    driver: str | None


def devices() -> list[Device]:
    """Lists the CPU, each GPU, and the emulator that runs the GPU's kernels on the CPU."""
    return [build(Device, members) for members in call("devices", {})["devices"]]


@shared("cut")
def read(
    path: "str | os.PathLike[str]", channel: str | int | Sequence[str | int] | None = None, *,
    fs: float | None = None, from_: Length | None = None, to: Length | None = None,
    transform: Transform | None = None, missing: float | str | Sequence[float | str] | None = None,
    variable: str | int | None = None, sheet: str | int | None = None, time_column: str | int | None = None,
    layout: Literal["columns", "rows"] | None = None, delimiter: str | None = None, decimal_mark: str | None = None,
    header: bool | None = None, skip_lines: int | None = None, skip_blank_lines: bool | None = None,
    encoding: str | None = None, raw: Literal["f32", "f64", "i16", "i32"] | None = None,
    raw_channels: int | None = None,
) -> Record:
    """Reads channels of one rate from any file that the command line reads: EDF, sound, tables, MATLAB and more.

    Parameters
    ----------
    path
        The file. Its format is told by its content.
    channel
        A name, a number from 1, a pattern such as "EEG*", "all", or a list. A file of one signal needs none.
    fs
        Samples a second, in place of the file's.
    missing
        Values that mark a missing sample, such as -99.99.
    variable, sheet, time_column
        Which array, which sheet, and which column of times ("none" for none), by name or number.
    layout, delimiter, decimal_mark, header, skip_lines, skip_blank_lines, encoding
        What is otherwise detected in a table.
    raw, raw_channels
        The type of little-endian samples with no header, and how many channels are interleaved.
    """
    keywords: dict[str, Any] = {**locals(), "path": os.fsdecode(path)}
    reply = call("read", keywords)
    several = reply["several"] or isinstance(channel, (list, tuple)) or len(reply["samples"]) > 1
    return Record(reply["samples"] if several else reply["samples"][0], reply["fs"], reply["channels"], reply["units"])
