"""Writes the fixtures of sound, MATLAB, HDF5, .npz, BrainVision and miniSEED, each with the field's own tool.

It needs Debian's sox, libsox-fmt-mp3, flac, lame, mpg123, vorbis-tools, sac2mseed, python3-scipy, python3-h5py,
python3-hdf5storage and python3-mne. Most files hold TABLE or wave(). Beside any other stands NAME.npy: its samples, or
what the field's own reader makes of it.
"""

import shutil
import subprocess
import tempfile
from pathlib import Path

import h5py
import hdf5storage
import mne
import numpy as np
from scipy.io import savemat, wavfile

FOLDER = Path(__file__).resolve().parent.parent / "Fixtures"
STEPS = np.arange(24)
TABLE = np.column_stack([STEPS * STEPS % 17, 5 * STEPS % 11])


def wave(length: int) -> np.ndarray:
    """Two triangles under a ripple, in whole numbers of 16 bits: smooth enough for an encoder to predict."""
    i = np.arange(length)
    first = 60 * abs(i * 7 % 400 - 200) - 6000 + i * i % 17
    return np.column_stack([first, first // 2 + 40 * abs(i * 3 % 100 - 50) + 5 * i % 11])


def run(command: str, *, given: bytes = b"") -> bytes:
    return subprocess.run(command.split(), cwd=FOLDER, input=given, capture_output=True, check=True).stdout


def write_plain_sound() -> None:
    for name, options in [
        ("i8.aiff", "-b 8"), ("i16.aiff", ""), ("i24.aiff", "-b 24"), ("i32.aifc", "-b 32"),
        ("f32.aifc", "-e float -b 32"), ("f64.aifc", "-e float -b 64"),
    ]:
        run(f"sox -D i16.wav {options} {name}")
    for law in ["mu-law", "a-law"]:
        run(f"sox -t raw -r 8000 -c 1 -b 8 -e {law} - {law}.wav", given=bytes(range(256)))
        np.save(FOLDER / f"{law}.wav.npy", np.frombuffer(run(f"sox {law}.wav -t f32 -"), "<f4"))


def write_flac() -> None:
    def encode(name: str, samples: np.ndarray, bits: int, options: str) -> None:
        raw = b"".join(int(x).to_bytes(bits // 8, "little", signed=True) for x in samples.flat)
        run(f"flac -f --no-padding --force-raw-format --endian little --sign signed --sample-rate 11025 --bps {bits} "
            f"--channels {samples.shape[1]} --lax {options} -o {name} -", given=raw)

    encode("best.flac", wave(1000), 16, "-8 -b 192")
    encode("fixed.flac", wave(1000), 16, "-l 0 -m -b 100")
    encode("i24.flac", wave(1000) << 8, 24, "-l 32 -b 600")
    encode("i32.flac", wave(1000) << 16, 32, "-8 -b 256")
    # Noise is stored verbatim or with wide Rice codes, and the difference of two full channels takes 33 bits.
    noise = np.random.default_rng(1).integers(-1 << 31, 1 << 31, 192)
    quiet = noise >> np.repeat([0, 8, 31], 64)
    for name, other in [("opposed", ~quiet), ("left", quiet ^ (noise & 3)), ("flat", 0 * noise + 5)]:
        encode(f"{name}.flac", np.column_stack([quiet, other]), 32, "-8 -b 64")
        np.save(FOLDER / f"{name}.flac.npy", np.column_stack([quiet, other]) / 2**31)


def write_lossy_sound(scratch: Path) -> None:
    for name, rate, channels, command in [
        ("stereo.mp3", 44100, 2, "lame -V 5"), ("mono.mp3", 24000, 1, "lame -b 64 -p --add-id3v2 --tt title"),
        ("bare.mp3", 12000, 2, "lame -t -b 48"), ("stereo.ogg", 44100, 2, "oggenc -s 1 -o"),
        ("layer2.mp2", 32000, 1, "sox"), ("mono.ogg", 8000, 1, "oggenc -s 2 -o"),
    ]:
        source = scratch / "source.wav"
        wavfile.write(source, rate, wave(3000)[:, :channels].astype(np.int16))
        if not name.endswith("ogg"):
            run(f"{command} {source} {name}")
            decoded = np.frombuffer(run(f"mpg123 -s -e s16 {name}"), "<i2")
        else:
            run(f"{command} {name} {source}")
            decoded = np.frombuffer(run(f"oggdec -R -o - {name}"), "<i2")
        np.save(FOLDER / f"{name}.npy", decoded.reshape(-1, channels))
    run("oggenc -s 3 -r -C 6 -R 48000 -q 0 -o surround.ogg -", given=bytes(1200))


def write_matlab() -> None:
    cell = np.empty(2, dtype=object)
    cell[:] = ["label", TABLE[:, 1].astype(np.float32)]
    several = {
        "note": "some text", "columns": TABLE.astype(float), "rows": TABLE.T.astype(np.int16), "trial": cell,
        "eeg": {"data": TABLE.T.astype(np.float32), "srate": 250.0}, "spectrum": TABLE * 1j,
        "cube": np.ones((2, 3, 4)),
    }
    savemat(FOLDER / "v6.mat", several)
    savemat(FOLDER / "v7.mat", several, do_compression=True)
    savemat(FOLDER / "rate.mat", {"x": TABLE[:, 0].astype(np.uint8), "Fs": np.uint16(500), "gain": 2.0})
    savemat(FOLDER / "times.mat", {"t": STEPS / 360, "x": TABLE}, do_compression=True)
    (FOLDER / "v73.mat").unlink(missing_ok=True)
    hdf5storage.savemat(str(FOLDER / "v73.mat"), several, store_python_metadata=False)


def write_hdf5() -> None:
    for name, version in [("old.h5", "earliest"), ("new.h5", "latest")]:
        with h5py.File(FOLDER / name, "w", libver=version) as file:
            file["plain"] = TABLE.astype(float)
            file["big"] = TABLE.T.astype(">i2")
            file["half"] = TABLE.astype("f2")
            file["label"] = "some text"
            file["link"] = h5py.SoftLink("/nowhere")
            file.create_dataset("run/packed", data=TABLE, chunks=(10, 1), compression="gzip", shuffle=True)
            file.create_dataset("run/grown", data=TABLE.T, chunks=(2, 7), maxshape=(2, None), fletcher32=True)
            file.create_dataset("run/apart", data=TABLE.T, chunks=(1, 7), maxshape=(2, 99))
            file["run"].attrs["sampling_rate"] = 128
    with h5py.File(FOLDER / "odd.h5", "w", userblock_size=1024) as file:
        file["scaled"] = np.array([2, -32767, 6], dtype="i2")
        file["scaled"].attrs.update(scale_factor=0.5, add_offset=10.0, _FillValue=np.array([-32767], dtype="i2"))
        file.create_dataset("lzf", data=np.zeros(500), compression="lzf")
        file.create_dataset("unwritten", shape=(10**12,), dtype="f8", chunks=(1000,))
        file["loop"] = file["/"]


def write_archives() -> None:
    np.savez(FOLDER / "plain.npz", columns=TABLE, rows=np.ascontiguousarray(TABLE.T), names=np.array(["a", "b"]))
    np.savez_compressed(FOLDER / "packed.npz", x=TABLE, fs=100)
    with open(FOLDER / "appended.npy", "wb") as file:
        np.save(file, TABLE[:21])
        np.save(file, TABLE[21:])
    (FOLDER / "i16.wav.gz").write_bytes(run("gzip -nc i16.wav"))


def write_brainvision() -> None:
    for name, order, kind, code in [("muxed", "MULTIPLEXED", "INT_16", "<i2"),
                                    ("vectors", "VECTORIZED", "IEEE_FLOAT_32", "<f4")]:
        (FOLDER / f"{name}.eeg").write_bytes((TABLE - 8).astype(code).tobytes("C" if name == "muxed" else "F"))
        (FOLDER / f"{name}.vhdr").write_text(
            f"Brain Vision Data Exchange Header File Version 1.0\n; A comment\n\n[Common Infos]\nCodepage=UTF-8\n"
            f"DataFile={name}.eeg\nMarkerFile=muxed.vmrk\nDataFormat=BINARY\nDataOrientation={order}\n"
            f"NumberOfChannels=2\nSamplingInterval=1953.125\n\n[Binary Infos]\nBinaryFormat={kind}\n\n"
            "[Channel Infos]\nCh1=Fp1,,0.5,µV\nCh2=Cz\\1ref,,0.1\n\n[Comment]\nFree text\n",
            encoding="utf-8", newline="\r\n")
        (FOLDER / "muxed.vmrk").write_text(
            "Brain Vision Data Exchange Marker File, Version 1.0\n\n[Common Infos]\nDataFile=muxed.eeg\n\n"
            "[Marker Infos]\nMk1=New Segment,,1,1,0,20240131120000000000\n", newline="\r\n")
        raw = mne.io.read_raw_brainvision(FOLDER / f"{name}.vhdr", verbose="error")
        assert raw.info["sfreq"] == 512
        np.save(FOLDER / f"{name}.vhdr.npy", raw.get_data().T * 1e6)


def write_miniseed(scratch: Path) -> None:
    def sac(channel: str, start: int, samples: np.ndarray) -> str:
        """A piece at 40 Hz, `start` samples after a moment ten seconds before the end of 2023."""
        floats, ints = np.full(70, -12345, "<f4"), np.full(40, -12345, "<i4")
        floats[[0, 5]] = 0.025, start / 40
        ints[[0, 1, 2, 3, 4, 5, 6, 9, 15, 35]] = 2023, 365, 23, 59, 50, 0, 6, len(samples), 1, 1
        words = ["ANMO"] + ["-12345"] * 2 + ["00"] + ["-12345"] * 16 + [channel, "IU", "-12345", "-12345"]
        path = scratch / f"{channel}{start}.sac"
        text = "".join(word.ljust(8) for word in words).encode()
        path.write_bytes(floats.tobytes() + ints.tobytes() + text + samples.astype("<f4").tobytes())
        return str(path)

    # Steps of every width, so that each of Steim's packings is used.
    steps = np.random.default_rng(1).integers(-1 << 20, 1 << 20, 21 * 14) >> np.repeat(np.arange(21), 14)
    np.save(FOLDER / "steps.mseed.npy", steps.cumsum().astype(np.int32))
    for name, options in [("steim1", "-e 10"), ("steim2", "-e 11"), ("steim1-little", "-e 10 -b 0"),
                          ("steim2-little", "-e 11 -b 0 -S"), ("i32", "-e 3"), ("f32", "-e 4")]:
        run(f"sac2mseed -s 1 -r 256 {options} -o {name}.mseed {sac('BHZ', 0, steps.cumsum())}")
    x = wave(1000)
    pieces = [sac("BHZ", 700, x[700:, 0]), sac("BHN", 0, x[:, 1]), sac("BHZ", 0, x[:450, 0])]
    run(f"sac2mseed -s 1 -r 512 -o gaps.mseed {' '.join(pieces)}")
    shutil.copy(sac("BHZ", 0, x[:8, 0]), FOLDER / "trace.sac")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        write_plain_sound()
        write_flac()
        write_lossy_sound(Path(temporary))
        write_matlab()
        write_hdf5()
        write_archives()
        write_brainvision()
        write_miniseed(Path(temporary))
