"""A lesson's exercises are found by id, and imported only when they are needed."""

import subprocess
import sys

import pytest

from epsviz.exercises import EXERCISES, check

# What `import epsviz` loads is not the exercises' doing, so it is left out.
NEW_MODULES = """
import sys
import epsviz
before = set(sys.modules)
from epsviz.exercises import check, progress
{}
print(*set(sys.modules) - before)
"""


@pytest.mark.parametrize(
    ("statement", "lessons"),
    [("progress()", []), ("check('0b', 3), progress(0)", ["epsviz.exercises.lesson00_start_here"])],
)
def test_only_the_lessons_in_use_are_imported(statement, lessons):
    script = NEW_MODULES.format(statement)
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert [name for name in modules if ".lesson" in name] == lessons
    assert not [name for name in modules if name.startswith(("matplotlib", "shapely", "scipy"))]


def test_every_id_leads_to_its_exercise():
    assert len(dict(EXERCISES)) == len(EXERCISES)
    assert check(" 4tA ").message.startswith("Exercise 4Ta ")


@pytest.mark.parametrize("key", ["", "5", 5, "5z", "05b", "15a"])
def test_an_unknown_id_is_refused(key):
    assert key not in EXERCISES
    with pytest.raises(ValueError, match="there is no exercise"):
        check(key)
