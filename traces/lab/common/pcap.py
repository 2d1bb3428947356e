"""Reads the guest's own captures: little-endian pcap of TCP over IPv4 without options, in Ethernet frames."""

import struct
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

FILE_HEADER, RECORD_HEADER = 24, 16
SYN = 2


class Packet(NamedTuple):
    micros: int
    src: int  # ports
    dst: int
    seq: int
    ip_id: int
    options: bytes  # the first few of TCP's, which hold a data segment's timestamp
    length: int  # of the payload
    syn: bool
    record: bytes

    @property
    def time(self) -> float:
        return self.micros / 1e6


class Capture(NamedTuple):
    header: bytes
    packets: list[Packet]

    def in_time_order(self, packets: Iterable[Packet] | None = None) -> bytes:
        """The file, or one with just these of its packets."""
        ordered = sorted(self.packets if packets is None else packets, key=lambda packet: packet.micros)
        return self.header + b"".join(packet.record for packet in ordered)


def read_capture(path: Path) -> Capture:
    data, at, packets = path.read_bytes(), FILE_HEADER, []
    while at < len(data):
        seconds, micros, kept = struct.unpack_from("<3I", data, at)
        record = data[at : at + RECORD_HEADER + kept]
        total, ip_id, src, dst, seq, offset, flags = struct.unpack_from(">32xHH14xHHI4xBB", record)
        length = total - 20 - (offset >> 4) * 4
        time = seconds * 10**6 + micros
        packets.append(Packet(time, src, dst, seq, ip_id, record[70:78], length, bool(flags & SYN), record))
        at += len(record)
    return Capture(data[:FILE_HEADER], packets)
