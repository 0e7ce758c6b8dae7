"""Tests and simulations, against the command line and against records whose answer is known."""
import dataclasses
import pickle
import re

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import evospec


def assert_same(ours, theirs):
    """Every member of the command line's JSON is in our result, under its name in snake case."""
    for key, value in theirs.items():
        member = getattr(ours, re.sub("[A-Z]", lambda capital: "_" + capital[0].lower(), key))
        if isinstance(value, dict):
            assert_same(member, value)
        elif isinstance(value, list) and value and isinstance(value[0], dict):
            for pair in zip(member, value, strict=True):
                assert_same(*pair)
        else:
            assert np.all(member == value), key


def test_findings_are_the_command_lines(noise, command, tmp_path):
    np.save(tmp_path / "x.npy", noise.reshape(2, -1).T)
    expected = command("test", "x.npy", "--channel", "all", "--fs", 100, "--segment", "10s", "--fmax", 40, "--seed", 3)

    ours = evospec.test(noise.reshape(2, -1), 100, segment="10s", fmax=40, seed=3)

    for pair in zip(ours, expected, strict=True):
        assert_same(*pair)


def test_a_change_of_spectrum_is_told_from_none():
    moving = evospec.test(evospec.generate(ar=-0.5, ar_end=0.5, length=2000))
    steady = evospec.test(evospec.generate(ar=0.5, length=2000), tests=["score", "rank"])

    assert (moving.verdict, steady.verdict) == ("non-stationary", "stationary")
    assert steady.psr is None and list(steady.p_values) == ["score", "rank"]
    assert moving.psr.time.p_value == pytest.approx(stats.chi2.sf(moving.psr.time.statistic, moving.psr.time.df))
    assert pickle.loads(pickle.dumps(moving)).score == moving.score


def test_a_segment_with_a_gap_is_untested(noise):
    noise[1500] = np.nan
    findings = evospec.test(noise, segment=1000, tests="score")

    table = pd.DataFrame(findings.table)
    assert list(table.start) == [0, 1000, 2000, 3000]
    assert list(table.score_p.isna()) == list(table.verdict == "untested") == [False, True, False, False]
    assert "missing" in findings[1].error and len(findings[1:]) == 3 and "1 untested" in repr(findings)


def test_rates_are_the_command_lines(command):
    expected, = command("simulate", "--model", "g", "--noise", "t5")
    del expected["seconds"]

    ours = evospec.simulate(model="g", noise="t5", replicates=1e4)

    assert_same(ours, expected)
    wilson = stats.binomtest(ours.psr.rejections, 10000).proportion_ci(method="wilson")
    assert (ours.psr.low, ours.psr.high) == pytest.approx(wilson)


def test_a_record_has_its_process():
    x = evospec.generate(ar=[0.8], ar_end=[-0.8], break_=20000, length=40000, seed=2**64 - 1)
    assert [np.corrcoef(half[1:], half[:-1])[0, 1] for half in x.reshape(2, -1)] == pytest.approx([0.8, -0.8], abs=0.02)


@pytest.mark.parametrize("batch", [None, 7])
def test_a_generator_of_the_engines_own_records_gets_the_same_counts(batch):
    settings = dict(replicates=40, length=256, tests="all", alpha=0.3, permutations=39)
    numbers = iter(range(40))

    def generator(rng, shape):
        return [evospec.generate("b", length=shape[1], replicate=next(numbers)) for _ in range(shape[0])]

    ours = evospec.simulate(generator=generator, batch=batch, **settings)

    assert dataclasses.asdict(ours) == dataclasses.asdict(evospec.simulate("b", **settings))
    assert len(ours.rates) == 5 and ours.calibrated.rejections > 0


def test_a_generator_is_seeded_and_its_faults_reach_the_caller():
    def white(rng, shape):
        return rng.standard_normal(shape, np.float32)

    first, again, other = (evospec.simulate(generator=white, replicates=2000, seed=seed).rates for seed in (1, 1, 2))
    assert first == again != other
    with pytest.raises(ZeroDivisionError):
        evospec.simulate(generator=lambda rng, shape: 1 / 0)
    with pytest.raises(ValueError, match=r"asked for shape \(10, 512\), and gave \(512, 10\)"):
        evospec.simulate(generator=lambda rng, shape: white(rng, shape).T, replicates=10)
    with pytest.raises(ValueError, match="generator: Replicate 0"):
        evospec.simulate(generator=lambda rng, shape: np.full(shape, np.nan), replicates=10)
    with pytest.raises(ValueError, match="cannot go with model"):
        evospec.simulate("b", generator=white)


def test_changes_find_the_break_as_the_command_line_does(command, tmp_path):
    x = evospec.generate(ar=0.8, ar_end=-0.8, break_=700, length=2000)
    ours, steady = evospec.changes([x, evospec.generate(length=2000)], 10, min_length="5s")

    assert list(ours.breaks) == pytest.approx([700], abs=5) and repr(steady) == "<Changes: no break>"
    assert [piece.ar[0] for piece in ours.pieces] == pytest.approx([0.8, -0.8], abs=0.06)
    assert ours.plot().lines[0].get_xdata()[0] == ours.breaks[0] / 10
    np.save(tmp_path / "x.npy", x)
    expected, = command("changes", "x.npy", "--fs", 10, "--min-length", "5s")
    for piece in expected["pieces"]:
        del piece["from"], piece["to"]
    assert_same(ours, expected)
