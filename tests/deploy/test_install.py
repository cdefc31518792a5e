"""Install as a user would, with none of the extras, and open the course."""

import subprocess
import sys
import venv
import zipfile

import pytest
from playwright.sync_api import expect

import epsviz
import lab

pytestmark = pytest.mark.deploy


@pytest.fixture(scope="module")
def programs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("venv")
    venv.create(folder, with_pip=True)
    return folder / "bin"


@pytest.fixture(scope="module")
def wheel(clone, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    subprocess.run([sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", folder, clone], check=True)
    return next(folder.glob("*.whl"))


def test_the_wheel_has_the_packages_version_and_offers_its_types(wheel):
    assert wheel.name.startswith(f"epsviz-{epsviz.__version__}-")
    assert zipfile.Path(wheel, "epsviz/py.typed").exists()


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_copy_opens_the_lessons(browser, clone, programs, wheel, tmp_path, source):
    package = wheel if source == "wheel" else f"git+{clone.as_uri()}"
    subprocess.run([programs / "pip", "uninstall", "-qy", "epsviz"], check=True)
    subprocess.run([programs / "pip", "install", "-q", package], check=True, cwd=tmp_path)

    with lab.server(tmp_path, [programs / "epsviz", "lab", "course"]) as running:
        tab = lab.Lab(browser, running)
        assert sorted(file.name for file in tab.folder.iterdir()) == sorted(
            file.name for file in clone.glob("notebooks/*.ipynb")
        )
        tab.open("14-your-own-problem.ipynb")  # the lesson that would miss pandas and pymoo
        tab.command("notebook:run-all-cells")
        explorer = tab.explorer(5)
        before = explorer.readout.locator("b").first.text_content()
        explorer.root.locator(".noUi-handle").first.press("ArrowLeft")
        expect(explorer.root.locator(".widget-hslider label").first).to_have_text("ε price €")
        expect(explorer.readout).not_to_contain_text(before)
        expect(tab.page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)
        tab.close()
