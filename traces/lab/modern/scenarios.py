"""One or two scenarios for each kind of path. network.py explains the keys."""

import random
from collections.abc import Callable

from common.scenario import MB, Keys, Scenario, Value


def draw(seed: int) -> list[Scenario]:
    rng = random.Random(seed)
    pick = rng.choice

    def path(mbps: tuple[int, int], rtt_ms: tuple[int, int], depths: list[float] | None = None, **more: Value) -> Keys:
        """Draws a rate and a round trip from their ranges, and a buffer from `depths`, in bandwidth-delay products."""
        rate, rtt = rng.randint(*mbps), rng.randint(*rtt_ms)
        keys: Keys = {"mbps": rate, "rtt_ms": rtt, "bytes": 30 * MB, **more}
        if depths:
            keys["buffer"] = max(30, round(pick(depths) * rate * rtt / 12))
        return keys

    either = ["cubic", "cubic", "bbr"]
    # The captured sender of each case, and its keys.
    kinds: dict[str, tuple[list[str], Callable[[], Keys]]] = {
        "fastloss": (["cubic", "bbr"], lambda: path((150, 200), (3, 8), [0.5, 1], loss=pick([0.0004, 0.0007, 0.001]))),
        "fqcodel": (["cubic"], lambda: path((80, 120), (6, 12), queue="fq_codel")),
        "police": (
            ["cubic", "bbr"],
            lambda: path(
                (50, 150), (10, 30), queue="police", bytes=20 * MB, burst_bytes=pick([100_000, 300_000, 1_000_000])
            ),
        ),
        "parallel": (["cubic"], lambda: path((100, 200), (10, 20), [0.5, 1], streams=4, bytes=10 * MB)),
        "cake": ([pick(either)], lambda: path((80, 100), (6, 12), queue="cake")),
        "shaper": (
            ["cubic"],
            lambda: path(
                (80, 100), (10, 20), [0.3, 0.6], queue="tbf", burst_bytes=pick([250_000, 1_000_000, 3_000_000])
            ),
        ),
        "fqbbr": (["bbr"], lambda: path((100, 200), (15, 25), [0.3, 0.6], pacing="fq", loss=pick([0.001, 0.002]))),
        "longfat": (
            ["cubic"],
            lambda: path((100, 150), (80, 150), [0.3, 0.5], bytes=150 * MB, loss=pick([0.00005, 0.0001])),
        ),
        "ecn": (["cubic"], lambda: path((80, 100), (6, 12), queue="fq_codel", ecn=1, loss=pick([0.0003, 0.0005]))),
        "lossfirst": (
            ["cubic"],
            lambda: path((80, 100), (3, 5), [0.5, 1], loss_at="before", loss=pick([0.0004, 0.0006])),
        ),
        "ackpath": (
            ["cubic"],
            lambda: path(
                (100, 150),
                (15, 25),
                [1],
                bytes=15 * MB,
                upload="cubic",
                back_mbps=pick([5, 10]),
                back_buffer=pick([60, 100]),
            ),
        ),
        "steps": (
            [pick(either)],
            lambda: path(
                (100, 150), (10, 20), [0.5, 1], bytes=35 * MB, step_mbps=pick([20, 40]), step_s=pick([0.8, 1])
            ),
        ),
        "fqrival": (
            ["cubic"],
            lambda: path((80, 100), (10, 20), queue="fq_codel", bytes=15 * MB, rival=pick(["cubic", "bbr"])),
        ),
        "aqm": (["cubic"], lambda: path((80, 100), (6, 10), [2], queue=pick(["pie", "red"]))),
        "fast": (["cubic"], lambda: path((300, 500), (4, 10), [0.3, 0.5], bytes=60 * MB, nic_mbps=1000, cpu_ghz=4)),
    }
    return [
        Scenario(f"{kind}-{cc}", {"cc": cc, **make(), "seed": rng.randrange(10**6)})
        for kind, (senders, make) in kinds.items()
        for cc in senders
    ]
