"""Replay the steps that repo2docker would run after its base image, then use the result."""

import os
import re
import shutil
import subprocess
import sys
import venv

import psutil
import pytest
from playwright.sync_api import expect

import lab

pytestmark = pytest.mark.deploy

# Runs a lesson on one core, presses every preset of its explorers, and prints the kernel's peak in MB.
MEASURE = """
import os, sys, nbformat, nbclient
os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
notebook = nbformat.read(sys.argv[1], 4)
notebook.cells.append(nbformat.v4.new_code_cell('''
import gc, re, epsviz.explorers
for e in [o for o in gc.get_objects() if isinstance(o, epsviz.explorers.Explorer)]:
    for name in e.presets:
        e.preset(name)
print(int(re.search(r"VmHWM:\\\\s*(\\\\d+)", open("/proc/self/status").read())[1]) * 1024 // 10**6)
'''))
nbclient.NotebookClient(notebook).execute(cwd="notebooks")
print(notebook.cells[-1].outputs[0].text)
"""


@pytest.fixture(scope="module")
def image(clone, tmp_path_factory):
    """Yield the repository's folder in the image, and the environment that its programs run in."""
    options = ["--no-build", "--user-id", "1000", "--user-name", "learner"]
    recipe = subprocess.check_output([sys.executable, "-m", "repo2docker", *options, clone], text=True)
    wanted = re.search(r"environment-2epy-2d3-2e(\d+)", recipe)[1]
    assert (clone / "binder/runtime.txt").read_text().strip() == f"python-3.{wanted}"
    assert sys.version_info[:2] == (3, int(wanted)), "run this test with the Python of binder/runtime.txt"

    root = tmp_path_factory.mktemp("image")
    prefix, repo = root / "env", root / "repo"
    venv.create(prefix, with_pip=True)
    (repo / "binder").mkdir(parents=True)
    env = os.environ | lab.folders(root) | {"KERNEL_PYTHON_PREFIX": str(prefix), "REPO_DIR": str(repo)}
    env["PATH"] = f"{prefix / 'bin'}:/usr/bin:/bin"
    for line in recipe.splitlines():
        if copied := re.match(r"COPY .* src/(\S*) ", line):
            path = copied[1]
            shutil.copy(clone / path, repo / path) if path else shutil.copytree(
                clone, repo, dirs_exist_ok=True
            )
        elif line.startswith("RUN") and "binder/" in line:
            subprocess.run(["bash", "-c", line.removeprefix("RUN")], cwd=repo, env=env, check=True)
    return root, repo, env


def test_the_pins_are_complete_and_agree(image):
    _, repo, env = image
    subprocess.run(["pip", "check"], env=env, check=True)
    installed = subprocess.check_output(["pip", "list", "--format=freeze"], env=env, text=True).split()
    unpinned = set(installed) - set((repo / "binder/requirements.txt").read_text().split())
    assert {name.partition("==")[0] for name in unpinned} <= {"epsviz", "pip", "setuptools"}


def test_it_opens_on_lesson_0_and_any_three_lessons_fit_in_a_gigabyte(image, browser):
    root, repo, env = image
    with lab.server(root, ["binder/start", "jupyter", "lab"], cwd=repo, env=env) as running:
        tab = lab.Lab(browser, running)
        tab.page.goto(f"{tab.url}lab?token={tab.token}")
        expect(tab.page.locator(".jp-Notebook h1")).to_contain_text("Start here")
        tab.wait_for_kernel("notebooks/00-start-here.ipynb")
        tab.command("notebook:run-all-cells")
        explorer = tab.explorer()
        explorer.press("Three lakes")
        expect(explorer.readout).to_contain_text("lakes: 3")
        tab.command("docmanager:save")
        assert "widget-view" not in (repo / "notebooks/00-start-here.ipynb").read_text(encoding="utf-8")
        server = psutil.Process(running.pid).memory_info().rss // 10**6
        tab.close()

    peaks = {
        lesson.stem: int(
            subprocess.check_output(["binder/start", "python", "-c", MEASURE, lesson], cwd=repo, env=env)
        )
        for lesson in sorted(repo.glob("notebooks/[0-9]*.ipynb"))
    }
    print(f"peak MB: server {server}, {peaks}")
    assert max(peaks.values()) < 500
    assert server + sum(sorted(peaks.values())[-3:]) < 1000
