"""Runs every sender on the same path and loss pattern, and labels the captured one's drops."""

import json
import shutil
from dataclasses import asdict
from pathlib import Path

from common.case import PORT, Drop, Result, write_capture, write_facts, write_table
from common.debian import linux_6_12
from common.guest import new_guest
from common.scenario import Scenario
from modern import labels, network

MODULES = "veth sch_netem sch_htb sch_tbf sch_prio sch_fq sch_fq_codel sch_cake sch_pie sch_red cls_matchall act_police"
BOOT = "init_on_alloc=0 ipv6.disable=1 cgroup_disable=memory lsm=capability"

# QEMU counts a nanosecond for an instruction, and so slow a processor cannot keep a 400 Mbit/s link busy. Told that its
# cycle counter is faster, and with no ACPI timer to say otherwise, the guest gets more instructions in its nanosecond.
FASTER = " acpi=off no_timer_check tsc_early_khz={}000000"


def commands(scenario: Scenario, senders: list[str]) -> list[str]:
    keys = network.Settings.of(scenario)
    script = ["set -e", *network.build(keys)]
    for run in range(keys.runs):
        for cc in senders:
            script += network.transfer(keys, cc, f"{cc}-{run}", capture=run == 0 and cc == keys.cc)
    return script


def write_case(raw: Path, case: Path, keys: network.Settings, senders: list[str], source: str) -> str:
    def flows(cc: str, run: int = 0) -> list[Result]:
        return [json.loads(line) for line in (raw / f"{cc}-{run}.flows").read_text().splitlines()]

    drops, pcaps, figures = labels.label(raw, keys, flows(keys.cc))
    results = {cc: flows(cc)[0] for cc in senders}
    for cc, result in results.items():
        if keys.streams > 1:
            result["streams_bps"] = [flow["goodput_bps"] for flow in flows(cc)]
        if keys.runs > 1:
            result["runs_bps"] = [flows(cc, run)[0]["goodput_bps"] for run in range(keys.runs)]
    for end, pcap in pcaps.items():
        write_capture(case / f"{end}.pcap.gz", pcap)
    write_table(case / "drops.csv", Drop._fields, [drop for drop in drops if drop.src_port == PORT])
    if keys.streams > 1:
        write_table(case / "other-drops.csv", Drop._fields, [drop for drop in drops if drop.src_port != PORT])
    shutil.copy(raw / "kernel.csv", case)
    write_facts(case, source, {**asdict(keys), **results[keys.cc], **figures, "what_if": results})
    return f"{results[keys.cc]['goodput_bps'] / 1e6:.1f} Mbit/s, drops {figures['drops']}"


def record(scenarios: list[Scenario], out: Path, quick: bool) -> int:
    by_speed: dict[int, list[Scenario]] = {}
    for scenario in scenarios:
        by_speed.setdefault(network.Settings.of(scenario).cpu_ghz, []).append(scenario)
    debian = linux_6_12()

    def script(scenario: Scenario) -> list[str]:
        return commands(scenario, scenario.senders(quick))

    def save(scenario: Scenario, raw: Path) -> str:
        keys = network.Settings.of(scenario)
        return write_case(raw, out / scenario.name, keys, scenario.senders(quick), f"Linux {debian.version}")

    with new_guest(debian) as guest:
        guest.never_halts = True
        guest.load(MODULES)
        guest.install("bin/ip", "sbin/tc", "sbin/ethtool")
        guest.compile("modern/transfer.c", "modern/netem.c")
        guest.start.append("sysctl -qw net.core.netdev_max_backlog=100000")
        return sum(
            guest.record(some, script, save, BOOT + (FASTER.format(ghz) if ghz > 1 else ""))
            for ghz, some in by_speed.items()
        )
