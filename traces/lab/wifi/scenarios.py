"""One scenario for each kind of channel, or for each kind of security.

Keys, besides cc, seed, bytes and rtt_ms (the wire's round trip):

    standard=n|g  upload=1  retry_limit (attempts, at most)  rival=CC (on a second network)
    wired_mbps, wired_queue_packets    streams=2 (with the short guard interval)
    snr_db, falling to snr_end_db over walk_s; snr2_db for every other link; rice_k (0 is Rayleigh) and doppler_hz
    noise_share, noise_ms (interference at the station)    outage_at_s, outage_s, outage_every_s
    action=scan|away|roam|rejoin with action_at_s, action_every_s, action_ms (away), action_s (rejoin)
    monitor_miss  air_snap  ping_bytes  security=ccmp|pmf|sae|gcmp256|owe|ft|tkip
"""

import random
from collections.abc import Callable

from common.scenario import MB, Keys, Scenario

KEYS = (
    "cc seed bytes rtt_ms standard upload retry_limit rival wired_mbps wired_queue_packets snr_db snr_end_db walk_s"
    " snr2_db rice_k doppler_hz noise_share noise_ms outage_at_s outage_s outage_every_s action action_at_s"
    " action_every_s action_ms action_s monitor_miss air_snap ping_bytes security"
)


def scenario(rng: random.Random, name: str, cc: str, keys: Keys) -> Scenario:
    return Scenario(name, {"cc": cc, "seed": rng.randrange(10**6), "rtt_ms": rng.choice([10, 20, 30, 40]), **keys})


def draw(seed: int) -> list[Scenario]:
    rng = random.Random(seed)
    pick = rng.choice

    def between(low: float, high: float) -> float:
        return round(rng.uniform(low, high), 2)

    def fading(low_db: float, high_db: float, rice_k: int) -> Keys:
        return {"snr_db": between(low_db, high_db), "rice_k": rice_k, "doppler_hz": between(1, 5)}

    def wired() -> Keys:
        return {"wired_mbps": pick([6, 8, 10]), "wired_queue_packets": pick([12, 20, 30]), "bytes": 9 * MB}

    # The senders to pick from, and the keys.
    kinds: dict[str, tuple[str, Callable[[], Keys]]] = {
        "strong": ("cubic", lambda: {**fading(28, 34, 20), "bytes": 18 * MB}),
        "weak": ("cubic reno", lambda: {**fading(8, 10, 6), "bytes": 4 * MB}),
        "fading": ("cubic", lambda: {**fading(15, 19, pick([0, 1])), "bytes": 6 * MB}),
        "fading-g": ("reno veno", lambda: {**fading(15, 19, 1), "standard": "g", "retry_limit": 7, "bytes": 5 * MB}),
        "walk": (
            "cubic",
            lambda: {**fading(20, 22, 4), "snr_end_db": between(7, 8), "walk_s": between(3, 4), "bytes": 7 * MB},
        ),
        "rival": (
            "cubic",
            lambda: {**fading(20, 24, 3), "rival": "cubic", "snr2_db": between(12, 15), "bytes": 6 * MB},
        ),
        "upload": ("cubic", lambda: {**fading(14, 18, 2), "upload": 1, "bytes": 6 * MB}),
        "scan": (
            "cubic",
            lambda: {
                **fading(19, 21, 30),
                "action": "scan",
                "action_at_s": between(0.5, 1),
                "action_every_s": between(2, 3),
                "bytes": 14 * MB,
            },
        ),
        "away": (
            "cubic reno",
            lambda: {
                **fading(19, 21, 30),
                "action": "away",
                "action_at_s": between(0.8, 1.5),
                "action_ms": pick([300, 400, 600]),
                "action_every_s": between(1.5, 2.5),
                "bytes": 10 * MB,
            },
        ),
        "roam": (
            "cubic",
            lambda: {
                **fading(21, 23, 15),
                "snr_end_db": 11,
                "walk_s": 2,
                "snr2_db": between(16, 18),
                "action": "roam",
                "action_at_s": between(1.5, 2),
                "bytes": 8 * MB,
            },
        ),
        "outage": (
            "cubic reno",
            lambda: {
                **fading(18, 21, 20),
                "outage_at_s": between(1, 2),
                "outage_s": between(0.2, 0.5),
                "outage_every_s": between(2.5, 3.5),
                "bytes": 9 * MB,
            },
        ),
        "wired": ("cubic", lambda: {**fading(22, 25, 3), **wired()}),
        "wired-g": ("reno veno", lambda: {**fading(22, 25, 3), **wired(), "standard": "g", "retry_limit": 7}),
        "noise": (
            "cubic",
            lambda: {
                **fading(24, 28, 20),
                "noise_share": between(0.03, 0.08),
                "noise_ms": pick([8, 10, 15]),
                "bytes": 9 * MB,
            },
        ),
        "fading-bbr": ("bbr", lambda: {**fading(15, 19, 1), "bytes": 6 * MB}),
    }
    scenarios = []
    for kind, (senders, make) in kinds.items():
        cc = pick(senders.split())
        keys: Keys = {**make(), "monitor_miss": between(0.01, 0.05)}
        scenarios.append(scenario(rng, f"{kind.removesuffix('-bbr')}-{cc}", cc, keys))
    return scenarios


def draw_encrypted(seed: int) -> list[Scenario]:
    """Short bursts of interference lose a few segments; the monitor misses nothing but collisions."""
    rng = random.Random(seed)
    scenarios = []
    for security in ["ccmp", "pmf", "sae", "gcmp256", "owe", "ft", "tkip"]:
        keys: Keys = {"security": security, "bytes": 300_000, "snr_db": 24, "noise_share": 0.12, "noise_ms": 3}
        keys |= {"retry_limit": 3, "monitor_miss": 0, "air_snap": 65535, "ping_bytes": 56, "rtt_ms": 40}
        keys["standard"] = "g" if security == "tkip" else "n"
        if security == "ft":
            keys |= {"action": "roam", "action_at_s": 0.2, "snr2_db": 18}
        scenarios.append(scenario(rng, security, "cubic", keys))
    return scenarios
