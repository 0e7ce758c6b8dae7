"""Random records, and how often the tests reject them."""
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _plots
from ._bridge import call
from ._samples import Array, Samples
from ._words import Backend, Device, Numbers, Precision, Preset, Tests, shared

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Generator = Callable[["np.random.Generator", tuple[int, int]], Any]

# A batch of the user's records is about 16 MB.
_BATCH_SAMPLES = 1 << 21


@dataclass(frozen=True)
class Rate:
    """How often a test rejected, with the Wilson 95% interval."""

    rejections: int
    rate: float
    low: float
    high: float


@dataclass(frozen=True, repr=False)
class Simulation:
    """The rejection rates of a simulation. A test that was not run is None."""

    replicates: int
    length: int
    seed: int
    alpha: float
    backend: str
    device: str
    precision: str
    score: Rate | None = None
    score_non_stationary: Rate | None = None
    """The score test's rejections for a change of shape or of a line, and not of the level alone."""
    psr: Rate | None = None
    rank: Rate | None = None
    calibrated: Rate | None = None

    @property
    def rates(self) -> dict[str, Rate]:
        """The rate of each test that was run."""
        return {name: value for name, value in vars(self).items() if isinstance(value, Rate)}

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draws the rates with their intervals on Matplotlib axes, and returns them."""
        return _plots.simulation(ax, self)

    def __repr__(self) -> str:
        rates = ", ".join(f"{name} {r.rate:.2%} ({r.low:.2%} to {r.high:.2%})" for name, r in self.rates.items())
        return f"<Simulation: {self.replicates:,} records of {self.length:,} samples; {rates}>"


@shared("process")
def generate(
    model: str | None = None, *, ar: Numbers | None = None, ma: Numbers | None = None, ar_end: Numbers | None = None,
    break_: int | None = None, noise: str | None = None, garch: Numbers | None = None,
    modulation: float | None = None, length: int | None = None, seed: int | None = None,
    replicate: int | None = None,
) -> Array:
    """Draws one record of a random process.

    Parameters
    ----------
    replicate
        Which of the records that `simulate` draws with this seed, from 0.
    """
    samples: Array = call("generate", dict(locals()))["samples"]
    return samples


@shared("process", "tests", "engine")
def simulate(
    model: str | None = None, *, generator: Generator | None = None, batch: int | None = None,
    replicates: int | None = None, ar: Numbers | None = None, ma: Numbers | None = None,
    ar_end: Numbers | None = None, break_: int | None = None, noise: str | None = None, garch: Numbers | None = None,
    modulation: float | None = None, length: int | None = None, seed: int | None = None, tests: Tests | None = None,
    alpha: float | None = None, permutations: int | None = None, preset: Preset | None = None,
    blocks: int | None = None, tapers: int | None = None, buffer: float | None = None,
    backend: Backend | None = None, device: Device | None = None, precision: Precision | None = None,
    threads: int | None = None,
) -> Simulation:
    """Measures how often the stationarity tests reject a process: their size, or their power.

    Parameters
    ----------
    generator
        Your own process, in place of those above. `generator(rng, shape)` returns an array of that shape,
        [records, length]. It is called on this thread, and `rng` is a NumPy generator made from `seed`.
    batch
        The most records that `generator` is asked for at a time.
    replicates
        The records to draw and test.
    """
    keywords = dict(locals())
    keywords["generator"] = None
    if generator is None and batch is not None:
        raise ValueError("batch goes only with generator.")
    reply = call("simulate", keywords) if generator is None else _in_batches(generator, batch, keywords)
    rates: dict[str, Any] = {name: Rate(**rate) for name, rate in reply.pop("rates").items()}
    del reply["warnings"]
    return Simulation(**reply, **rates)


def _in_batches(generator: Generator, batch: int | None, keywords: dict[str, Any]) -> dict[str, Any]:
    plan = call("simulation", keywords)
    rng = np.random.default_rng(plan["seed"])
    batch = max(1, _BATCH_SAMPLES // plan["length"]) if batch is None else int(batch)
    if batch < 1:
        raise ValueError(f"batch must be at least 1, not {batch}.")
    for done in range(0, plan["replicates"], batch):
        shape = min(batch, plan["replicates"] - done), plan["length"]
        records = Samples(generator(rng, shape), -1, "generator's result")
        if (*records.shape, records.array.shape[1]) != shape:
            raise ValueError(
                f"generator was asked for shape {shape}, and gave {(*records.shape, records.array.shape[1])}.")
        reply = call("simulate", {**keywords, "done": done}, Samples(records.array.astype(float, copy=False), -1))
        keywords.update({"done_" + name: rate["rejections"] for name, rate in reply["rates"].items()})
    return reply
