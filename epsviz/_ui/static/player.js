// Runs an explorer with no kernel, by looking up frames in a recording. It computes nothing.
//
// A recording cannot hold every combination of values. It holds grids, in each of which one group of controls
// varies and the others are fixed. The "Move:" buttons choose the group.

/** @import { Background, Fraction, Grid, Group, Handle, RecordedBackground } from "./types.js" */
/** @import { Recording, State, ViewChange } from "./types.js" */

import { CanvasView, isNarrow } from "./canvas_view.js";
import { ControlPanel, appendButton } from "./controls.js";
import { append, required } from "./dom.js";
import { decodeImages, fromBase64, inflateJson, toOutlines } from "./layers.js";
import { QuestionForm } from "./question.js";

const GUESS_HANDLE = "guess"; // the name of the marker that answers a question, as in ../model/prediction.py

/**
 * Replace an element's still picture by the explorer.
 * @param {HTMLElement} root
 * @param {string} encoded A recording as JSON, compressed by zlib and written in base 64.
 */
export async function play(root, encoded) {
  const recording = /** @type {Recording} */ (await inflateJson(fromBase64(encoded)));
  await decodeImages(recording.parts.flatMap((part) => ("groups" in part ? part.groups : [part])));
  new Player(root, recording);
}

/**
 * Return the first of some grids that has a state.
 * @param {Grid[]} grids
 * @param {State} state
 */
function findGrid(grids, state) {
  return required(grids.find((grid) => grid.values.every((values, i) => values.includes(state[i]))));
}

class Player {
  #recording;
  #outlines;
  #state;
  #grid;
  /** @type {"wide" | "stacked"} */
  #layout;
  #serials = { move: 0, view: 0, frame: 0 };
  /**
   * The key of the question's frame: without and with the reader's marker, first before the answer and then
   * after it. Undefined if there is no question.
   * @type {"open" | "marked" | "revealed" | "judged" | undefined}
   */
  #phase;
  /** @type {Fraction | undefined} Where the reader has put the marker. */
  #guess;

  #questionForm;
  #groupRow;
  #groupButtons;
  #notice;
  #controlPanel;
  #view;
  #readout;
  #readoutHtml = "";
  #presetRow;
  #note;

