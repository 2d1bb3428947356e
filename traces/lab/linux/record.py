"""Runs path.c once for each sender. The path itself logs the drops."""

import shutil
from pathlib import Path

from common.case import read_result, write_capture, write_facts
from common.debian import linux_6_1
from common.guest import new_guest
from common.pcap import read_capture
from common.scenario import Scenario

KEYS = (
    "cc seed bytes mbps rtt_ms buffer loss burst retry vary cross ack_loss reorder sack timestamps rcvbuf chunk"
    " period_s rival"
)


def record(scenarios: list[Scenario], out: Path, quick: bool) -> int:
    for scenario in scenarios:
        scenario.allow_only(KEYS.split())
    debian = linux_6_1()

    def script(scenario: Scenario) -> list[str]:
        runs = [f"cc={cc} capture={int(cc == scenario.cc)} path >{cc}.json" for cc in scenario.senders(quick)]
        return ["set -e", "cd /out", f"export {scenario.assignments()}", *runs]

    def save(scenario: Scenario, raw: Path) -> str:
        case = out / scenario.name
        results = {cc: read_result(raw / f"{cc}.json") for cc in scenario.senders(quick)}
        for point in ["sender", "mid", "receiver"]:
            write_capture(case / f"{point}.pcap.gz", read_capture(raw / f"{point}.pcap").in_time_order())
        for table in ["drops.csv", "kernel.csv"]:
            shutil.copy(raw / table, case)
        write_facts(case, f"Linux {debian.version}", {**scenario.keys, **results[scenario.cc], "what_if": results})
        return f"{results[scenario.cc]['goodput_bps'] / 1e6:.1f} Mbit/s"

    with new_guest(debian) as guest:
        guest.load("tun")
        guest.compile("linux/path.c")
        return guest.record(scenarios, script, save)
