"""Turns the guest's raw results into a labelled case, and sets the labels beside the kernel's counters.

Each transmission is followed from the sender to the receiver. A drop's mechanism gives its cause:

    wired_queue, ap_queue, station_queue   it entered that queue and never left        -> congestive
    ap_sleep_queue                         the same, while the station was dozing      -> congestive
    radio                                  the radio used up its attempts              -> random
    roam                                   it was bound for a link that had gone       -> random
    discarded                              it arrived too late for BlockAck reordering -> random
"""

from bisect import bisect_left, bisect_right
from collections import Counter
from pathlib import Path

from common.case import PORT, Drop, read_result, write_capture, write_facts, write_table
from common.pcap import Packet, read_capture
from common.scenario import Scenario
from wifi import logs


class Queue:
    """When each packet that passed it went in and came out."""

    def __init__(self, passages: list[tuple[float, float]]) -> None:
        self.passages = sorted(passages)
        self.exits = sorted(out for _, out in passages)

    def waiting(self, time: float) -> int:
        return bisect_left(self.passages, (time,)) - bisect_right(self.exits, time)

    def turn(self, entered: float) -> float:
        """A dropped packet's turn is that of the one before it."""
        return max(entered, self.passages[max(0, bisect_left(self.passages, (entered,)) - 1)][1])


class Journeys:
    """Where each transmission was seen on its way."""

    def __init__(self, run: Path, scenario: Scenario, sent: list[Packet], receiver: Path, stalls: list[logs.Stall]):
        self.upload, self.delay = bool(scenario.number("upload")), scenario.number("rtt_ms", 20) / 2000
        self.stalls, self.frames = stalls, logs.read_frames(run)
        left, wire, self.arrived = (
            {logs.key(packet): packet.time for packet in packets}
            for packets in [sent, logs.sent_in(run / "wire.pcap"), logs.sent_in(receiver)]
        )
        self.radio_in, self.wired_in = (left, wire) if self.upload else (wire, left)
        self.wired_out = self.arrived if self.upload else wire
        self.radio = Queue([(self.radio_in[k], f.finished) for k, f in self.frames.items() if k in self.radio_in])
        self.wired = Queue(
            [(self.wired_in[k] + self.delay, t) for k, t in self.wired_out.items() if k in self.wired_in]
        )

    def drop(self, key: logs.Key) -> tuple[str, int]:
        """Its mechanism, and the packets in that queue."""
        if key in self.wired_in and key not in self.wired_out:
            return "wired_queue", self.wired.waiting(self.wired_in[key] + self.delay)
        return self.radio_mechanism(key), self.radio.waiting(self.radio_in[key])

    def radio_mechanism(self, key: logs.Key) -> str:
        entered = self.radio_in[key]
        turn = self.radio.turn(entered)
        if any(
            s.kind in ("roam", "rejoin") and entered <= s.end + 0.01 and turn >= s.start - 0.01 for s in self.stalls
        ):
            return "roam"
        if frame := self.frames.get(key):
            return "discarded" if frame.arrived else "radio"
        if self.upload:
            return "station_queue"
        # mac80211 keeps a dozing station's newest 64 frames in a buffer of its own, outside fq_codel and its counters.
        dozing = any(s.kind in ("scan", "off_channel") and s.start < entered < s.end for s in self.stalls)
        return "ap_sleep_queue" if dozing else "ap_queue"


def find_drops(data: list[Packet], isn: int, start: float, journeys: Journeys) -> list[tuple[Drop, str]]:
    drops = []
    count: Counter[int] = Counter()
    for packet in data:
        count[packet.seq] += 1
        if logs.key(packet) not in journeys.arrived:
            mechanism, backlog = journeys.drop(logs.key(packet))
            time, seq = f"{packet.time - start:.6f}", (packet.seq - isn) % 2**32
            cause = "congestive" if "queue" in mechanism else "random"
            drops.append((Drop(time, PORT, seq, packet.length, count[packet.seq], cause, backlog), mechanism))
    return drops


def count_resends(data: list[Packet], isn: int) -> int:
    highest = resends = 0
    for packet in data:
        offset = (packet.seq - isn) % 2**32
        resends += offset < highest
        highest = max(highest, offset + packet.length)
    return resends


def write_case(raw: Path, case: Path, scenario: Scenario, quick: bool, source: str) -> str:
    run, upload = raw / f"{scenario.cc}-0", scenario.number("upload")
    results = {cc: read_result(raw / f"{cc}-0/result.json") for cc in scenario.senders(quick)}
    own = results[scenario.cc]
    sender, receiver = (run / f"{host}.pcap" for host in (["client", "server"] if upload else ["server", "client"]))
    start, sent = read_capture(sender).packets[0].time, logs.sent_in(sender)
    isn, data = next(packet.seq for packet in sent if packet.syn), [packet for packet in sent if packet.length]
    stalls = logs.read_stalls(run, scenario, start, start + own["duration_s"])
    journeys = Journeys(run, scenario, data, receiver, stalls)
    drops = find_drops(data, isn, start, journeys)

    frames = [frame for packet in data if (frame := journeys.frames.get(logs.key(packet)))]
    by, radio = Counter(mechanism for _, mechanism in drops), "station" if upload else "ap"
    resends, given_up = count_resends(data, isn), sum(not frame.acked for frame in frames)
    measured = {
        "transmissions": len(data),
        "retransmissions": resends,
        "drops": {cause: sum(drop.cause == cause for drop, _ in drops) for cause in ["congestive", "random"]},
        "drops_by_mechanism": dict(by),
        "mac_retries": sum(frame.attempts - 1 for frame in frames),
        "mac_gave_up": given_up,
        "mac_gave_up_but_arrived": sum(frame.arrived and not frame.acked for frame in frames),
    }
    # The kernel also counts other frames, and forgets a station that leaves.
    checks = {
        "retransmissions": [resends, own["retransmissions"]],
        "wired_queue": [by["wired_queue"], logs.growth(run, "qdisc", logs.WIRED_DROPS)],
        "fq_codel": [by[f"{radio}_queue"], logs.growth(run, radio, logs.CODEL_DROPS)],
        "mac_gave_up": [given_up, logs.growth(run, radio, logs.GIVEN_UP)],
    }
    facts = {
        **scenario.keys,
        **own,
        "measured": measured,
        "ours_and_kernels": checks,
        "sender_capture_start": round(start, 6),
        "stalls": [
            {"start_s": round(a - start, 4), "length_s": round(b - a, 4), "kind": kind} for a, b, kind in stalls
        ],
        "what_if": results,
    }
    if not quick:
        facts["repeat"] = read_result(raw / f"{scenario.cc}-1/result.json")

    for name, pcap in {"sender": sender, "receiver": receiver, "air": run / "air.pcap"}.items():
        write_capture(case / f"{name}.pcap.gz", pcap.read_bytes())
    write_table(case / "drops.csv", [*Drop._fields, "mechanism"], [(*drop, mechanism) for drop, mechanism in drops])
    write_facts(case, source, facts)
    differing = {what: pair for what, pair in checks.items() if pair[0] != pair[1]}
    return (
        f"{own['goodput_bps'] / 1e6:.1f} Mbit/s, drops {dict(by)}, {len(stalls)} stalls, unlike the kernel {differing}"
    )
