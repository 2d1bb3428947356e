"""A Linux guest in QEMU. It has no network card, and runs on a virtual clock, so the host's load changes nothing."""

import lzma
import os
import shutil
import subprocess
import tarfile
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import takewhile
from pathlib import Path

from common.debian import Unpacked
from common.scenario import Scenario
from common.tools import LAB, require, run

QEMU = "-m 1500 -nic none -nographic -no-reboot -icount shift=0,sleep=off -drive file=disk,format=raw,if=virtio"
BOOT = "console=ttyS0 quiet panic=-1 mitigations=off tsc=reliable"
COMPILE = "-O2 -Wall -Wextra -Werror -D_GNU_SOURCE -static -pthread"
CASE_MB = 256  # of the guest's disk, for what one case leaves in /out
LONGEST_CASE_S = 3600  # of the host's time; a guest that takes longer has hung

# The commands that run a scenario, and leave its raw results in /out.
Script = Callable[[Scenario], list[str]]

# Makes a case of those results and says a few words on it, or refuses it with a ValueError.
Save = Callable[[Scenario, Path], str]


class Guest:
    def __init__(self, debian: Unpacked, work: Path) -> None:
        self.debian, self.work, self.root = debian, work, work / "root"
        self.qemu_options: list[str] = []
        self.never_halts = False
        self.start = ["mount -t proc p /proc", "mount -t sysfs s /sys", "mount -t devtmpfs d /dev"]
        for folder in ["bin", "usr/bin", "lib", "lib64", "proc", "sys", "dev", "out", "run", "tmp", "var"]:
            (self.root / folder).mkdir(parents=True)
        (self.root / "var/run").symlink_to("/run")
        shutil.copy(require("busybox"), self.root)
        self.load("virtio_pci virtio_blk tcp_veno tcp_vegas tcp_westwood tcp_bbr")

    def compile(self, *sources: str) -> None:
        for source in sources:
            run("gcc", *COMPILE.split(), "-I", LAB, "-o", self.root / "bin" / Path(source).stem, LAB / source, "-lm")

    def install(self, *programs: str) -> None:
        """Debian's, with their libraries. Call them by their paths in /bin: busybox prefers its own."""
        for program in programs:
            shutil.copy(self.debian.root / program, self.root / "bin")
            for library in self.debian.libraries(self.debian.root / program):
                shutil.copy(library, self.root / ("lib64" if "ld-linux" in library.name else "lib"))

    def load(self, modules: str, parameters: str = "") -> None:
        """The parameters are those of the last module."""
        files = self.debian.modules(modules)
        for module in files:
            name, data = module.name.removesuffix(".xz"), module.read_bytes()
            if not (self.root / name).exists():
                (self.root / name).write_bytes(lzma.decompress(data) if module.suffix == ".xz" else data)
                self.start.append(f"insmod /{name} {parameters if module == files[-1] else ''}")

    def record(self, scenarios: Sequence[Scenario], script: Script, save: Save, boot: str = "") -> int:
        """Boots once for all the scenarios, and returns how many were refused."""
        self.pack([script(scenario) for scenario in scenarios])
        refused = 0
        with self.running(boot, LONGEST_CASE_S * len(scenarios)) as console:
            for slot, scenario in enumerate(scenarios):
                began = time.monotonic()
                messages = "".join(takewhile(lambda line: "SAVED" not in line, console))
                try:
                    with self.results(slot) as raw:
                        summary = save(scenario, raw)
                except (OSError, ValueError, tarfile.TarError) as error:
                    summary = f"refused: {error}\nThe guest's last words:\n{messages[-800:]}"
                    refused += 1
                print(f"{scenario.name} ({time.monotonic() - began:.0f} s): {summary}", flush=True)
        return refused

    def pack(self, scripts: list[list[str]]) -> None:
        init = ["#!/busybox sh", "set -e", "/busybox --install -s /usr/bin", "export PATH=/bin:/usr/bin", *self.start]
        for slot, script in enumerate(scripts):
            (self.root / f"{slot}.sh").write_text("\n".join(script) + "\n")
            init += [
                f"sh /{slot}.sh && touch /out/complete",
                "[ ! -x /bin/ip ] || /bin/ip -all netns delete",
                "tar cf /out.tar -C /out .",
                f"dd if=/out.tar of=/dev/vda bs=1M seek={slot * CASE_MB} conv=fsync status=none",
                "rm -rf /out/* /out.tar",
                "echo SAVED",
            ]
        (self.root / "init").write_text("\n".join([*init, "reboot -f"]) + "\n")
        (self.root / "init").chmod(0o755)
        require("cpio")
        run("sh", "-c", "find . | cpio --quiet -o -H newc >../initrd", cwd=self.root)
        with (self.work / "disk").open("wb") as disk:
            disk.truncate(len(scripts) * CASE_MB << 20)

    @contextmanager
    def running(self, boot: str, seconds: float) -> Iterator[Iterator[str]]:
        """Gives the lines of the guest's console."""
        command = [require("qemu-system-x86_64"), *QEMU.split(), *self.qemu_options, "-initrd", "initrd"]
        command += ["-kernel", str(self.debian.image), "-append", f"{BOOT} {boot}"]
        with subprocess.Popen(
            command, cwd=self.work, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True, errors="replace"
        ) as qemu:
            assert qemu.stdout is not None
            watchdog = threading.Timer(seconds, qemu.kill)
            watchdog.start()
            try:
                if self.never_halts and qemu.stdout.readline():
                    quieten_main_thread(qemu.pid)
                yield qemu.stdout
            finally:
                watchdog.cancel()
                qemu.kill()

    @contextmanager
    def results(self, slot: int) -> Iterator[Path]:
        with (self.work / "disk").open("rb") as disk, tempfile.TemporaryDirectory() as raw:
            disk.seek(slot * CASE_MB << 20)
            with tarfile.open(fileobj=disk, mode="r|") as archive:
                archive.extractall(raw)
            if not Path(raw, "complete").exists():
                raise ValueError("the guest's script failed")
            yield Path(raw)


def quieten_main_thread(pid: int) -> None:
    """Each guest timer wakes QEMU's main thread for nothing. Behind the processor's thread it costs less."""
    core = {max(os.sched_getaffinity(0))}
    for thread in Path(f"/proc/{pid}/task").iterdir():
        os.sched_setaffinity(int(thread.name), core)
    os.sched_setscheduler(pid, os.SCHED_IDLE, os.sched_param(0))


@contextmanager
def new_guest(debian: Unpacked) -> Iterator[Guest]:
    with tempfile.TemporaryDirectory() as work:
        yield Guest(debian, Path(work))
