"""The types and the descriptions of the keywords that several functions share."""
import datetime
import inspect
from collections.abc import Callable, Sequence
from typing import Any, Literal, TypeVar

Length = int | str | datetime.timedelta
Device = int | Sequence[int]
Numbers = float | Sequence[float]
Tests = str | Sequence[str]
Backend = Literal["auto", "cpu", "cuda", "opencl", "emulator"]
Precision = Literal["double", "single"]
Transform = Literal["none", "diff", "log", "logdiff"]
Taper = Literal["dpss", "sine", "hann", "rectangular"]
Weights = Literal["uniform", "eigen", "adaptive"]
Detrend = Literal["constant", "linear", "none"]
Scaling = Literal["density", "radian"]
Interval = Literal["chi2", "jackknife"]
Preset = Literal["paper", "fractal"]

_CUT = """
from_, to, transform
    Where to start and to stop (not included), as lengths; then "diff", "log" or "logdiff"."""

_GROUPS = {
    "cut": _CUT,
    "record": """
x
    Real samples: an array, a list, a pandas series or table, or a `Record`. NaN and masked values are missing.
fs
    Samples a second. Without it times are in samples, and frequencies in cycles a sample.
axis
    The axis of time: the last unless given, but the rows of a pandas table. The others hold channels.""" + _CUT,
    "frames": """
window, step
    A frame's length, and the distance between frames: samples (800) or a time ("4s", "250ms", a timedelta).""",
    "estimator": """
nfft
    The transform's length: any from the window up.
nw, tapers, taper, weights
    The time-bandwidth product, the number and the family of tapers, and how their powers are averaged.
detrend
    What is taken out of each frame. "none" takes out nothing.
scaling
    "density" is one-sided and per hertz; "radian" is two-sided and per radian.
fmin, fmax
    The frequencies kept, both included.""",
    "tests": """
tests
    Some of "score", "psr", "rank" and "calibrated", or "all".
alpha
    The level of the tests.
permutations
    Their number in the calibrated test.
preset, blocks, tapers, buffer
    The table of spectra for PSR and rank: whose it is, its blocks, the tapers of each, and the bandwidths left out at
    each end of the frequency axis.""",
    "process": """
model
    One of the paper's models, "a" to "h".
ar, ma
    Autoregressive and moving-average coefficients, lag 1 first, in place of a model.
ar_end, break_
    The autoregressive coefficients move to these: in a straight line, or in a step at the sample `break_`.
noise
    "normal", "laplace", "exponential", or "t" with degrees of freedom, such as "t5".
garch
    The two weights of GARCH(1, 1) innovations.
modulation
    A in the factor exp((t - T/2)² / 2A²).
length, seed
    The samples in a record, and the key of the random generator.""",
    "engine": """
backend, device
    Where to compute, as `devices()` lists them. "auto" takes a GPU only for a job large enough to gain.
precision
    The width of the arithmetic, whatever the type of the samples.
threads
    The CPU's threads. Their number changes no result.""",
}

_Function = TypeVar("_Function", bound=Callable[..., Any])


def shared(first: str, *later: str) -> Callable[[_Function], _Function]:
    """Adds groups of keywords to a docstring that ends in its Parameters: one before its own, and the rest after."""
    def add(function: _Function) -> _Function:
        head, rule, own = inspect.cleandoc(function.__doc__ or "").partition("\n----------")
        function.__doc__ = (
            head + rule + _GROUPS[first] + own + "".join(_GROUPS[group] for group in later)
            + "\n\nA keyword left at None has the command line's default.")
        return function
    return add
