"""The built book in Chromium, opened from the disk with no network."""

import re

import nbformat
import pytest

import solutions
from epsviz._course.folder import lessons
from epsviz.exercises import EXERCISES, check
from epsviz.exercises._kinds import Matching, MultipleChoice, MultipleResponse, NumberEntry, Ordering
from lab import expect
from pages import DESK, PHONE, Reader, frame_of, recording_in, states_of

pytestmark = pytest.mark.book
LESSONS = {path.stem: nbformat.read(path, as_version=4) for path in lessons() if path.stem[0].isdigit()}
each_lesson = pytest.mark.parametrize("lesson", LESSONS)
KERNEL_INSTRUCTIONS = (
    r"Run ▸|Kernel ▸|\b[Rr](?:er)?un (?:the|this|that|all|all its) cells?|is waiting|Toggle Deck"
)

# Presses every button, and after each takes every input to each end. Counts the distinct readouts.
TRY_EVERYTHING = """root => {
    const seen = new Set();
    const note = () => seen.add(root.querySelector(".epsviz-readout").textContent);
    const send = (input, values) => { Object.assign(input, values); note();
        for (const kind of ["input", "change"]) input.dispatchEvent(new Event(kind)); note(); };
    const buttons = [...root.querySelectorAll(":scope > .epsviz-row > button")];
    for (const button of buttons.filter(one => !/^[◀▶]|▶$/.test(one.textContent))) {
        button.click();
        for (const range of root.querySelectorAll("[type=range]")) {
            for (const value of [range.max, 0]) send(range, {value});
        }
        for (const list of root.querySelectorAll("select")) send(list, {selectedIndex: list.length - 1});
        for (const box of root.querySelectorAll("[type=checkbox]")) send(box, {checked: !box.checked});
        for (const handle of root.querySelectorAll(".epsviz-handle")) {
            for (const key of ["ArrowLeft", "ArrowUp", "ArrowRight", "ArrowRight"]) {
                handle.dispatchEvent(new KeyboardEvent("keydown", {key})); note();
            }
        }
    }
    return seen.size;
}"""


def read(browser, book, lesson, **options):
    return Reader(browser, book / "notebooks" / f"{lesson}.html", **options)


def explorers_in(lesson):
    outputs = [output for cell in LESSONS[lesson].cells for output in cell.get("outputs", ())]
    return sum(output.get("data", {}).get("text/plain", "").startswith("<Explorer") for output in outputs)


def test_each_recording_is_small_and_holds_all_that_it_offers(book):
    scripts = sorted((book / "_static" / "explorers").glob("*.js"))
    assert len(scripts) == sum(map(explorers_in, LESSONS))
    for script in scripts:
        assert script.stat().st_size < 3e6
        recording = recording_in(script.read_text(encoding="utf-8"))
        states = states_of(recording)
        assert all(frame_of(recording, state)["readout"] for state in states)
        assert all(tuple(state) in states for _, state in recording["buttons"])


@each_lesson
@pytest.mark.parametrize("device", [DESK, PHONE], ids=["desk", "phone"])
def test_every_explorer_answers_and_nothing_asks_for_a_kernel(browser, book, lesson, device):
    with read(browser, book, lesson, **device) as reader:
        for index in range(explorers_in(lesson)):
            recorded = reader.explorer(index)
            if (reveal := recorded.button("Reveal without guessing")).count():
                reveal.tap() if device is PHONE else reveal.click()
                expect(recorded.root).to_contain_text("The truth:")
            assert recorded.root.locator(".epsviz-stacked").count() == (device is PHONE)
            assert recorded.root.evaluate(TRY_EVERYTHING) > 1
        assert not reader.overflows()
        assert re.findall(KERNEL_INSTRUCTIONS, reader.page.locator("article").text_content()) == []


def test_explorers_load_only_when_near_and_the_keyboard_reaches_the_last(browser, book):
    with read(browser, book, "07-the-boundary", **DESK) as reader:
        reader.explorer(0)
        assert 1 <= sum(bool(re.search(r"explorers/.*\.js", url)) for url in reader.loaded) <= 2
        last = reader.page.locator("[data-explorer]").last.locator(".epsviz-handle")
        for _ in range(300):
            reader.page.keyboard.press("Tab")
            if reader.page.evaluate("document.activeElement.matches('[data-explorer]')"):
                expect(reader.page.locator(":focus canvas")).to_be_visible()
            if last.count() and last.evaluate("handle => handle === document.activeElement"):
                break
        expect(last).to_be_focused()


