"""Reads what guest.sh leaves of one run: captures, the medium's logs and the kernel's counters."""

import csv
import math
import re
from pathlib import Path
from typing import NamedTuple

from common.case import PORT
from common.pcap import Packet, read_capture
from common.scenario import Scenario

# What tells one transmission from all others: its IP identification and sequence number.
Key = tuple[int, int]

WIRED_DROPS = r"netem.*\n.*dropped (\d+)"
CODEL_DROPS = r"TXQs:\n.*\n\s*0(?:\s+\d+){3}\s+(\d+)"
GIVEN_UP = r"MSDU:\n.*\n\s*0(?:\s+\d+){3}\s+(\d+)"


class Frame(NamedTuple):
    taken: float
    finished: float
    attempts: int
    arrived: bool
    acked: bool


class Stall(NamedTuple):
    """A time when the station could not be reached."""

    start: float
    end: float
    kind: str


def key(packet: Packet) -> Key:
    return packet.ip_id, packet.seq


def sent_in(pcap: Path) -> list[Packet]:
    """The sender's packets."""
    return [packet for packet in read_capture(pcap).packets if packet.src == PORT]


def rows(path: Path) -> list[list[str]]:
    return list(csv.reader(path.read_text().splitlines()))


def read_frames(run: Path) -> dict[Key, Frame]:
    return {
        (int(ip_id), int(seq)): Frame(float(taken), float(finished), int(attempts), arrived == "1", acked == "1")
        for ip_id, seq, taken, finished, attempts, arrived, acked in rows(run / "frames.csv")
    }


def growth(run: Path, name: str, pattern: str) -> int:
    """How much the numbers that match grew during the transfer."""
    before, after = (
        sum(map(int, re.findall(pattern, (run / f"{name}.{when}").read_text()))) for when in ["before", "after"]
    )
    return after - before


def read_stalls(run: Path, scenario: Scenario, start: float, end: float) -> list[Stall]:
    found = []
    began: dict[str, float] = {}
    arrivals = [packet.time for packet in sent_in(run / "client.pcap")]
    action = scenario.text("action")
    for time, what in ((float(t), what) for t, what in rows(run / "events.csv")):
        if what == "dozes":
            began[what] = time
        elif what == "leaves":  # It stops listening some milliseconds before it says anything.
            began.setdefault(what, max((t for t in arrivals if time - 0.1 < t < time), default=time))
        elif what == "wakes" and "dozes" in began:
            found.append(Stall(began.pop("dozes"), time, {"scan": "scan", "away": "off_channel"}.get(action, "doze")))
        elif what == "joined" and "leaves" in began:
            found.append(Stall(began.pop("leaves"), time, action or "rejoin"))
    outage = round(start) + scenario.number("outage_at_s", math.inf)
    while outage < end:
        found.append(Stall(outage, outage + scenario.number("outage_s"), "outage"))
        outage += scenario.number("outage_every_s", math.inf)
    return sorted(stall for stall in found if start < stall.start < end)
