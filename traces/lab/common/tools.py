"""Runs the host's programs."""

import os
import shutil
import subprocess
from pathlib import Path

LAB = Path(__file__).resolve().parent.parent

# The Debian package of each program that is not named after its own.
PACKAGES = {
    "qemu-system-x86_64": "qemu-system-x86",
    "busybox": "busybox-static",
    "depmod": "kmod",
    "modprobe": "kmod",
    "apt-get": "apt",
    "apt-cache": "apt",
    "mvn": "maven",
}


class LabError(Exception):
    """A fault whose message is written for the user."""


def require(program: str) -> str:
    """The program's path. An ordinary user's PATH lacks the sbin folders."""
    found = shutil.which(program, path=f"{os.environ.get('PATH', os.defpath)}:/usr/sbin:/sbin")
    if found is None:
        raise LabError(f"{program} not found; install Debian's {PACKAGES.get(program, program)}")
    return found


def run(program: str, *arguments: str | Path, cwd: Path | None = None, env: dict[str, str] | None = None) -> str:
    """Returns what it printed."""
    command = [require(program), *arguments]
    environment = os.environ | {"LC_ALL": "C"} | (env or {})
    return subprocess.run(command, check=True, cwd=cwd, env=environment, stdout=subprocess.PIPE, text=True).stdout
