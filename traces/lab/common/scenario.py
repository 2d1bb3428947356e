"""A scenario is a line of text: `name key=value...`."""

import json
import re
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from common.tools import LabError

Value = int | float | str
Keys = dict[str, Value]

MB = 1_000_000
SENDERS = ["reno", "veno", "cubic", "vegas", "westwood", "bbr"]

# Names and values become folders and words of the guest's shell.
WORD = r"\w[\w.+-]*"


@dataclass(frozen=True)
class Scenario:
    name: str
    keys: Keys

    def __str__(self) -> str:
        return f"{self.name} {self.assignments()}"

    @property
    def cc(self) -> str:
        """The sender that is captured."""
        return self.text("cc")

    def text(self, key: str, fallback: str = "") -> str:
        return str(self.keys.get(key, fallback))

    def number(self, key: str, fallback: float = 0) -> float:
        return float(self.keys.get(key, fallback))

    def assignments(self) -> str:
        return " ".join(f"{key}={value}" for key, value in self.keys.items())

    def senders(self, quick: bool) -> list[str]:
        """Those that run on the scenario's path."""
        return [self.cc] if quick else SENDERS

    def allow_only(self, known: Collection[str]) -> None:
        if unknown := sorted(self.keys.keys() - set(known)):
            raise LabError(f"{self.name}: unknown keys {', '.join(unknown)}")


def parse_value(text: str) -> Value:
    try:
        number: float = json.loads(text) if text[0].isdigit() else float(text)
    except ValueError:
        return text
    return number


def parse_scenario(line: str) -> Scenario:
    name, *words = line.split()
    if not re.fullmatch(WORD, name) or not all(re.fullmatch(rf"\w+=-?{WORD}", word) for word in words):
        raise LabError(f"not `name key=value...`: {line}")
    scenario = Scenario(name, {key: parse_value(text) for key, text in (word.split("=") for word in words)})
    if scenario.cc not in SENDERS:
        raise LabError(f"{name}: cc must be one of {', '.join(SENDERS)}")
    return scenario


def read_scenarios(file: Path) -> list[Scenario]:
    return [parse_scenario(line) for line in file.read_text().splitlines() if line.strip() and line[0] != "#"]
