"""Writes Fixtures/ with NumPy, SciPy, pandas and openpyxl, so that the readers are held to other people's writers.

Every file holds the same two signals, a[i] = i*i mod 17 and b[i] = 5*i mod 11 for i below 24, as its format allows.
"""

import datetime
import wave
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
from scipy.io import wavfile

FOLDER = Path(__file__).resolve().parent.parent / "Fixtures"
STEPS = np.arange(24)
TABLE = np.column_stack([STEPS * STEPS % 17, 5 * STEPS % 11])


def write_arrays() -> None:
    for code in ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f2", "f4", "f8", "f16"]:
        values = TABLE if code[0] == "u" else (TABLE - 8) / (4 if code[0] == "f" else 1)
        np.save(FOLDER / f"{code}-little-c.npy", values.astype("<" + code))
        np.save(FOLDER / f"{code}-big-fortran.npy", np.asfortranarray(values.astype(">" + code)))
    np.save(FOLDER / "rows-c.npy", np.ascontiguousarray(TABLE.T, dtype=float))
    np.save(FOLDER / "rows-fortran.npy", np.asfortranarray(TABLE.T, dtype=float))
    np.save(FOLDER / "vector.npy", TABLE[:, 0].astype(np.float32))
    np.save(FOLDER / "matrix.npy", TABLE.astype(float))
    with open(FOLDER / "version3.npy", "wb") as file:
        np.lib.format.write_array(file, TABLE, version=(3, 0))


def write_sound() -> None:
    wavfile.write(FOLDER / "u8.wav", 8000, (TABLE * 4 + 96).astype(np.uint8))
    wavfile.write(FOLDER / "i16.wav", 8000, ((TABLE - 8) << 10).astype(np.int16))
    wavfile.write(FOLDER / "i32.wav", 8000, ((TABLE - 8) << 26).astype(np.int32))
    wavfile.write(FOLDER / "f32.wav", 8000, ((TABLE - 8) / 32).astype(np.float32))
    wavfile.write(FOLDER / "f64.wav", 8000, (TABLE - 8) / 32)
    with wave.open(str(FOLDER / "i24.wav"), "wb") as file:
        file.setparams((2, 3, 8000, 0, "NONE", ""))
        file.writeframes(b"".join((int(x - 8) << 18).to_bytes(3, "little", signed=True) for x in TABLE.flat))


def write_text() -> None:
    frame = pd.DataFrame(TABLE + 0.5, columns=["a", "b"])
    frame.to_csv(FOLDER / "pandas-index.csv")
    frame.to_csv(FOLDER / "pandas-german.csv", sep=";", decimal=",", index=False, encoding="utf-16")
    frame.set_index(pd.date_range("2024-03-31 01:59:58", periods=24, freq="250ms", tz="Europe/Berlin")).to_csv(
        FOLDER / "pandas-summer-time.csv")
    pd.DataFrame(TABLE + 0.5).to_csv(FOLDER / "pandas-unnamed.csv")
    pd.DataFrame(TABLE + 0.5).to_csv(FOLDER / "pandas-numbered.csv", index=False)
    (FOLDER / "pandas-fixed-width.txt").write_text(frame.to_string())
    np.savetxt(FOLDER / "numpy-header.txt", TABLE + 0.5, header="a b")
    np.savetxt(FOLDER / "numpy-rows.txt", TABLE.T + 0.5)


def write_workbooks() -> None:
    book = openpyxl.Workbook()
    book.active.title = "Notes"
    book.active.append(["Version", 2])
    sheet = book.create_sheet("Data")
    sheet.append(["Bench run"])
    sheet.append([])
    sheet.append([None, "When", "a", "b"])
    for i, (a, b) in enumerate(TABLE + 0.5):
        when = datetime.datetime(2024, 1, 31, 23, 59, 58) + datetime.timedelta(milliseconds=250 * i)
        sheet.append([None, when, a, str(b).replace(".", ",")])
    sheet["B40"].number_format = "0.00"
    book.save(FOLDER / "report.xlsx")

    book = openpyxl.Workbook()
    book.active.title = "Gaps"
    for value in ["x", 1, None, 3, "#N/A", 5, "NA", 7]:
        book.active.append([value])
    sheet = book.create_sheet("Typo")
    for value in ["x", 1, 2, "three", 4]:
        sheet.append([value])
    book.save(FOLDER / "two-tables.xlsx")


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    write_arrays()
    write_sound()
    write_text()
    write_workbooks()
