"""What can be tried without a guest."""

import json
import unittest

import linux.scenarios
import modern.scenarios
import wifi.scenarios
from common.scenario import parse_scenario
from common.tools import LAB, LabError
from linux.record import KEYS
from modern.network import Settings


class ScenarioTest(unittest.TestCase):
    def test_what_is_drawn_reads_back_with_known_keys(self) -> None:
        for scenario in linux.scenarios.draw(1):
            scenario.allow_only(KEYS.split())
        for scenario in wifi.scenarios.draw(1) + wifi.scenarios.draw_encrypted(1):
            scenario.allow_only(wifi.scenarios.KEYS.split())
        for scenario in modern.scenarios.draw(1):
            self.assertEqual(scenario, parse_scenario(str(scenario)))
            self.assertEqual(scenario.cc, Settings.of(scenario).cc)

    def test_a_seed_gives_the_scenario_of_a_recorded_sample(self) -> None:
        recorded = json.loads((LAB.parent / "mixed-veno/case.json").read_text())
        drawn = next(scenario for scenario in linux.scenarios.draw(1) if scenario.name == "mixed-veno")
        self.assertEqual(drawn.keys, {key: recorded[key] for key in drawn.keys})

    def test_bad_lines_are_refused(self) -> None:
        for line in ["a cc=reno mbps", "a cc=tahoe", "../a cc=reno", "a cc=reno loss=1;2"]:
            with self.assertRaises(LabError):
                parse_scenario(line)
        with self.assertRaisesRegex(LabError, "unknown keys mpbs"):
            Settings.of(parse_scenario("a cc=reno mpbs=10"))
