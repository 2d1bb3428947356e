"""Writes the files of a labelled case. ../README.md says what they hold."""

import csv
import gzip
import json
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

PORT = 5001

# A sender's results, as the guest's programs print them.
Result = dict[str, Any]


class Drop(NamedTuple):
    """A row of drops.csv."""

    time_s: str
    src_port: int
    seq: int
    length: int
    transmission: int
    cause: str
    queue_packets: int


def read_result(file: Path) -> Result:
    result: Result = json.loads(file.read_text())
    return result


def write_capture(file: Path, pcap: bytes) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(gzip.compress(pcap, mtime=0))


def write_table(file: Path, columns: Iterable[str], rows: Iterable[Sequence[object]]) -> None:
    with file.open("w", newline="") as out:
        csv.writer(out, lineterminator="\n").writerows([list(columns), *rows])


def write_facts(case: Path, source: str, facts: Mapping[str, object]) -> None:
    """case.json comes last: a case that has it is whole."""
    (case / "case.json").write_text(json.dumps({"source": source, "src_port": PORT, **facts}, indent=1) + "\n")
