"""Reads lines of build, job and seconds, and compares each build's best time on each job."""

import sys
from collections import defaultdict
from math import inf
from statistics import geometric_mean

best: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(lambda: inf))
for line in sys.stdin:
    build, job, seconds = line.split("\t")
    if job != "backend":
        best[job][build] = min(best[job][build], float(seconds))

groups: dict[str, list[tuple[float, float]]] = defaultdict(list)
print(f"{'job':32} {'native':>12} {'portable/simd128':>17} {'simd128/native':>15}")
for job, times in best.items():
    gain, cost = times["portable"] / times["simd128"], times["simd128"] / times["native"]
    groups[job.split()[0]].append((gain, cost))
    print(f"{job:32} {times['native'] * 1e6:9.1f} µs {gain:17.2f} {cost:15.2f}")
for group, ratios in groups.items():
    gain, cost = map(geometric_mean, zip(*ratios))
    print(f"{group + ', geometric mean':45} {gain:17.2f} {cost:15.2f}")
