"""The peers of the benchmark: numpy and scipy, doing the least that the same job needs."""
import sys
import time

import numpy as np

job, path = sys.argv[1:3]
if job == "loadtxt":
    np.loadtxt(path, delimiter=",", skiprows=3)
else:
    from scipy.signal import welch

    samples = np.fromfile(path, dtype=np.complex64, count=2**24 if job == "throughput" else -1)
    times = []
    for _ in range(3 if job == "throughput" else 1):
        start = time.perf_counter()
        welch(samples, window="hann", nperseg=4096, detrend=False, return_onesided=False)
        times.append(time.perf_counter() - start)
    print(len(samples) / min(times) / 1e6)
