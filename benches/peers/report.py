"""Turns results.txt and specialists/results.txt into docs/speed.svg, and the tables of docs/performance.md and the README."""

import math
import re
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
DOCS = HERE.parent.parent / "docs"
LINE = re.compile(r"(.+?) +(\S+) ([\d.e+]+ [mun]?s)\b.*\| ours (.+) \| ([\d.]+)x")
UNITS = {"s": 1, "ms": 1e-3, "us": 1e-6, "ns": 1e-9}
GROUPS = {
    "core": "Roots, word primes",
    "factor": "Factoring, word primes",
    "fields": "Big, binary, extension fields",
    "records": "Huge degrees and batches",
    "wide": "Long elements and small extensions",
    "small": "Small fields and low degrees",
    "long": "Primes of 96 to 384 bits",
    "shapes": "Polynomials of special shape",
}
SPECIALISTS = {
    "sweep": "Sweeps over primes",
    "decode": "Decoders",
    "curve": "Square roots on curves",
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
        return f"| {title} | {self.peer} {self.peer_time} | {self.our_time} | {ratio} |"


def duration(text: str) -> str:
    """The same time with three digits, in the unit that suits it."""
    number, unit = text.split()
    seconds = float(f"{float(number) * UNITS[unit]:.3g}")
    unit = next((unit for unit, size in UNITS.items() if seconds >= size), "ns")
    return f"{seconds / UNITS[unit]:.3g} {unit.replace('u', 'µ')}"


def read_results(path: Path) -> list[Result]:
    """The first peer on a line is the fastest."""
    matches = filter(None, map(LINE.match, path.read_text().splitlines()))
    names = {"flint": "FLINT", "ntl": "NTL", "pari": "PARI"}
    return [Result(m[1], names.get(m[2], m[2]), duration(m[3]), duration(m[4]), float(m[5])) for m in matches]


def grouped(results: list[Result], groups: dict[str, str]) -> dict[str, list[Result]]:
    """The rows under each title that has any."""
    rows = {title: [r for r in results if r.name.split()[0] == group] for group, title in groups.items()}
    return {title: found for title, found in rows.items() if found}


def geometric_mean(results: list[Result]) -> float:
    return math.exp(sum(math.log(r.ratio) for r in results) / len(results))


def tables(results: list[Result], groups: dict[str, str]) -> str:
    lines = []
    for title, rows in grouped(results, groups).items():
        lines += [f"### {title}", "", f"Geometric mean {geometric_mean(rows):.1f}×.", "", *HEADER]
        lines += [r.row(r.name.split(" ", 1)[1]) for r in rows] + [""]
    return "\n".join(lines)


def losses(results: list[Result]) -> str:
    behind = sum(r.ratio < 1 for r in results)
    return f"A peer is faster on {behind} of them." if behind else "No peer is faster on any of them."


def summary(results: list[Result], specialists: list[Result]) -> str:
    """Special shapes stay out of the headline, since their shortcuts would inflate it."""
    general = [r for r in results if not r.name.startswith("shapes")]
    closest = min(results, key=lambda r: r.ratio)
    lines = [
        f"On {len(general)} workloads with no special shape, this crate is {geometric_mean(general):.1f} times as fast as the",
        f"best of FLINT, NTL and PARI, as a geometric mean. {losses(general)}",
        f"On {len(specialists)} small jobs, it is {geometric_mean(specialists):.1f} times as fast as code written for just that job,",
        f"such as libsecp256k1, minisketch and Linux's BCH decoder. {losses(specialists)}",
        "",
        *HEADER,
        *(r.row(HEADLINES[r.name]) for r in results if r.name in HEADLINES),
        closest.row("the lowest ratio to those three: " + closest.name.split(" ", 1)[1]),
    ]
    return "\n".join(lines) + "\n"


def fill(page: Path, marker: str, text: str) -> None:
    """Replaces what stands between the lines `<!-- marker -->` and `<!-- /marker -->`."""
    before, _, after = re.split(f"<!-- /?{marker} -->\n", page.read_text())
    page.write_text(f"{before}<!-- {marker} -->\n{text}<!-- /{marker} -->\n{after}")


def chart(results: list[Result]) -> str:
    """One dot for each workload, on a logarithmic axis. Those past an end sit at that end."""
    top, groups = 1000, grouped(results, GROUPS)
    bottom = 40 + 50 * len(groups)

    def x(ratio: float) -> float:
        return round(290 + 435 * math.log(min(max(ratio, 0.5), top)) / math.log(top), 1)

    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 760 {bottom + 30}" font-family="sans-serif" font-size="14">']
    parts.append(f'<rect width="760" height="{bottom + 30}" fill="white"/>')
    parts.append('<text x="10" y="22" font-weight="bold">Times faster than the best of FLINT, NTL and PARI (one dot for each workload)</text>')
    for tick in (1, 2, 5, 10, 20, 50, 100, 200, top):
        parts.append(f'<path d="M{x(tick)} 40V{bottom}" stroke="{"#444" if tick == 1 else "#ddd"}"/>')
        parts.append(f'<text x="{x(tick)}" y="{bottom + 18}" text-anchor="middle">{"≥" * (tick == top)}{tick}×</text>')
    for row, (title, rows) in enumerate(groups.items()):
        y = 65 + 50 * row
        parts.append(f'<text x="10" y="{y + 5}">{title}</text>')
        for i, r in enumerate(rows):
            parts.append(f'<circle cx="{x(r.ratio)}" cy="{y + i % 5 * 6 - 12}" r="4.5" fill="#1f6fb2" opacity="0.65"/>')
    return "\n".join(parts + ["</svg>", ""])


def main() -> None:
    results, specialists = read_results(HERE / "results.txt"), read_results(HERE / "specialists/results.txt")
    (DOCS / "speed.svg").write_text(chart(results))
    fill(DOCS / "performance.md", "results", tables(results, GROUPS))
    fill(DOCS / "performance.md", "specialists", tables(specialists, SPECIALISTS))
    fill(DOCS.parent / "README.md", "results", summary(results, specialists))
    print(f"{len(results)} rows against FLINT, NTL and PARI, and {len(specialists)} against specialists")


if __name__ == "__main__":
    main()
