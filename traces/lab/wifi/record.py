"""Runs every sender on the same channel. The captured one runs again with other luck, to show what chance does."""

import shutil
from pathlib import Path

from common.debian import linux_6_12
from common.guest import Guest, new_guest
from common.scenario import SENDERS, Scenario
from common.tools import LAB, run
from wifi.encrypted import write_encrypted
from wifi.labels import write_case
from wifi.scenarios import KEYS

CASES_PER_BOOT = 6
MODULES = "veth bridge sch_netem sch_tbf ctr ccm gcm cmac ghash-generic"
PROGRAMS = ["usr/sbin/hostapd", "sbin/wpa_supplicant", "sbin/wpa_cli", "sbin/iw", "bin/ip", "sbin/tc"]
RC4 = "usr/lib/x86_64-linux-gnu/ossl-modules"  # for TKIP
BOOT = "ipv6.disable=1 init_on_alloc=0 cryptomgr.notests nokaslr"


def add_driver(guest: Guest) -> None:
    folder = guest.work / "driver"
    folder.mkdir()
    shutil.copy(LAB / "wifi/driver.c", folder)
    (folder / "Kbuild").write_text("obj-m := driver.o\nccflags-y := -Werror\n")
    run("make", "-s", "-C", guest.debian.headers, f"M={folder}", "CONFIG_DEBUG_INFO_BTF_MODULES=", "modules")
    shutil.copy(folder / "driver.ko", guest.root)
    guest.start.append("insmod /driver.ko")


def record(scenarios: list[Scenario], out: Path, quick: bool) -> int:
    for scenario in scenarios:
        scenario.allow_only(KEYS.split())
    debian = linux_6_12()  # Before 6.2, hwsim's frames bypass mac80211's fq_codel.

    def script(scenario: Scenario) -> list[str]:
        others = [] if quick or "security" in scenario.keys else [f"{cc}-{int(cc == scenario.cc)}" for cc in SENDERS]
        return [f"export {scenario.assignments()}", f"sh /guest.sh {' '.join(others)}"]

    def save(scenario: Scenario, raw: Path) -> str:
        if "security" in scenario.keys:
            return write_encrypted(raw, out, scenario)
        return write_case(raw, out / scenario.name, scenario, quick, f"Linux {debian.version}, mac80211_hwsim")

    with new_guest(debian) as guest:
        guest.qemu_options = ["-cpu", "qemu64,+rdrand", "-rtc", "base=2026-01-01,clock=vm"]
        guest.load(MODULES)
        guest.load("mac80211_hwsim", "radios=4 support_p2p_device=0")
        add_driver(guest)
        guest.install(*PROGRAMS)
        guest.compile("wifi/medium.c", "wifi/transfer.c")
        shutil.copy(LAB / "wifi/guest.sh", guest.root)
        shutil.copytree(debian.root / RC4, guest.root / RC4)
        batches = [scenarios[at : at + CASES_PER_BOOT] for at in range(0, len(scenarios), CASES_PER_BOOT)]
        return sum(guest.record(batch, script, save, BOOT) for batch in batches)
