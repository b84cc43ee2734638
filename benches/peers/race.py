"""Times the library beside its peers."""

import argparse
import csv
import json
import math
import re
import subprocess
import sys
from pathlib import Path

import cases
from build import HERE, HOME, build_probe, digest

CASES = HOME / f"cases-{digest((HERE / 'cases.py').read_text())}"
PEERS = ["flint", "ntl", "pari"]
LEFT_OUT = 3
Row = dict[str, str]


def name(row: Row) -> str:
    return " ".join(row[key] for key in ("group", "job", "field", "shape", "degree", "mode") if row[key] != "-")


def case_file(row: Row, seed: str) -> Path:
    key = [row["job"], row["field"], row["shape"], row["degree"], row["count"], seed]
    path = CASES / "-".join(key)
    if not path.exists():
        text = cases.workload(row["job"], row["field"], row["shape"], int(row["degree"]), int(row["count"]), seed)
        path.write_text(text)
    return path


def expected_results(row: Row, path: Path) -> int:
    answers = [line.split("=")[1] for line in path.read_text().splitlines()[1:]]
    count = {"roots": lambda a: len(a.split()), "factor": lambda a: a.count(":")}.get(row["job"], int)
    return sum(map(count, answers))


def time_peer(peer: str, row: Row, path: Path, timeout: float) -> float | None:
    command = [HOME / "bin" / peer, path] + (["split"] if row["shape"] in ("split", "conjugates") else [])
    try:
        done = subprocess.run(command, capture_output=True, text=True, timeout=timeout, check=False)
    except subprocess.TimeoutExpired:
        return None
    if done.returncode == LEFT_OUT:
        return None
    if done.returncode or int(done.stdout.split()[1]) != expected_results(row, path):
        sys.exit(f"{peer} failed on {name(row)}: {done.stdout}{done.stderr}")
    return float(done.stdout.split()[0])


def time_probe(probe: Path, row: Row, path: Path, timeout: float) -> float | str:
    try:
        done = subprocess.run([probe, path, "time", row["mode"]], capture_output=True, text=True, timeout=timeout, check=False)
    except subprocess.TimeoutExpired:
        return "timed out"
    return "FAILED " + done.stderr.strip()[:300] if done.returncode else float(done.stdout)


def race(row: Row, probe: Path | None, args: argparse.Namespace) -> tuple[dict[str, float], float | str]:
    """Each program's best time over rounds that take turns, so that a noisy moment hits none alone."""
    path = case_file(row, args.seed)
    saved = path.with_name(path.name + ".json")
    reused = args.reuse and saved.exists()
    times: dict[str, float] = json.loads(saved.read_text()) if reused else {}
    peers = [] if reused else PEERS if args.all_peers else row["peers"].split(",")
    ours = math.inf
    for _ in range(args.rounds):
        for peer in peers:
            if seconds := time_peer(peer, row, path, args.timeout):
                times[peer] = min(seconds, times.get(peer, math.inf))
        if probe:
            result = time_probe(probe, row, path, args.timeout)
            if isinstance(result, str):
                return times, result
            ours = min(ours, result)
    saved.write_text(json.dumps(times))
    return times, ours


def show(seconds: float) -> str:
    scale, unit = next((s, u) for s, u in [(1, "s"), (1e-3, "ms"), (1e-6, "us"), (0, "ns")] if seconds >= s)
    return f"{seconds / (scale or 1e-9):.3g} {unit}"


def speed(args: argparse.Namespace) -> bool:
    with open(args.table) as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if re.search(args.pattern, name(row))]
    if not rows:
        sys.exit("no row matches")
    runs = [(case_file(row, args.seed), row["mode"]) for row in rows]
    probe = None if args.peers_only else build_probe(runs, args.backend, args.parallel)
    ratios = []
    for row in rows:
        times, ours = race(row, probe, args)
        line = f"{name(row):51} " + ", ".join(f"{peer} {show(times[peer])}" for peer in sorted(times, key=times.__getitem__))
        if probe:
            if isinstance(ours, str) or not times:
                line += f" | {ours if times else 'no peer finished'}"
            else:
                ratios.append(min(times.values()) / ours)
                line += f" | ours {show(ours)} | {ratios[-1]:.2f}x"
        print(line, flush=True)
    if ratios:
        mean = math.exp(sum(map(math.log, ratios)) / len(ratios))
        print(f"{len(ratios)} rows, geometric mean {mean:.2f}x, worst {min(ratios):.2f}x")
    return not probe or len(ratios) == len(rows)


def main() -> None:
    common = argparse.ArgumentParser(add_help=False)
    common.add_argument("--timeout", type=float, default=300, help="seconds for one program on one file")
    common.add_argument("--backend", choices=["best", "avx2", "portable"], default="best")
    parser = argparse.ArgumentParser(prog="run", description=__doc__)
    commands = parser.add_subparsers(required=True)
    timing = commands.add_parser("speed", parents=[common], help="time the rows of the workload table")
    timing.add_argument("pattern", nargs="?", default="", help="regular expression over row names")
    timing.add_argument("--table", default=HERE / "workloads.tsv")
    timing.add_argument("--seed", default="1", help="another seed gives other polynomials")
    timing.add_argument("--rounds", type=int, default=3)
    timing.add_argument("--reuse", action="store_true", help="take the peers' last times: for tuning, not for reporting")
    timing.add_argument("--all-peers", action="store_true", help="also run peers known to be far behind on a row")
    timing.add_argument("--peers-only", action="store_true")
    timing.add_argument("--parallel", action="store_true", help="build the library with its `parallel` feature")
    timing.set_defaults(command=speed)
    args = parser.parse_args()
    CASES.mkdir(parents=True, exist_ok=True)
    sys.exit(0 if args.command(args) else 1)


if __name__ == "__main__":
    main()