  /**
   * @param {HTMLElement} root
   * @param {Recording} recording
   */
  constructor(root, recording) {
    const { buttons, controls, grids, opening, question, shapes } = recording;
    this.#recording = recording;
    this.#outlines = toOutlines(shapes);
    this.#state = opening;
    this.#grid = findGrid(grids, opening);
    this.#layout = isNarrow(root) ? "stacked" : "wide";
    this.#phase = question ? "open" : undefined;

    root.replaceChildren();
    this.#questionForm = question && new QuestionForm(root, question, (guessed) => this.#onAnswer(guessed));
    this.#groupRow = append(root, "div", "epsviz-row");
    this.#groupButtons = this.#appendGroupButtons();
    this.#notice = append(root, "p", "epsviz-notice", { role: "status" });
    this.#controlPanel = new ControlPanel(root, controls, (index, value) => this.#setControl(index, value));
    this.#view = new CanvasView(root, {
      onHandleMove: (name, position, serial) => this.#onHandleMove(name, position, serial),
      onViewChange: (change) => this.#onViewChange(change),
      lastSerials: () => this.#serials,
    });
    this.#readout = append(root, "div", "epsviz-readout", { "aria-live": "polite" });
    this.#presetRow = append(root, "div", "epsviz-row");
    for (const [caption, state] of buttons)
      appendButton(this.#presetRow, caption, () => this.#setState(state));
    this.#note = append(root, "p", "epsviz-note");
    this.#setState(opening);
  }

  get #isAsking() {
    return this.#phase === "open" || this.#phase === "marked";
  }

  #appendGroupButtons() {
    const labels = this.#recording.control_groups;
    if (labels.length <= 1) return [];
    append(this.#groupRow, "span", "epsviz-caption").textContent = "Move:";
    return labels.map((label, i) => appendButton(this.#groupRow, label, () => this.#selectGroup(i)));
  }

  /**
   * Go to that grid of a control group which keeps most of the state, and say which values had to change.
   * @param {number} group
   */
  #selectGroup(group) {
    const { buttons, controls, grids } = this.#recording;
    const previous = this.#state;
    const [, defaults] = buttons[buttons.length - 1];
    /** @type {(grid: Grid) => number[]} The controls whose present value a grid lacks. */
    const lacking = (grid) => [...previous.keys()].filter((i) => !grid.values[i].includes(previous[i]));
    const candidates = grids.filter((grid) => grid.control_group === group);
    const [grid] = candidates.sort((a, b) => lacking(a).length - lacking(b).length);
    const state = grid.values.map(
      (values, i) => [previous[i], defaults[i]].find((value) => values.includes(value)) ?? values[0],
    );
    this.#setState(state, grid);
    const changes = lacking(grid).map((i) => controls[i].stated[state[i]] || `${controls[i].label}: off`);
    if (changes.length) this.#notice.textContent = `This move is recorded with ${changes.join("; ")}.`;
  }

  /**
   * Set a control, and those that its new value implies, as far as the grid has their values.
   * @param {number} index
   * @param {number} value
   */
  #setControl(index, value) {
    const state = this.#state.with(index, value);
    for (const [name, implied] of Object.entries(this.#recording.controls[index].implies[value] ?? {})) {
      const other = this.#controlIndex(name);
      if (this.#grid.values[other].includes(implied)) state[other] = implied;
    }
    this.#setState(state);
  }

  /**
   * Show a state: in the preferred grid if that has it, else in one of the same control group, else in any.
   * @param {State} state
   */
  #setState(state, preferred = this.#grid) {
    const { grids } = this.#recording;
    const sameGroup = grids.filter((grid) => grid.control_group === preferred.control_group);
    const grid = findGrid([preferred, ...sameGroup, ...grids], state);
    if (grid !== this.#grid) this.#notice.textContent = "";
    this.#grid = grid;
    this.#state = state;
    this.#controlPanel.show(grid, state);
    this.#note.textContent = grid.note;
    this.#groupButtons.forEach((button, i) => (button.ariaPressed = String(i === grid.control_group)));
    for (const element of [this.#groupRow, this.#controlPanel.element, this.#presetRow, this.#note]) {
      element.hidden = this.#isAsking;
    }
    this.#showFrame();
  }

  /** @param {string} name */
  #controlIndex(name) {
    return this.#recording.controls.findIndex((control) => control.name === name);
  }

  /**
   * @param {string} name
   * @param {Fraction} position For a control's handle, the very array that is among its `snapPoints`.
   * @param {number} serial
   */
  #onHandleMove(name, position, serial) {
    this.#serials.move = serial;
    if (name === GUESS_HANDLE) {
      this.#guess = position;
      this.#phase = "marked";
      required(this.#questionForm).hasMarker = true;
      this.#showFrame();
    } else {
      const index = this.#controlIndex(name);
      const snapPoints = required(this.#view.handles.get(name)?.spec.snapPoints);
      this.#setControl(index, this.#grid.values[index][snapPoints.indexOf(position)]);
    }
  }

  /** @param {ViewChange} change */
  #onViewChange({ stacked, serial }) {
    this.#serials.view = serial;
    this.#layout = stacked ? "stacked" : "wide";
    this.#showFrame();
  }

  /** @param {boolean} hasGuessed */
  #onAnswer(hasGuessed) {
    this.#phase = hasGuessed ? "judged" : "revealed";
    this.#setState(this.#recording.opening);
  }

  #showFrame() {
    const { frames, opening, parts, shapes } = this.#recording;
    // The markers of a guess and of the truth mean something only in the state that the question is about.
    const phase = this.#state.join() === opening.join() ? this.#phase : undefined;
    const frame = frames[phase ?? this.#state.join()];
    const [background, groupIndices, recordedHandles] = frame[this.#layout];
    const groups = groupIndices.map((index) => /** @type {Group} */ (parts[index]));
    const scene = { groups, shapes, outlines: this.#outlines };

    const handles = this.#isAsking ? this.#guessHandles() : this.#movableHandles(recordedHandles);
    if (phase === "judged")
      handles.push(...this.#guessHandles().map((guess) => ({ ...guess, locked: true })));

    if (frame.readout !== this.#readoutHtml) {
      this.#readoutHtml = frame.readout;
      this.#readout.innerHTML = frame.readout; // Python has escaped it
    }
    this.#view.show(this.#background(background), scene, {
      serial: ++this.#serials.frame,
      draft: false,
      alt: frame.alt,
      stacked: this.#layout === "stacked",
      handles,
      last_move: this.#serials.move,
      last_view: this.#serials.view,
    });
  }

  /**
   * Return a background with its zoom turned off, since a closer view would need Python to draw it.
   * @param {number} index Into the recording's parts.
   * @returns {Background}
   */
  #background(index) {
    const { parts, shapes } = this.#recording;
    const part = /** @type {RecordedBackground} */ (parts[index]);
    const panels = part.panels.map((panel) => panel && { ...panel, max_zoom: 1 });
    return { ...part, panels, shapes, outlines: this.#outlines };
  }

  /** @param {string} key Of a frame. */
  #handlesOf(key) {
    const [, , handles] = this.#recording.frames[key][this.#layout];
    return handles;
  }

  /**
   * Return the handles that vary in the current grid, each with the positions for which there is a frame.
   * @param {Handle[]} handles
   * @returns {Handle[]}
   */
  #movableHandles(handles) {
    return handles.flatMap((handle, n) => {
      const index = this.#controlIndex(handle.name);
      const states = this.#grid.values[index].map((value) => this.#state.with(index, value));
      const snapPoints = states.map((state) => this.#handlesOf(state.join())[n].at);
      return snapPoints.length > 1 ? [{ ...handle, snapPoints }] : [];
    });
  }

  /**
   * Return the question's marker, if it has one. Frames have it at its start, and the view shifts it.
   * @returns {Handle[]}
   */
  #guessHandles() {
    return this.#handlesOf("open").map((marker) => ({
      ...marker,
      at: this.#guess ?? marker.at,
      drawnAt: marker.at,
    }));
  }
}
