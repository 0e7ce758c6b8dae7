"""Errors, warnings, threads, signals, forks and memory."""
import inspect
import re
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import evospec

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs fork and signals")
linux = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


@pytest.mark.parametrize("function, name, value", [
    (evospec.spectrogram, name, value) for name, value in [
        ("fs", 0), ("fs", "fast"), ("fs", np.nan), ("window", 10**6), ("window", 0.5), ("window", "4 furlongs"),
        ("step", 0), ("nfft", -1), ("nw", -1), ("nw", True), ("tapers", 2.5), ("tapers", 10**4), ("taper", "kaiser"),
        ("taper", 1), ("weights", "x"), ("fmin", 9), ("fmax", np.inf), ("smooth", 2), ("from_", 10**6),
        ("transform", "log"), ("backend", "tpu"), ("device", 3), ("threads", 0), ("threads", 10**6), ("axis", 2),
        ("precision", "half")]
] + [
    (evospec.spectrum, "confidence", 95), (evospec.spectrum, "interval", "x"), (evospec.spectrum, "tapers", 1),
    (evospec.test, "alpha", 2), (evospec.test, "tests", "adf"), (evospec.test, "tests", []),
    (evospec.test, "segment", 3), (evospec.test, "permutations", 1), (evospec.test, "seed", -1),
    (evospec.simulate, "model", "z"), (evospec.simulate, "ar", [1.5]), (evospec.simulate, "replicates", 0),
    (evospec.simulate, "length", 3), (evospec.generate, "garch", 0.1), (evospec.generate, "break_", 5),
    (evospec.generate, "ar_end", [2]), (evospec.generate, "noise", "t1"),
])
def test_a_bad_setting_is_named_as_python_names_it(noise, function, name, value):
    record = [noise] if "x" in inspect.signature(function).parameters else []
    with pytest.raises(ValueError, match=rf"\b{name}\b") as caught:
        function(*record, **{name: value})
    assert not re.search(r"--\w|`|Options|Parameter|[a-z][A-Z]", str(caught.value))


@pytest.mark.parametrize("x, error, words", [
    (np.ones(99, complex), TypeError, "real"), (["a", "b"], TypeError, "real"), ("night.edf", TypeError, "read"),
    ([], ValueError, "shape"), (3.0, ValueError, "shape"), (np.ones((500, 2)), ValueError, "axis=0")])
def test_what_is_no_record_is_refused(x, error, words):
    with pytest.raises(error, match=words):
        evospec.spectrogram(x)


def test_a_warning_comes_once_at_the_callers_line(noise):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        evospec.spectrogram(noise, window="100s")
    assert [(each.category, each.filename) for each in caught] == [(evospec.EvoSpecWarning, __file__)]
    assert "Give the rate with fs" in str(caught[0].message)


@pytest.mark.parametrize("value, words", [(1.0, "no power"), (np.nan, "NaN")])
def test_a_dead_channel_is_named(noise, value, words):
    with pytest.warns(evospec.EvoSpecWarning, match=f"'2'.*{words}"):
        evospec.spectrogram([noise, np.full(4000, value)])


def test_every_keyword_is_described():
    for function in filter(inspect.isfunction, (getattr(evospec, name) for name in evospec.__all__)):
        for name in inspect.signature(function).parameters:
            assert re.search(rf"\b{name}\b", function.__doc__), (function, name)


def test_threads_get_what_one_thread_gets(noise):
    def work(i):
        power = evospec.spectrogram(noise[i:], window=64 + i % 12).power
        return np.append(power, evospec.test(noise[i:i + 500], tests="score").score.p_value)

    with ThreadPoolExecutor(8) as pool:
        for i, result in enumerate(pool.map(work, range(64))):
            assert_array_equal(result, work(i))


@posix
@pytest.mark.parametrize("call", [
    "evospec.simulate(replicates=10**12)",
    "evospec.test(x[:100_000], tests='calibrated', permutations=999_999)",
    "evospec.spectrogram(x, window=65536, step=1, fmax=1e-5, nw=8)"])
def test_ctrl_c_stops_the_work_and_the_engine_goes_on(script, call):
    # The timer is a Python thread, so it fires only if the call has released the GIL.
    script(f"""
        import threading
        signal.signal(signal.SIGINT, signal.default_int_handler)
        x = np.random.default_rng(1).standard_normal(2_000_000)
        expected = evospec.generate()
        threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            {call}
            sys.exit("It was not interrupted.")
        except KeyboardInterrupt:
            pass
        while (evospec.generate() == expected).all() and evospec._bridge._stopping:
            time.sleep(0.05)
        assert not evospec._bridge._stopping
        """)


@posix
def test_a_forked_child_works_or_names_spawn(script):
    lines = script("""
        import multiprocessing
        import joblib

        def first(seed):
            return evospec.generate(seed=seed)[0]

        if __name__ == "__main__":
            with multiprocessing.get_context("fork").Pool(1) as pool:
                before = pool.apply(first, [1])
            kept = evospec.simulate(replicates=1000), evospec.generate()
            with multiprocessing.get_context("fork").Pool(1) as pool:
                try:
                    pool.apply(first, [1])
                except RuntimeError as error:
                    print(error, flush=True)
                pool.apply_async(time.sleep, [99])
            if os.fork() == 0:
                sys.exit(int(kept[1][0] != before))
            with multiprocessing.get_context("spawn").Pool(1) as pool:
                after = pool.apply(first, [1])
            print(os.wait()[1], before == after == joblib.Parallel(2)([joblib.delayed(first)(1)])[0] == first(1))
        """).splitlines()
    assert "spawn" in lines[0] and lines[1] == "0 True"


@linux
def test_memory_stays_level_over_100000_calls(script):
    growth = script("""
        def megabytes():
            return int(open("/proc/self/statm").read().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6

        x = np.random.default_rng(1).standard_normal(128)
        for i in range(120_000):
            if i == 20_000:
                before = megabytes()
            if i % 10:
                evospec.spectrogram(x, window=64)
            elif i % 100:
                evospec.generate(length=64, seed=i)
            else:
                try:
                    evospec.spectrogram(x, window=1000)
                except ValueError:
                    evospec.test(x, tests="rank")
        print(megabytes() - before)
        """)
    assert float(growth) < 15


@linux
def test_the_engine_copies_neither_the_samples_nor_the_power(script):
    share = script("""
        import resource
        x = np.ones(12_000_000, np.float32)
        x[::7] = 0
        evospec.spectrogram(x[:100_000], window=256, step=256)
        before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        power = evospec.spectrogram(x, window=256, step=256).power
        print((resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before) * 1024 / power.nbytes)
        """)
    assert float(share) < 1.5


@linux
def test_it_uses_its_own_runtime_beside_other_native_libraries(script):
    script("""
        evospec.generate()
        assert not {"scipy", "pandas", "matplotlib"} & set(sys.modules)
        assert "DOTNET_EnableDiagnostics" not in os.environ
        runtimes = {line.split(None, 5)[5].strip() for line in open("/proc/self/maps") if "libcoreclr" in line}
        assert runtimes == {os.path.realpath(os.path.dirname(evospec.__file__) + "/_engine/libcoreclr.so")}

        import io, subprocess
        from scipy import linalg
        assert np.allclose(linalg.svdvals(evospec.dpss(256).tapers), 1)
        evospec.spectrogram(evospec.generate()).plot().figure.savefig(io.BytesIO())
        assert subprocess.call([sys.executable, "-c", "exit(3)"]) == 3
        """)
