"""Samples as they come: arrays of every kind, and files."""
import tracemalloc

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import evospec


def power(x, **keywords):
    return evospec.spectrogram(x, window=64, **keywords).power


@pytest.fixture
def counts():
    return np.random.default_rng(2).integers(0, 100, 600).astype(float)


@pytest.mark.parametrize("dtype", ["i1", "u1", ">i2", "u4", "i8", "f2", "f4", ">f4", ">f8", np.longdouble, object])
def test_any_real_type_and_byte_order(counts, dtype):
    assert_array_equal(power(counts.astype(dtype)), power(counts))
    assert_array_equal(evospec.spectrum(counts.astype(dtype)).power, evospec.spectrum(counts).power)


def test_any_stride_or_container(counts, tmp_path):
    np.save(tmp_path / "x.npy", counts)
    forms = [
        np.repeat(counts, 3)[::3], counts[::-1].copy()[::-1], np.frombuffer(b"-" + counts.tobytes(), offset=1),
        np.frombuffer(counts.tobytes()), np.load(tmp_path / "x.npy", mmap_mode="r"), list(counts), tuple(counts),
        memoryview(counts), pd.Series(counts, index=np.arange(600)[::-1]), pd.Series(counts).astype("Int64"),
        np.ma.array(counts)]
    for form in forms:
        assert_array_equal(power(form), power(counts))


def test_channels_lie_along_the_other_axes(noise):
    cube = noise[:1800].reshape(2, 3, 300)
    expected = np.array([[power(row) for row in plane] for plane in cube])

    assert_array_equal(power(cube), expected)
    assert_array_equal(power(cube.transpose(0, 2, 1).copy(), axis=1), expected)
    assert_array_equal(power(cube[0, ::-2]), expected[0, ::-2])
    assert_array_equal(power(np.broadcast_to(cube[0, 0], (2, 300))), expected[0, [0, 0]])
    assert_array_equal(evospec.spectrum(cube).power[1, 2], evospec.spectrum(cube[1, 2]).power)
    table = evospec.spectrogram(pd.DataFrame(cube[0].T, columns=["a", "b", 3]), window=64)
    assert_array_equal(table.power, expected[0])
    assert table.channels == ["a", "b", "3"]


def test_masked_values_are_missing(counts):
    gap = np.arange(600) == 300
    expected = evospec.spectrogram(np.where(gap, np.nan, counts), window=64, step=16)
    assert expected.missing_frames == np.isnan(expected.power).all(1).sum() == 4

    masked = np.ma.array(counts.astype(int), mask=gap)
    nullable = pd.Series(counts).astype("Int64").mask(gap)
    for form in masked, [masked], nullable, nullable.to_frame(), masked.tolist():
        assert_array_equal(np.squeeze(power(form, step=16)), expected.power)


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_python_copies_neither_the_samples_nor_the_power(dtype):
    x = np.random.default_rng(3).standard_normal((2, 500_000), dtype)
    power(x[0, :100])
    tracemalloc.start()
    result = evospec.spectrogram(x, window=256, step=256)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert result.power.nbytes <= peak < result.power.nbytes + 200_000


def test_the_power_can_go_to_a_memory_map(noise, tmp_path):
    expected = power(noise)
    out = np.lib.format.open_memmap(tmp_path / "power.npy", "w+", float, expected.shape)
    assert power(noise, out=out) is out
    assert_array_equal(np.load(tmp_path / "power.npy"), expected)
    for bad in expected[1:], expected.astype("f4"), expected.astype(">f8"), np.asfortranarray(expected), [], \
            np.frombuffer(expected.tobytes()).reshape(expected.shape):
        with pytest.raises(ValueError, match="out must be"):
            power(noise, out=bad)
    with pytest.raises(ValueError, match="overlap"):
        power(expected.ravel()[:4000], out=expected)


def test_a_file_brings_its_rate_names_and_missing_values(tmp_path, noise):
    path = tmp_path / "né.csv"
    noise[5] = -99
    pd.DataFrame({"time": np.arange(2000) / 50, "left": noise[:2000], "right": noise[2000:]}).to_csv(path, index=False)

    both, one = evospec.read(path, "all", missing=-99), evospec.read(str(path), "right", from_="10s")

    assert (both.fs, both.channels, one.channels) == (pytest.approx(50), ["left", "right"], ["right"])
    assert_array_equal(both.samples, np.where(noise == -99, np.nan, noise).reshape(2, -1))
    assert_array_equal(one, noise[2500:])
    assert evospec.read(path, ["right"]).samples.shape == (1, 2000)
    assert_allclose(evospec.spectrogram(one, window="1280ms").power, power(noise[2500:], fs=50))
    assert [finding.channel for finding in evospec.test(both, tests="rank")] == ["left", "right"]


def test_a_bad_file_raises_what_python_would(tmp_path, root):
    with pytest.raises(FileNotFoundError, match="absent.csv"):
        evospec.read(tmp_path / "absent.csv")
    (tmp_path / "empty.csv").touch()
    with pytest.raises(ValueError, match="empty"):
        evospec.read(tmp_path / "empty.csv")
    with pytest.raises(ValueError, match="EEG"):
        evospec.read(root / "samples/night.edf")


def test_the_devices_are_the_command_lines(command):
    assert [(each.backend, each.index, each.name, each.threads) for each in evospec.devices()] \
        == [(each["backend"], each["index"], each["device"], each["threads"]) for each in command("devices")]
