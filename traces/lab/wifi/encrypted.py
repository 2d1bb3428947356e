"""An encrypted air capture, and its row of manifest.csv. Keys are spelled as in Wireshark's 80211_keys file."""

import csv
import re
import shutil
import subprocess
from pathlib import Path

from common.case import PORT, read_result, write_capture, write_table
from common.scenario import Scenario
from wifi import logs

PASSPHRASE_AND_SSID = "correct-horse:lab"  # as in guest.sh


def logged_keys(log: str, name: str) -> list[str]:
    found = re.findall(rf"{name} - hexdump\(len=\d+\): ([0-9a-f ]+)", log)
    return list(dict.fromkeys(key.replace(" ", "") for key in found))


def tshark_segments(pcap: Path, keys: list[str]) -> int | None:
    """How many of the flow's data frames tshark can read with these keys."""
    if not keys or not shutil.which("tshark"):
        return None
    command = ["tshark", "-r", str(pcap), "-Y", f"tcp.srcport=={PORT} && tcp.len>0", "-Tfields", "-eframe.number"]
    command += [f"-ouat:80211_keys:{key}" for key in keys]
    return len(subprocess.run(command, capture_output=True, text=True, check=False).stdout.split())


def write_encrypted(raw: Path, out: Path, scenario: Scenario) -> str:
    run, log, pcap = raw / f"{scenario.cc}-0", (raw / "station.log").read_text(), out / f"{scenario.name}.pcap.gz"
    result = read_result(run / "result.json")
    if not result["complete"]:
        raise ValueError("the transfer did not finish")
    sent, arrived = (
        [logs.key(p) for p in logs.sent_in(run / f"{end}.pcap") if p.length] for end in ["server", "client"]
    )
    write_capture(pcap, (run / "air.pcap").read_bytes())
    from_passphrase = scenario.text("security") not in ("sae", "owe")
    pmks = logged_keys(log, r"(?:WPA: PMK|FT: XXKey)")
    forms = {
        "wpa_pwd": [f'"wpa-pwd","{PASSPHRASE_AND_SSID}"'] if from_passphrase else [],
        "wpa_psk": [f'"wpa-psk","{key}"' for key in pmks],
        "tk": [f'"tk","{key}"' for key in logged_keys(log, r"(?:WPA|FT): TK")],
    }
    row = {
        "file": pcap.name,
        "security": scenario.text("security"),
        "wlan_key": PASSPHRASE_AND_SSID if from_passphrase else pmks[0],
        **{form: " ".join(spelled) for form, spelled in forms.items()},
        "src_port": PORT,
        "unique_bytes": scenario.text("bytes"),
        "data_segments": len(sent),
        "retransmissions": result["retransmissions"],
        "losses": len(set(sent) - set(arrived)),
        "queue_drops": logs.growth(run, "ap", logs.CODEL_DROPS),
        **{f"tshark_frames_with_{form}": tshark_segments(pcap, spelled) for form, spelled in forms.items()},
    }
    manifest = out / "manifest.csv"
    earlier = list(csv.reader(manifest.read_text().splitlines()))[1:] if manifest.exists() else []
    write_table(manifest, row, [*(cells for cells in earlier if cells[0] != pcap.name), list(row.values())])
    return str({name: value for name, value in row.items() if isinstance(value, int)})
