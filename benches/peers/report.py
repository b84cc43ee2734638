"""Turns results.txt into the chart docs/speed.svg, and the tables in docs/performance.md and the README."""

import math
import re
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
DOCS = HERE.parent.parent / "docs"
LINE = re.compile(r"(.+?) +(flint|ntl|pari) ([\d.e+]+ \w+).*\| ours (.+) \| ([\d.]+)x")
GROUPS = {
    "core": "Roots, word primes",
    "factor": "Factoring, word primes",
    "fields": "Big, binary, extension fields",
    "records": "Huge degrees and batches",
    "wide": "Long elements and small extensions",
    "shapes": "Polynomials of special shape",
}
HEADLINES = {
    "core roots babybear split 20": "20 roots, BabyBear",
    "core roots p64 split 4000": "4,000 roots, p = 2^64 − 59",
    "records roots ntt998 split 131072": "131,072 roots, p = 998244353",
    "fields roots bn254 split 512": "512 roots, BN254",
    "fields roots gf2^32 split 128": "128 roots, GF(2^32)",
    "wide roots gf2^163 split 16": "16 roots, GF(2^163)",
    "factor factor mersenne61 random 2000": "factors of degree 2,000, p = 2^61 − 1",
    "shapes factor gf3 unity 2186": "factors of x^2186 − 1, GF(3)",
}
HEADER = ["| workload | fastest peer | this crate | ratio |", "| --- | --- | --- | --- |"]


class Result(NamedTuple):
    name: str
    peer: str
    peer_time: str
    our_time: str
    ratio: float

    def row(self, title: str) -> str:
        ratio = f"{self.ratio:,.0f}" if self.ratio >= 10 else f"{self.ratio:.1f}"
        return f"| {title} | {self.peer} {self.peer_time} | {self.our_time} | {ratio} |".replace(" us ", " µs ")


def read_results() -> list[Result]:
    matches = filter(None, map(LINE.match, (HERE / "results.txt").read_text().splitlines()))
    return [Result(m[1], m[2].upper(), m[3], m[4], float(m[5])) for m in matches]


def geometric_mean(results: list[Result]) -> float:
    return math.exp(sum(math.log(r.ratio) for r in results) / len(results))


def tables(results: list[Result]) -> str:
    lines = []
    for group, title in GROUPS.items():
        rows = [r for r in results if r.name.startswith(group)]
        lines += [f"### {title}", "", f"Geometric mean {geometric_mean(rows):.1f}×.", "", *HEADER]
        lines += [r.row(r.name.split(" ", 1)[1]) for r in rows] + [""]
    return "\n".join(lines)


def summary(results: list[Result]) -> str:
    closest = min(results, key=lambda r: r.ratio)
    general = [r for r in results if not r.name.startswith("shapes")]
    behind = "; ".join(r.name.split(" ", 1)[1] for r in results if r.ratio < 1)
    lines = [
        f"On {len(results)} workloads it is {geometric_mean(results):.1f} times as fast as the best of the three, as a geometric",
        f"mean, and {geometric_mean(general):.1f} times on the {len(general)} that have no special shape.",
        f"A peer is faster on: {behind}." if behind else "No peer is faster on any of them.",
        "",
        *HEADER,
        *(r.row(HEADLINES[r.name]) for r in results if r.name in HEADLINES),
        closest.row("the closest race: " + closest.name.split(" ", 1)[1]),
    ]
    return "\n".join(lines) + "\n"


def fill(page: Path, text: str) -> None:
    before, _, after = re.split(r"<!-- /?results -->\n", page.read_text())
    page.write_text(f"{before}<!-- results -->\n{text}<!-- /results -->\n{after}")


def chart(results: list[Result]) -> str:
    """One dot for each workload, on a logarithmic axis. Those past its end sit at the end."""
    top = 1000

    def x(ratio: float) -> float:
        return round(260 + 465 * math.log(min(ratio, top)) / math.log(top), 1)

    parts = ['<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 760 370" font-family="sans-serif" font-size="14">']
    parts.append('<rect width="760" height="370" fill="white"/>')
    parts.append('<text x="10" y="22" font-weight="bold">Times faster than the best of FLINT, NTL and PARI (one dot for each workload)</text>')
    for tick in (1, 2, 5, 10, 20, 50, 100, 200, top):
        parts.append(f'<path d="M{x(tick)} 40V340" stroke="{"#444" if tick == 1 else "#ddd"}"/>')
        parts.append(f'<text x="{x(tick)}" y="358" text-anchor="middle">{"≥" * (tick == top)}{tick}×</text>')
    for row, (group, title) in enumerate(GROUPS.items()):
        y = 65 + 50 * row
        parts.append(f'<text x="10" y="{y + 5}">{title}</text>')
        for i, r in enumerate(r for r in results if r.name.startswith(group)):
            parts.append(f'<circle cx="{x(r.ratio)}" cy="{y + i % 5 * 6 - 12}" r="4.5" fill="#1f6fb2" opacity="0.65"/>')
    return "\n".join(parts + ["</svg>", ""])


def main() -> None:
    results = read_results()
    (DOCS / "speed.svg").write_text(chart(results))
    fill(DOCS / "performance.md", tables(results))
    fill(DOCS.parent / "README.md", summary(results))
    print(f"{len(results)} rows, geometric mean {geometric_mean(results):.1f}")


if __name__ == "__main__":
    main()
