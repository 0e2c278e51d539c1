"""A small sample of the measurement in seeded_faults.py."""

import os
import unittest.mock

from seeded_faults import Browser, Call, Driver, are_independent, count_caught, witnessed_faults
from support import Scenario, thorough


class SeededFaults(Scenario):
    def setUp(self):
        super().setUp()
        variables = unittest.mock.patch.dict(os.environ, self.environment)
        variables.start()
        self.addCleanup(variables.stop)

    @thorough
    def test_the_standard_tier_catches_most_driver_faults(self):
        self.assertGreaterEqual(count_caught(Driver, witnessed_faults(Driver, 1, 10, jobs=2), jobs=2), 9)

    @thorough
    def test_the_standard_tier_catches_browser_faults(self):
        self.assertEqual(count_caught(Browser, witnessed_faults(Browser, 1, 2, jobs=2), jobs=2), 2)

    def test_a_fault_acts_only_where_all_its_conditions_hold(self):
        driver = Driver(self.folder)
        case = ["--filter", "alpha.mask.clear.rgb565_texture.g"]
        self.assertTrue(driver.first_failure("clear ignores_mask GL_COLOR_WRITEMASK.r=0 draw.ALPHA_SIZE=0", *case))
        self.assertIsNone(driver.first_failure("clear ignores_mask GL_COLOR_WRITEMASK.r=0 draw.ALPHA_SIZE=8", *case))
        self.assertIsNone(driver.first_failure(None, *case))
        facts = [fact for line in driver.logged_lines() for fact in Call.parse(line).unusual]
        self.assertIn("previous=glDrawArrays", facts)

    def test_conditions_that_imply_each_other_are_not_drawn_together(self):
        self.assertTrue(are_independent(["GL_BLEND_SRC_RGB=0", "GL_BLEND_EQUATION_RGB=0x8007"], "GL_BLEND=1"))
        self.assertFalse(are_independent(["GL_BLEND=1", "GL_BLEND_SRC_RGB=0"], ""))
        self.assertFalse(are_independent(["draw.RED_SIZE=4", "draw.ALPHA_SIZE=4"], ""))
        self.assertFalse(are_independent(["GL_SCISSOR_TEST=1", "GL_DITHER=1"], "GL_SCISSOR_TEST=1"))
