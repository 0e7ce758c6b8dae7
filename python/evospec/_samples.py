"""Turns whatever holds samples into rows of floats or doubles that the engine can read in place."""
import math
import os
from dataclasses import dataclass
from typing import Any

import numpy as np

Array = np.ndarray[Any, np.dtype[np.floating[Any]]]


@dataclass(frozen=True, repr=False, eq=False)
class Record:
    """Samples from a file. Every analysis takes one in place of an array, with its rate, names and units."""

    samples: Array
    """[samples], or [channels, samples] where several may have been chosen. A missing sample is NaN."""
    fs: float | None
    """Samples a second, or None if the file states no rate."""
    channels: list[str]
    units: list[str | None]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return np.array(self.samples, dtype) if copy else np.asarray(self.samples, dtype)

    def __repr__(self) -> str:
        rate = f" at {self.fs:g} Hz" if self.fs else ""
        return f"<Record: {self.samples.shape[-1]:,} samples{rate} of {', '.join(map(repr, self.channels))}>"


class Samples:
    """The argument `x`, with time along the last axis. It is copied only if the engine could not read it as it is."""

    def __init__(self, x: Any, axis: int | None = None, name: str = "x") -> None:
        self.layout: dict[str, Any] = {}
        self.names: list[str] | None = None
        if type(x) is not np.ndarray or x.dtype == object:
            x, axis = self._unwrap(x, axis, name)
        if x.dtype.kind not in "fiub":
            raise TypeError(f"{name} must hold real numbers, not {x.dtype}.")
        if x.ndim == 0 or x.size == 0:
            raise ValueError(f"{name} must be an array of samples, and its shape is {x.shape}.")
        if axis is not None:
            x = np.moveaxis(x, int(axis), -1)
        elif x.ndim == 2 and x.shape[1] < 16 and x.shape[1] < x.shape[0]:
            raise ValueError(
                f"{name} has shape {x.shape}, and time runs along the last axis. If the channels are columns, give "
                "axis=0.")

        self.shape: tuple[int, ...] = x.shape[:-1]
        """The shape of the channels, which is () for a single one."""
        single = x.dtype.kind == "f" and x.itemsize <= 4
        dtype = np.float32 if single else np.float64
        if x.dtype != dtype or x.strides[-1] != x.itemsize or not x.flags.aligned or x.ndim > 2:
            x = np.require(x, dtype, ["C", "A"])
        self.array = x = x if x.ndim == 2 else x.reshape(math.prod(self.shape), -1)
        self.address: int = x.ctypes.data
        self.layout.update(rows=len(x), samples_each=x.shape[1], stride=x.strides[0], single=single)
        if self.names is not None and len(self.names) == len(x):
            self.layout["names"] = self.names
        else:
            self.names = None
            self.layout.pop("units", None)

    def each(self, values: list[Any]) -> Any:
        """A value for each channel: a list, or the value itself for a one-dimensional array."""
        return values if self.shape else values[0]

    def _unwrap(self, x: Any, axis: int | None, name: str) -> tuple[Any, int | None]:
        if isinstance(x, (str, os.PathLike)):
            raise TypeError(f"{name} must hold samples. For a file, give evospec.read(path).")
        if isinstance(x, Record):
            self.names, self.layout["units"] = x.channels, [unit or "" for unit in x.units]
            return np.asarray(x), -1
        if hasattr(x, "iloc"):
            # A pandas series or table. Its nullable types would come as objects.
            table = x.ndim == 2
            kinds = [dtype.kind for dtype in (x.dtypes if table else [x.dtype])]
            if not set(kinds) <= set("fiub"):
                raise TypeError(f"{name} must hold real numbers only. Choose its numeric columns.")
            axis = 0 if axis is None else axis
            labels = (x.index if axis % 2 else x.columns) if table else [] if x.name is None else [x.name]
            self.names = [str(label) for label in labels]
            values = x.to_numpy()
            return x.astype(float).to_numpy() if values.dtype == object else values, axis
        if isinstance(x, (list, tuple)) and x and isinstance(x[0], (np.ndarray, list, tuple)):
            x = [self._unwrap(row, axis, name)[0] for row in x]
        if isinstance(x, np.ma.MaskedArray) and x.dtype.kind in "fiub" and x.mask.any():
            return np.where(x.mask, np.nan, x.data), axis
        x = np.asarray(x)
        # A list with None for a missing sample, or with fractions.
        return x.astype(float) if x.dtype == object and x.ndim else x, axis


def take(keywords: dict[str, Any]) -> Samples:
    """Takes `x` and `axis` out of a function's keywords. A record's rate stands in for a missing `fs`."""
    x = keywords.pop("x")
    if isinstance(x, Record) and keywords["fs"] is None:
        keywords["fs"] = x.fs
    return Samples(x, keywords.pop("axis"))
