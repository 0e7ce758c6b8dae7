"""Keeps glibc from returning NumPy's temporary arrays to the system, whose page faults would dominate a peer's time."""
import ctypes

TRIM_THRESHOLD, MMAP_THRESHOLD = -1, -3


def keep() -> None:
    libc = ctypes.CDLL(None)
    if hasattr(libc, "mallopt"):
        libc.mallopt(MMAP_THRESHOLD, 32 << 20)
        libc.mallopt(TRIM_THRESHOLD, 1 << 30)
