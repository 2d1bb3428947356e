"""Debian's kernels and programs for the guest. They are unpacked into a cache, and never installed."""

import os
import re
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

from common.tools import LabError, run

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "venotrace-lab"
PROGRAMS = (
    "iproute2 ethtool hostapd wpasupplicant iw libnl-3-200 libnl-genl-3-200 libnl-route-3-200 libpcsclite1"
    " libdbus-1-3 libmnl0 libbpf1 libelf1 libreadline8 libssl3 libsqlite3-0"
)


@dataclass(frozen=True)
class Unpacked:
    """A tree of Debian's files, with one kernel."""

    root: Path

    @property
    def image(self) -> Path:
        return next((self.root / "boot").glob("vmlinuz-*"))

    @property
    def version(self) -> str:
        return self.image.name.removeprefix("vmlinuz-")

    @property
    def headers(self) -> Path:
        return self.root / f"usr/src/linux-headers-{self.version}"

    def modules(self, names: str) -> list[Path]:
        """Their files, each after those that it needs."""
        listed = run("modprobe", "-d", self.root, "-S", self.version, "-a", "--show-depends", *names.split())
        return [Path(file) for file in dict.fromkeys(re.findall(r"^insmod (.+?\.ko\S*)", listed, re.MULTILINE))]

    def libraries(self, program: Path) -> list[Path]:
        """Those that were not unpacked are the host's."""
        folders = ":".join(f"{self.root}/{folder}/x86_64-linux-gnu" for folder in ["lib", "usr/lib"])
        listed = run("ldd", program, env={"LD_LIBRARY_PATH": folders})
        if missing := re.findall(r"(\S+) => not found", listed):
            raise LabError(f"{program.name} needs {', '.join(missing)}")
        return [Path(file) for file in re.findall(r"(/.+) \(0x", listed)]


def linux_6_1() -> Unpacked:
    """The kernel alone."""
    return unpack("6.1", with_tools=False)


def linux_6_12() -> Unpacked:
    """With its headers, and the programs for qdiscs and Wi-Fi."""
    return unpack("6.12", with_tools=True)


def newest(series: str) -> tuple[str, str]:
    """A version with headers, and its image's package. The signed image can lag behind the headers."""
    names = run("apt-cache", "pkgnames", "linux-").split()
    versions = re.findall(rf"linux-headers-({re.escape(series)}\.\d+\S*\d-amd64)\b", " ".join(names))
    for version in sorted(versions, key=lambda v: [int(n) for n in re.findall(r"\d+", v)], reverse=True):
        for image in f"linux-image-{version}", f"linux-image-{version}-unsigned":
            if image in names:
                return version, image
    raise LabError(f"apt knows no Linux {series} for amd64; the labs need Debian 12, after apt-get update")


def unpack(series: str, with_tools: bool) -> Unpacked:
    root = CACHE / series
    if root.exists():
        return Unpacked(root)
    version, image = newest(series)
    packages = [image]
    if with_tools:
        depends = run("apt-cache", "depends", f"linux-headers-{version}")
        packages += [f"linux-headers-{version}", *re.findall(r"Depends: (linux-(?:headers|kbuild)\S+)", depends)]
        packages += PROGRAMS.split()
    print(f"Unpacking Linux {version} into {root}", flush=True)
    CACHE.mkdir(parents=True, exist_ok=True)
    work = Path(tempfile.mkdtemp(dir=CACHE))
    try:
        run("apt-get", "-qq", "download", *packages, cwd=work)
        for package in sorted(work.glob("*.deb")):
            run("dpkg-deb", "-x", package, work)
            package.unlink()
        (work / "lib").mkdir(exist_ok=True)
        if not (work / "lib/modules").exists():
            (work / "lib/modules").symlink_to("../usr/lib/modules")
        run("depmod", "-b", work, version)
        if with_tools:
            makefile = Unpacked(work).headers / "Makefile"
            makefile.write_text(makefile.read_text().replace(" /usr/src", f" {root}/usr/src"))
        work.rename(root)
    finally:
        shutil.rmtree(work, ignore_errors=True)
    return Unpacked(root)
