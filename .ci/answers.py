"""Checks the answers and notations of other systems: `answers.py CHECKER`, from the root.

CHECKER is the folder of the program that does so. Each of its commands would compile a probe for
just the fields that it meets, so this compiles one probe for all of them.
"""

import csv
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


def main() -> None:
    checker.CASES.mkdir(parents=True, exist_ok=True)
    files = sorted(KNOWN.glob("*.txt")) + [edge_cases(part) for part in ("core", "factor", "fields", "shapes")]
    runs = [(path, mode) for path in files for mode in MODES] + [(fields_of_notations(), "const")]
    probe = checker.build_probe(runs, "best")
    vars(checker)["build_probe"] = lambda *_: probe

    options = {"backend": "best", "timeout": 300}
    passed = [checker.check(Namespace(files=files, modes=MODES, **options))]
    for table in NOTATIONS:
        print(table.name)
        passed.append(checker.check_notations(Namespace(table=table, **options)))
    sys.exit(0 if all(passed) else 1)


if __name__ == "__main__":
    main()
