"""Finds each drop as the packet that entered a router and never left it, and holds the totals against the kernel's."""

import json
from bisect import bisect_left, bisect_right
from collections import Counter
from itertools import pairwise
from pathlib import Path

from common.case import PORT, Drop, Result
from common.pcap import Packet, read_capture
from modern.network import Settings, hops

MSS, HEADERS = 1448, 66

Identity = tuple[int, int, int, bytes, int]
Figures = dict[str, object]


def identity(packet: Packet) -> Identity:
    return packet.src, packet.seq, packet.ip_id, packet.options, packet.length


def agree(what: str, found: int, counted: int) -> None:
    if found != counted:
        raise ValueError(f"{what}: {found} in the captures, {counted} by the kernel's count")


class Bottleneck:
    """When the packets that passed it entered and left."""

    def __init__(self, arrivals: list[Packet], departures: list[Packet]) -> None:
        passed = {identity(packet) for packet in departures}
        self.departures = departures
        self.entered = {identity(packet): packet.micros for packet in arrivals if identity(packet) in passed}
        self.entries = sorted(self.entered.values())
        self.exits = sorted(packet.micros for packet in departures)

    def queued(self, micros: int) -> int:
        return max(0, bisect_right(self.entries, micros) - bisect_left(self.exits, micros))

    def figures(self) -> Figures:
        """What it really did: its rate while packets waited, and for how much of the time they did.

        Bursts are counted, so the rate comes out above the link's if the waits are short, and far above a policer's.
        """
        bits = micros = 0
        for earlier, later in pairwise(self.departures):
            if self.entered[identity(later)] < earlier.micros:
                bits += (earlier.length + HEADERS) * 8
                micros += later.micros - earlier.micros
        return {
            "backlogged_mbps": round(bits / micros, 1) if micros else None,
            "backlogged_share": round(micros / (self.departures[-1].micros - self.departures[0].micros), 3),
        }


def find_drops(raw: Path, keys: Settings, ports: range, start: int) -> tuple[list[Drop], Counter[int], Figures]:
    """Also returns each port's segments on the wire, and the bottleneck's figures."""
    causes = hops(keys)
    left = {node: read_capture(raw / f"{node}.pcap").packets for node in causes}  # ACKs go back by another link
    wire = left["nic"]
    agree("longest packet on the wire", max(p.length for p in wire), MSS)
    fate: dict[Identity, str] = {}
    for before, node in pairwise(causes):
        passed = {identity(p) for p in left[node]}
        lost = [p for p in left[before] if identity(p) not in passed]
        agree(f"drops at {node}", len(lost), max(q["drops"] for q in json.loads((raw / f"{node}.json").read_text())))
        fate |= {identity(p): causes[node] for p in lost}
    neck = Bottleneck(left.get("early", wire), left["neck"])

    first = {p.src: p.seq for p in wire if p.syn}
    data = [p for p in wire if p.src in ports and p.length]
    sent: Counter[tuple[int, int]] = Counter()
    drops = []
    for p in data:
        seq = (p.seq - first[p.src]) % 2**32
        sent[p.src, seq] += 1
        if cause := fate.get(identity(p)):
            time = f"{(p.micros - start) / 1e6:.6f}"
            drops.append(Drop(time, p.src, seq, p.length, sent[p.src, seq], cause, neck.queued(p.micros)))
    return drops, Counter(p.src for p in data), neck.figures()


def label(raw: Path, keys: Settings, flows: list[Result]) -> tuple[list[Drop], dict[str, bytes], Figures]:
    """Returns the streams' drops, the two ends' pcaps, and figures about the captures."""
    ports = range(PORT, PORT + keys.streams)
    figures: Figures = {}
    pcaps, ends = {}, {}
    for end in ["sender", "receiver"]:
        capture = read_capture(raw / f"{end}.pcap")
        ends[end] = [p for p in capture.packets if p.src in ports or p.dst in ports]
        pcaps[end] = capture.in_time_order(ends[end])
        sizes = [p.length for p in ends[end] if p.src == PORT and p.length]
        figures[f"{end}_share_in_giants"] = round(sum(n for n in sizes if n > MSS) / sum(sizes), 3)

    drops, segments, link = find_drops(raw, keys, ports, min(p.micros for p in ends["sender"]))
    for port, flow in zip(ports, flows, strict=True):
        agree(f"segments of {port}", segments[port], flow["data_segments"])
        payload = {end: sum(p.length for p in packets if p.src == port) for end, packets in ends.items()}
        dropped = [drop.length for drop in drops if drop.src_port == port]
        agree(f"bytes lost by {port}", payload["sender"] - payload["receiver"], sum(dropped))
        if len(dropped) > flow["retransmissions"] + flow["retransmissions"] // 20:
            raise ValueError(f"{port}: {len(dropped)} drops, but {flow['retransmissions']} retransmissions")
    return drops, pcaps, figures | link | {"drops": dict(Counter(d.cause for d in drops if d.src_port == PORT))}
