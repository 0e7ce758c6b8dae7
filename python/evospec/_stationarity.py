"""The stationarity tests."""
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, overload

import numpy as np

from . import _plots
from ._bridge import call
from ._json import build
from ._samples import Array, take
from ._words import Backend, Device, Length, Precision, Preset, Tests, Transform, shared

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class Score:
    """The score test, with the p-values of its three parts: a change of level, of shape, and of a line."""

    p_value: float
    adjusted_p_value: float | None
    level: float
    shape: float
    lines: float
    line_frequency: float | None
    order: int
    verdict: str


@dataclass(frozen=True)
class Statistic:
    """A statistic with a chi-square distribution."""

    statistic: float
    df: int
    p_value: float
    adjusted_p_value: float | None
    critical: float


@dataclass(frozen=True)
class Psr:
    """The test of Priestley and Subba Rao."""

    time: Statistic
    frequency: Statistic
    interaction: Statistic
    verdict: str


@dataclass(frozen=True)
class Rank(Statistic):
    """The rank test. In a short record it may be unable to reject."""

    can_reject: bool
    verdict: str


@dataclass(frozen=True)
class Calibrated:
    """The permutation test of the whitened record."""

    p_value: float
    adjusted_p_value: float | None
    order: int
    permutations: int
    seed: int
    whitened: bool
    verdict: str


@dataclass(frozen=True, repr=False, eq=False)
class Finding:
    """The tests of one record or segment. One that was not run is None, and so are adjusted values of a lone record."""

    channel: str
    start: int
    """The first sample, from 0."""
    length: int
    sample_rate: float
    verdict: str
    """"stationary", "uniformly-modulated", "non-stationary", or "untested" with the reason in `error`."""
    adjusted_verdict: str | None
    """The verdict once the p-values are adjusted over all channels and segments (Benjamini and Hochberg)."""
    error: str | None
    drift: bool | None
    """Whether the mean drifts."""
    alpha: float | None
    score: Score | None
    psr: Psr | None
    rank: Rank | None
    calibrated: Calibrated | None
    blocks: int | None
    block_length: int | None
    tapers: int | None
    frequencies: Array | None
    backend: str
    device: str
    precision: str

    @property
    def p_values(self) -> dict[str, float]:
        """The p-value of each test that was run."""
        tests: dict[str, Any] = {
            "score": self.score, "calibrated": self.calibrated, "rank": self.rank,
            "psr_time": self.psr and self.psr.time, "psr_interaction": self.psr and self.psr.interaction}
        return {name: result.p_value for name, result in tests.items() if result}

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draws the p-values beside the level on Matplotlib axes, and returns them."""
        return _plots.finding(ax, self)

    def __repr__(self) -> str:
        detail = self.error or "p: " + ", ".join(f"{name} {p:.3g}" for name, p in self.p_values.items())
        return f"<Finding: {self.verdict} in {self.length:,} samples from {self.start:,}; {detail}>"


class Findings(Sequence[Finding]):
    """The findings of several channels or segments: channel by channel, in time order."""

    def __init__(self, findings: list[Finding]) -> None:
        self._findings = findings

    @property
    def table(self) -> dict[str, Any]:
        """An array for each column, ready for `pandas.DataFrame`. A p-value that was not computed is NaN."""
        fields = "channel", "start", "length", "verdict", "adjusted_verdict", "drift", "error"
        columns = {name: [getattr(finding, name) for finding in self] for name in fields}
        p_values = [finding.p_values for finding in self]
        for name in max(p_values, key=len, default={}):
            columns[name + "_p"] = [row.get(name, np.nan) for row in p_values]
        return {name: np.array(values) for name, values in columns.items()}

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draws the verdicts along time, a row a channel, on Matplotlib axes, and returns them."""
        return _plots.findings(ax, self)

    @overload
    def __getitem__(self, index: int) -> Finding: ...

    @overload
    def __getitem__(self, index: slice) -> "Findings": ...

    def __getitem__(self, index: int | slice) -> "Finding | Findings":
        return Findings(self._findings[index]) if isinstance(index, slice) else self._findings[index]

    def __len__(self) -> int:
        return len(self._findings)

    def __repr__(self) -> str:
        counts = Counter(finding.adjusted_verdict or finding.verdict for finding in self)
        return f"<Findings: {', '.join(f'{n:,} {verdict}' for verdict, n in counts.most_common())}, after adjustment>"


def _psr(members: dict[str, Any]) -> Psr:
    return build(Psr, members, time=Statistic, frequency=Statistic, interaction=Statistic)


@shared("record", "tests", "engine")
def test(
    x: Any, fs: float | None = None, *, segment: Length | None = None, tests: Tests | None = None,
    alpha: float | None = None, fmin: float | None = None, fmax: float | None = None,
    permutations: int | None = None, seed: int | None = None, replicate: int | None = None,
    preset: Preset | None = None, blocks: int | None = None, tapers: int | None = None, buffer: float | None = None,
    axis: int | None = None, from_: Length | None = None, to: Length | None = None,
    transform: Transform | None = None, backend: Backend | None = None, device: Device | None = None,
    precision: Precision | None = None, threads: int | None = None,
) -> "Finding | Findings | Any":
    """Tests whether a record is stationary: a `Finding` for one, and `Findings` for channels or segments.

    Parameters
    ----------
    segment
        Tests each stretch of this length on its own: samples (6000) or a time ("30s").
    fmin, fmax
        Tests only this band.
    seed, replicate
        The key of the permutations and of the noise floor, and which of a simulation's permutations to use.
    """
    keywords = dict(locals())
    samples = take(keywords)
    findings = [
        build(Finding, members, score=Score, psr=_psr, rank=Rank, calibrated=Calibrated, frequencies=np.array)
        for members in call("test", keywords, samples)["findings"]]
    return findings[0] if segment is None and not samples.shape else Findings(findings)


# Or pytest would collect it from any module that imports it by name.
setattr(test, "__test__", False)