def test_without_scripts_the_pictures_stay(browser, book):
    with read(browser, book, "05-the-set", java_script_enabled=False) as reader:
        pictures = reader.page.locator(".epsviz-still")
        expect(pictures).to_have_count(explorers_in("05-the-set"))
        expect(pictures.first).to_be_visible()
        assert pictures.first.evaluate("image => image.naturalWidth") > 1000


def answers_to(exercise):
    """Return answers of all sorts, each as the list of what goes into the form."""
    if isinstance(exercise, MultipleChoice):
        return [[word] for word in (exercise.right, *exercise.wrong)]
    if isinstance(exercise, MultipleResponse):
        return [list(one) for one in (exercise.right, exercise.options, *exercise.common_errors)]
    if isinstance(exercise, Matching):
        return [list(exercise.right), list(exercise.right[::-1])]
    if isinstance(exercise, Ordering):
        steps = list(exercise.prerequisites)
        return [steps, steps[::-1], steps[:-1], steps + list(exercise.distractors)]
    answers = []
    for value in exercise.right, *exercise.common_errors:
        numbers = value if isinstance(value, tuple) else (value,)
        forms = "{:.9g}", "{:.3g}", "{:.2g}", "{:.1g}", "({:.9g})/2 + 1", "sqrt(4) * ({:.9g}) / 2"
        answers += [[form.format(number) for number in numbers] for form in forms]
    return answers


def fill(form, exercise, answer):
    form.evaluate("form => form.reset()")
    for place, entry in enumerate(answer):
        if isinstance(exercise, NumberEntry):
            form.locator("input").nth(place).fill(entry)
        elif isinstance(exercise, Matching | Ordering):
            form.locator("select").nth(place).select_option(entry)
        else:
            form.get_by_label(entry, exact=True).press("Space")
    form.get_by_role("button").press("Enter")


@each_lesson
def test_exercises_are_judged_as_in_the_notebook_or_say_that_they_need_it(browser, book, lesson):
    keys = [key for key, *_ in solutions.exercises(LESSONS[lesson])]
    judged = [
        key
        for key in keys
        if isinstance(EXERCISES[key], MultipleChoice | MultipleResponse | Matching | Ordering | NumberEntry)
    ]
    with read(browser, book, lesson, **DESK) as reader:
        expect(reader.page.get_by_text("needs the notebook to check it")).to_have_count(
            len(keys) - len(judged)
        )
        for key in judged:
            form, verdicts = reader.page.locator(f'[data-exercise="{key}"]'), set()
            for answer in answers_to(EXERCISES[key]):
                fill(form, EXERCISES[key], answer)
                expected, feedback = check(key, ", ".join(answer)), form.get_by_role("status")
                verdict = {"true": True, "false": False, "null": None}[feedback.get_attribute("data-correct")]
                assert verdict is expected.correct, (key, answer)
                assert verdict is not False or feedback.text_content() == expected.message
                verdicts.add(verdict)
            assert {True, False} <= verdicts, key


@pytest.mark.parametrize(
    ("lesson", "key", "typed"),
    [
        (
            "07-the-boundary",
            "7b",
            ["25/8", "3 1/8", "3⅛", "3,125", "312.5 %", "5^2/2**3", "-3.125", "x=3.125", "3.12"],
        ),
        ("07-the-boundary", "7b", ["", "x", "3..1", "(3", "1/0", "alert(1)", "constructor", "3.1", "31e-1"]),
        ("11-nine-components", "11b", ["1 + pi/4", "1+π/4", "(4 + π)/4", "1 + 0.25pi", "2pi", "√3", "1.78"]),
        (
            "10-tanaka",
            "10b",
            ["10,000*0.183/np.pi^2", "about 185", "185 points", "185,4", "N>=185", "N ≥ 185"],
        ),
    ],
)
def test_numbers_are_read_as_in_the_notebook(browser, book, lesson, key, typed):
    with read(browser, book, lesson, **PHONE) as reader:
        form = reader.page.locator(f'[data-exercise="{key}"]')
        for text in typed:
            fill(form, EXERCISES[key], [text])
            wanted = {True: "true", False: "false", None: "null"}[check(key, text).correct]
            assert form.get_by_role("status").get_attribute("data-correct") == wanted, text
