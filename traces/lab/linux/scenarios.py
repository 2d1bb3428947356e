"""Two scenarios for each kind of path. The head of path.c explains the keys."""

import random
from collections.abc import Callable

from common.scenario import MB, Keys, Scenario

# A buffer in bandwidth-delay products, the loss rates to pick from, and other keys.
Kind = tuple[float, list[float], Keys]


def draw(seed: int) -> list[Scenario]:
    rng = random.Random(seed)
    pick = rng.choice
    kinds: dict[str, Callable[[], Kind]] = {
        "congestion": lambda: (pick([0.5, 1]), [0], {}),
        "radio": lambda: (2, [0.01, 0.02], {"mbps": pick([20, 30])}),
        "mixed": lambda: (pick([0.5, 0.8]), [0.002, 0.004], {}),
        "deep": lambda: (pick([3, 5]), [0.003, 0.006], {"mbps": pick([2, 3, 4])}),
        "shallow": lambda: (0.1, [0.002, 0.005], {}),
        "bursty": lambda: (1, [0.01, 0.02], {"burst": pick([2, 3, 4])}),
        "cross": lambda: (1, [0.003, 0.008], {"cross": pick([0.3, 0.45])}),
        "wlan": lambda: (1, [0.004, 0.01], {"retry": pick([0.1, 0.25]), "vary": pick([0.3, 0.5])}),
        "reorder": lambda: (1, [0.004, 0.008], {"reorder": pick([0.003, 0.01]), "ack_loss": pick([0.01, 0.03])}),
        "nosack": lambda: (0.7, [0.004, 0.01], {"sack": 0, "timestamps": 0}),
        "rwnd": lambda: (1, [0.003, 0.006], {"mbps": 20, "rcvbuf": pick([16000, 24000])}),
        "video": lambda: (0.6, [0.003, 0.008], {"mbps": pick([8, 12]), "chunk": pick([250000, 400000]), "period_s": 2}),
        "rival": lambda: (1, [0.002, 0.005], {"rival": pick(["cubic", "reno"]), "bytes": 4000000}),
        "heavy": lambda: (1, [0.05, 0.08], {"bytes": 3000000}),
        "paper": lambda: (
            0,
            [0.01, 0.02],
            {"mbps": 1.6, "rtt_ms": pick([60, 120]), "buffer": 12, "cross": pick([0, 0.31])},
        ),
    }
    scenarios = []
    for kind, make in kinds.items():
        senders = ["veno", "reno"] if kind == "paper" else ["cubic", pick(["reno", "reno", "veno", "veno", "bbr"])]
        for cc in senders:
            depth, losses, extra = make()
            keys: Keys = {"cc": cc, "mbps": pick([3, 4, 6, 8]), "rtt_ms": pick([20, 30, 45, 60, 80]), "bytes": 6 * MB}
            keys |= extra
            keys.setdefault("buffer", max(4, round(depth * float(keys["mbps"]) * float(keys["rtt_ms"]) / 12)))
            keys |= {"loss": pick(losses), "seed": rng.randrange(10**6)}
            scenarios.append(Scenario(f"{kind}-{cc}", keys))
    return scenarios
