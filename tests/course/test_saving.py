"""The server's hook saves explorers as pictures, and never stands in the way of a save."""

import copy

import nbformat
from jupyter_server.services.contents.filemanager import FileContentsManager
from nbformat import v4

from epsviz import explorers
from epsviz._course.server.explorer_outputs import patch_notebook_reading, remove_widget_views

VIEW = "application/vnd.jupyter.widget-view+json"


def saved(tmp_path, notebook):
    manager = FileContentsManager(root_dir=str(tmp_path))
    manager.notary.db_file, manager.notary.secret = ":memory:", b"test"
    manager.register_pre_save_hook(remove_widget_views)
    manager.save({"type": "notebook", "content": copy.deepcopy(notebook)}, "a.ipynb")
    return nbformat.read(tmp_path / "a.ipynb", as_version=4)


def test_only_an_explorer_loses_its_widget_and_a_second_save_changes_nothing(tmp_path):
    explorer = explorers.dominance()
    data, _ = explorer._repr_mimebundle_()
    other = {VIEW: data[VIEW], "image/png": data["image/png"], "text/plain": "Canvas()"}
    outputs = [v4.new_output("display_data", bundle) for bundle in (data, other)]
    once = saved(tmp_path, v4.new_notebook(cells=[v4.new_code_cell(outputs=outputs), v4.new_markdown_cell()]))
    picture, advice, untouched = once.cells[0].outputs
    assert picture.data == {"image/png": data["image/png"], "text/plain": repr(explorer)}
    assert "Run All Cells" in advice.data["text/plain"]
    assert untouched.data == other
    assert saved(tmp_path, once) == once
    explorer.close()


def test_a_notebook_on_which_the_hook_fails_is_saved_all_the_same(tmp_path, monkeypatch):
    monkeypatch.setattr("epsviz._course.server.explorer_outputs._without_widget", lambda output: 1 / 0)
    cell = v4.new_code_cell("mine", outputs=[v4.new_output("stream", text="hello")])
    assert saved(tmp_path, v4.new_notebook(cells=[cell])).cells[0].outputs == cell.outputs


def test_a_notebook_saved_elsewhere_opens_on_its_pictures_and_its_file_stays(tmp_path, monkeypatch):
    data = {VIEW: {"model_id": "gone"}, "image/png": "AAAA", "text/plain": "<Explorer: Dominance>"}
    cell = v4.new_code_cell(outputs=[v4.new_output("display_data", data)])
    nbformat.write(v4.new_notebook(cells=[cell]), tmp_path / "a.ipynb")
    stored = (tmp_path / "a.ipynb").read_bytes()
    manager = FileContentsManager(root_dir=str(tmp_path))
    manager.notary.db_file, manager.notary.secret = ":memory:", b"test"
    patch_notebook_reading(manager)
    picture, advice = manager.get("a.ipynb")["content"].cells[0].outputs
    assert VIEW not in picture["data"]
    assert "Run All Cells" in advice["data"]["text/plain"]
    assert (tmp_path / "a.ipynb").read_bytes() == stored

    monkeypatch.setattr("epsviz._course.server.explorer_outputs._without_widget", lambda output: 1 / 0)
    assert manager.get("a.ipynb")["content"].cells[0].outputs == cell.outputs
