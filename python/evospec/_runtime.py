"""Starts the .NET runtime that lies in the package, inside this process, at the first call."""
import contextlib
import ctypes
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from ctypes import POINTER, byref, c_char_p, c_int, c_size_t, c_void_p
from typing import Any

_FOLDER = os.path.join(os.path.dirname(os.path.abspath(__file__)), "_engine")
_ASSEMBLY = "EvoSpec.Engine.Native"
_HOST = {"win32": "hostfxr.dll", "darwin": "libhostfxr.dylib"}.get(sys.platform, "libhostfxr.so")

# From hostfxr.h and coreclr_delegates.h.
_GET_FUNCTION_POINTER = 6
_UNMANAGED_CALLERS_ONLY = c_void_p(-1)
_Text: Any = ctypes.c_wchar_p if sys.platform == "win32" else c_char_p


class _HostParameters(ctypes.Structure):
    _fields_ = [("size", c_size_t), ("host_path", _Text), ("dotnet_root", _Text)]


class Exports:
    """The functions of src/Engine.Native/Bridge/Exports.cs. Each releases the GIL."""

    def __init__(self, find: Callable[[str], int]) -> None:
        handle = POINTER(c_void_p)
        self.begin = ctypes.CFUNCTYPE(None, c_char_p, c_char_p, c_void_p, c_void_p, c_int, handle)(find("Begin"))
        self.wait = ctypes.CFUNCTYPE(c_char_p, c_void_p, c_int)(find("Wait"))
        self.end = ctypes.CFUNCTYPE(None, handle, c_int)(find("End"))


class _Starter(threading.Thread):
    """A runtime gets one start in a process, so it has a thread of its own, which Ctrl-C cannot cut short."""

    def __init__(self) -> None:
        super().__init__(name="evospec-start")
        self.process = os.getpid()
        self.claim = threading.Lock()
        self.done = threading.Event()
        self.outcome: Exports | Exception | None = None

    def run(self) -> None:
        try:
            with _signals_kept(), _without_diagnostics():
                self.outcome = _start()
        except Exception as error:
            self.outcome = error
        self.done.set()


_starters: list[_Starter] = []


def exports() -> Exports:
    """The running engine."""
    if not _starters:
        _starters.append(_Starter())
    starter = _starters[0]
    if starter.process != os.getpid():
        raise RuntimeError(
            "EvoSpec was already running when this process was forked, and its threads do not survive a fork. "
            "Start workers with spawn: multiprocessing.get_context('spawn'), or joblib's default backend, loky. "
            "Threads work too, and run in parallel.")
    if starter.outcome is None:
        with starter.claim:
            if starter.ident is None:
                starter.start()
        starter.done.wait()
    if isinstance(starter.outcome, Exports):
        return starter.outcome
    raise RuntimeError(f"EvoSpec's engine did not start: {starter.outcome}") from starter.outcome


def _text(text: str) -> Any:
    return _Text(text if sys.platform == "win32" else os.fsencode(text))


def _check(status: int, step: str) -> None:
    if status < 0:
        raise RuntimeError(
            f"it could not {step} (error {status & 0xFFFFFFFF:#x}). Either the files in {_FOLDER} are "
            "damaged, or this process already holds another .NET runtime, such as pythonnet's.")


def _start() -> Exports:
    host = ctypes.CDLL(os.path.join(_FOLDER, _HOST))
    assembly = _text(os.path.join(_FOLDER, _ASSEMBLY + ".dll"))
    parameters = _HostParameters(ctypes.sizeof(_HostParameters), assembly, _text(_FOLDER))
    context = c_void_p()
    locate = ctypes.CFUNCTYPE(c_int, _Text, _Text, c_void_p, c_void_p, c_void_p, POINTER(c_void_p))(0)
    # The entry for components refuses a runtime that is not installed on the machine; this one takes it.
    status = host.hostfxr_initialize_for_dotnet_command_line(1, byref(assembly), byref(parameters), byref(context))
    _check(status, "find its runtime")
    _check(host.hostfxr_get_runtime_delegate(context, _GET_FUNCTION_POINTER, byref(locate)), "start")

    def find(name: str) -> int:
        address = c_void_p()
        owner = _text(f"{_ASSEMBLY}.Exports, {_ASSEMBLY}")
        _check(locate(owner, _text(name), _UNMANAGED_CALLERS_ONLY, None, None, byref(address)), f"find {name}")
        return address.value or 0

    return Exports(find)


@contextlib.contextmanager
def _signals_kept() -> Iterator[None]:
    """Undoes the runtime's handlers of the signals that end a process: they are the host's to handle."""
    saved = {}
    if sys.platform != "win32":
        sigaction = ctypes.CDLL(None).sigaction
        for number in signal.SIGINT, signal.SIGQUIT, signal.SIGTERM, signal.SIGPIPE:
            saved[number] = ctypes.create_string_buffer(512)
            sigaction(number, None, saved[number])
    try:
        yield
    finally:
        for number, action in saved.items():
            sigaction(number, action, None)


@contextlib.contextmanager
def _without_diagnostics() -> Iterator[None]:
    """Keeps the runtime from making pipes for a debugger, which a killed process would leave behind."""
    name = "DOTNET_EnableDiagnostics"
    ours = name not in os.environ
    os.environ.setdefault(name, "0")
    try:
        yield
    finally:
        if ours:
            del os.environ[name]
