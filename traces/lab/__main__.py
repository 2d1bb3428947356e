"""Records labelled captures of real Linux TCP, and measures venotrace on them. README.md beside this file has more."""

import argparse
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import linux.record
import linux.scenarios
import modern.record
import modern.scenarios
import wifi.record
import wifi.scenarios
from common.scenario import Scenario, read_scenarios
from common.tools import LAB, LabError, require

PROJECT = LAB.parent.parent


class Lab(NamedTuple):
    draw: Callable[[int], list[Scenario]]
    record: Callable[[list[Scenario], Path, bool], int]
    views: str  # the captures from which the what-if is judged; none if the cases have no labels


LABS = {
    "linux": Lab(linux.scenarios.draw, linux.record.record, "sender,receiver"),
    "modern": Lab(modern.scenarios.draw, modern.record.record, "sender,receiver"),
    "wifi": Lab(wifi.scenarios.draw, wifi.record.record, "sender,receiver,air"),
    "encrypted": Lab(wifi.scenarios.draw_encrypted, wifi.record.record, ""),
}


def evaluate(main_class: str, arguments: str) -> None:
    """Runs an evaluation of src/test, from the project's root."""
    print(f"\n{main_class}\n", flush=True)
    command = ["mvn", "-q", "-B", "-Pevaluate", "test", f"-Devaluate={main_class} {arguments}"]
    subprocess.run(command, cwd=PROJECT, check=True)


def accuracy(name: str, seed: int, quick: bool, only: list[str] | None) -> int:
    """Cases that an earlier run recorded are kept, so a run that was interrupted goes on where it stopped."""
    require("mvn")
    lab = LABS[name]
    folder = Path("target", "lab", f"{name}-{seed}{'-quick' if quick else ''}")
    scenarios = lab.draw(seed)
    if unknown := set(only or []) - {scenario.name for scenario in scenarios}:
        raise LabError(f"seed {seed} has no case {min(unknown)}; it has {', '.join(s.name for s in scenarios)}")
    wanted = [scenario for scenario in scenarios if only is None or scenario.name in only]
    missing = [scenario for scenario in wanted if not (PROJECT / folder / scenario.name / "case.json").exists()]
    print(f"Recording {len(missing)} of {len(wanted)} cases into {PROJECT / folder}", flush=True)
    refused = lab.record(missing, PROJECT / folder, quick) if missing else 0
    if refused == len(wanted):
        raise LabError("no case was recorded")
    evaluate("cause.CauseEvaluation", str(folder))
    if name == "wifi":
        evaluate("cause.WifiEvaluation", str(folder))
    if not quick:
        evaluate("replay.WhatIfEvaluation", f"{lab.views} {folder}")
    return refused


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(prog="python3 traces/lab", description=__doc__)
    commands = top.add_subparsers(dest="command", required=True)
    measure = commands.add_parser("accuracy", help="record a seed's cases, and print venotrace's accuracy on them")
    measure.add_argument("lab", choices=[name for name, lab in LABS.items() if lab.views])
    measure.add_argument("seed", type=int)
    measure.add_argument("--only", nargs="+", metavar="CASE", help="record just these cases")
    draw = commands.add_parser("scenarios", help="print a seed's scenarios, one on each line")
    draw.add_argument("lab", choices=LABS)
    draw.add_argument("seed", type=int)
    record = commands.add_parser("record", help="record the scenarios of a file")
    record.add_argument("lab", choices=LABS)
    record.add_argument("scenarios", type=Path)
    record.add_argument("folder", type=Path)
    for command in measure, record:
        command.add_argument("--quick", action="store_true", help="run only the captured sender: no true what-if")
    return top


def main() -> int:
    given = parser().parse_args()
    lab = LABS[given.lab]
    try:
        if given.command == "scenarios":
            print(*lab.draw(given.seed), sep="\n")
            return 0
        if given.command == "record":
            refused = lab.record(read_scenarios(given.scenarios), given.folder, given.quick)
        else:
            refused = accuracy(given.lab, given.seed, given.quick, given.only)
        if refused:
            raise LabError(f"{refused} of the cases were refused")
    except BrokenPipeError:
        return 141
    except (LabError, OSError, subprocess.CalledProcessError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
