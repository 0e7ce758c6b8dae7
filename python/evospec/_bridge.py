"""Sends a function's keywords to the engine as JSON, and turns its reply into values, warnings or an exception."""
import builtins
import ctypes
import datetime
import json
import os
import sys
import threading
import time
import warnings
from collections.abc import Iterable
from typing import Any

import numpy as np

from . import _runtime
from ._samples import Samples

# Python sees Ctrl-C between waits. Work that does not stop within the grace is left to end by itself.
_WAIT_MS = 50
_GRACE_MS = 300
_stopping: list[tuple[ctypes.c_void_p, object]] = []

# A request that was over at once need not be stoppable next time, which saves waking two threads.
_QUICK_SECONDS = 0.02
_QUICK_SAMPLES = 1 << 16
_quick: set[tuple[str, bytes]] = set()


class EvoSpecWarning(UserWarning):
    """Something odd in a record or in the settings, which did not stop the work."""


def _plain(value: object) -> object:
    if isinstance(value, (datetime.timedelta, np.timedelta64)):
        return f"{np.timedelta64(value) / np.timedelta64(1, 's')}s"
    if isinstance(value, (np.generic, np.ndarray)):
        return float(value) if isinstance(value, np.floating) else value.tolist()
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return list(value)
    raise TypeError(f"cannot be a {type(value).__name__}")


_encode = json.JSONEncoder(default=_plain, allow_nan=False, check_circular=False, separators=(",", ":")).encode
_decode = json.JSONDecoder().raw_decode


def encode(keywords: dict[str, Any], samples: Samples | None) -> bytes:
    """The keywords and the layout of the samples, as the engine reads them."""
    try:
        return _encode({**keywords, **samples.layout} if samples else keywords).encode()
    except (TypeError, ValueError):
        for name, value in keywords.items():
            try:
                _encode(value)
            except TypeError as error:
                raise TypeError(f"{name} {error}.") from None
            except ValueError:
                raise ValueError(f"{name} must be finite, not {value}.") from None
        raise


def call(name: str, keywords: dict[str, Any], samples: Samples | None = None) -> dict[str, Any]:
    """Runs one of the calls that src/Engine.Native/Bridge/Call.cs lists, and gives its reply with the arrays in it."""
    return send(name, encode(keywords, samples), samples)


def send(
    name: str, request: bytes, samples: Samples | None = None, output: Any = None, quiet: bool = False,
) -> dict[str, Any]:
    """The same for keywords that are already encoded."""
    engine = _runtime.exports()
    here = (name, request) in _quick or threading.current_thread() is not threading.main_thread()
    handle = ctypes.c_void_p()
    started = time.perf_counter()
    try:
        engine.begin(
            name.encode(), request, samples and samples.address, None if output is None else output.ctypes.data, here,
            handle)
        while (text := engine.wait(handle, _WAIT_MS)) is None:
            pass
        seconds = time.perf_counter() - started
        reply: dict[str, Any] = _decode(text.decode())[0]
        for array, stacked, shape, *addresses in reply.pop("arrays", ()):
            rows = samples.shape if samples and len(samples.array) == len(addresses) else (len(addresses),)
            reply[array] = _gather(rows if stacked else (), shape, addresses)
    finally:
        try:
            engine.end(handle, _GRACE_MS)
        finally:
            if handle:
                _stopping.append((handle, (samples, output)))
        if _stopping:
            _forget_stopped(engine)

    for message in () if quiet else reply["warnings"]:
        _warn(message)
    if "raises" in reply:
        raise getattr(builtins, reply["raises"])(reply["message"])
    if not here and seconds < _QUICK_SECONDS and name != "read" \
            and (samples is None or samples.array.size <= _QUICK_SAMPLES):
        if len(_quick) >= 256:
            _quick.clear()
        _quick.add((name, request))
    return reply


def _gather(rows: tuple[int, ...], shape: list[int], addresses: list[int]) -> Any:
    array = np.empty((*rows, *shape))
    size = array.nbytes // len(addresses)
    start = ctypes.addressof(ctypes.c_char.from_buffer(array.data))
    for row, address in enumerate(addresses):
        ctypes.memmove(start + row * size, address, size)
    return array


def _forget_stopped(engine: _runtime.Exports) -> None:
    """Lets go of the arrays of interrupted calls, once the engine has done with them."""
    for _ in range(len(_stopping) if threading.current_thread() is threading.main_thread() else 0):
        engine.end(_stopping[0][0], 0)
        if _stopping[0][0]:
            _stopping.append(_stopping[0])
        del _stopping[0]


def _warn(message: str) -> None:
    """Warns at the caller's line, outside this package."""
    folder, frame, level = os.path.dirname(__file__), sys._getframe(), 1
    while frame.f_back and os.path.dirname(frame.f_code.co_filename) == folder:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, EvoSpecWarning, stacklevel=level)
