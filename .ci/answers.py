"""Checks the answers and notations of other systems: `answers.py CHECKER FEATURES`, from the root.

CHECKER is the folder of the program that does so. Each of its commands would compile the library
again, with a probe for just the fields that it meets. This compiles one probe for all of them, as an
example that links to the library that the tests were built with, which has these FEATURES.
"""

import csv
import re
import shutil
import subprocess
import sys
from argparse import Namespace
from importlib import import_module
from pathlib import Path

FOLDER = Path(sys.argv[1]).resolve()
KNOWN = FOLDER.parent / "known-answers"
MODES = ["const", "runtime"]
NOTATIONS = [KNOWN / f"notations{name}.tsv" for name in ("", "-generators", "-equations")]

sys.path.insert(0, str(FOLDER))
checker = import_module(FOLDER.name)
build = import_module("build")


def edge_cases(part: str) -> Path:
    path: Path = checker.CASES / f"edges-{part}-1"
    if not path.exists():
        path.write_text(checker.edges.edge_cases(part, "1"))
    return path


def fields_of_notations() -> Path:
    """A case file that has no cases, and only names the fields."""
    names: set[str] = set()
    for table in NOTATIONS:
        with open(table, encoding="utf-8") as rows:
            names |= {row["field"] for row in csv.DictReader(rows, delimiter="\t", quoting=csv.QUOTE_NONE)}
    headers = (checker.cases.Ring(*checker.cases.field(name)).header("parse") for name in sorted(names))
    path: Path = checker.CASES / "fields-of-notations"
    path.write_text("\n".join(headers) + "\n")
    return path


def build_probe(files: list[Path]) -> Path:
    """The checker's probe, with a match arm for each field of these case files, in each mode."""
    arms: set[str] = set()
    for path in files:
        for p, modulus in re.findall(r"^case \w+ (\d+)(.*)", path.read_text(), re.MULTILINE):
            length = len(modulus.split())
            for runtime in (False, True):
                field = build.field_expression(int(p), length, runtime)
                arms.add(f'("{p}", {length}, {str(runtime).lower()}) => run({field}, case),')
    source = (FOLDER / "probe/src/main.rs").read_text().replace("// FIELDS", "\n".join(sorted(arms)))
    guest = Path("examples/probe")
    guest.mkdir(exist_ok=True)
    try:
        (guest / "main.rs").write_text(source)
        flags = ["--cfg", 'feature="factor"', "--allow", "warnings", "-C", "opt-level=0"]
        subprocess.run(["cargo", "rustc", "--features", sys.argv[2], "--example", "probe", "--", *flags], check=True)
    finally:
        shutil.rmtree(guest)
    return Path("target/debug/examples/probe")


def main() -> None:
    checker.CASES.mkdir(parents=True, exist_ok=True)
    files = sorted(KNOWN.glob("*.txt")) + [edge_cases(part) for part in ("core", "factor", "fields", "shapes")]
    probe = build_probe([*files, fields_of_notations()])
    vars(checker)["build_probe"] = lambda *_: probe

    options = {"backend": "best", "timeout": 300}
    passed = [checker.check(Namespace(files=files, modes=MODES, **options))]
    for table in NOTATIONS:
        print(table.name)
        passed.append(checker.check_notations(Namespace(table=table, **options)))
    sys.exit(0 if all(passed) else 1)


if __name__ == "__main__":
    main()
