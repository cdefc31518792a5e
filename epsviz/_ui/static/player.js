// Shows a recording, which recording.py describes. It looks frames up, and works nothing out.

import { append } from "./dom.js";
import { decodeImages, fromBase64, inflate, outlinesOf } from "./renderer.js";
import { isNarrow, Stage } from "./canvas_view.js";
import { Ballot } from "./question.js";
import { button, Desk } from "./controls.js";

const GUESS = "guess"; // the name of the reader's mark, as in prediction.py

const holds = (grid, state) => grid?.values.every((values, i) => values.includes(state[i]));

/** Replace an element's still picture by the explorer. */
export async function play(root, packed) {
  const recording = await inflate(fromBase64(packed));
  await decodeImages(recording.parts.flatMap((part) => part.groups ?? [part]));
  new Player(root, recording);
}

class Player {
  #serials = { move: 0, look: 0, frame: 0 };
  #backgrounds = new Map();
  #mark; // where the reader has put it
  #phase; // of a question: the name of its frame

  constructor(root, recording) {
    Object.assign(this, recording);
    this.common = { shapes: this.shapes, outlines: outlinesOf(this.shapes) };
    this.layout = isNarrow(root) ? "stacked" : "wide";
    root.replaceChildren();
    if (this.question) this.ballot = new Ballot(root, this.question, (guessed) => this.#answer(guessed));
    this.chooser = append(root, "div", "row");
    this.notice = append(root, "p", "notice", { role: "status" });
    this.desk = new Desk(root, this.controls, (index, value) => this.#set(index, value));
    this.stage = new Stage(root, {
      move: (name, at, serial) => this.#move(name, at, serial),
      look: (look) => this.#look(look),
      serials: () => this.#serials,
    });
    this.readout = append(root, "div", "readout", { "aria-live": "polite" });
    this.presets = append(root, "div", "row");
    for (const [caption, state] of this.buttons) button(this.presets, caption, () => this.#go(state));
    this.note = append(root, "p", "note");
    this.#offerMoves();
    this.#phase = this.question && "open";
    this.#go(this.opening);
  }

  get #asking() {
    return this.#phase === "open" || this.#phase === "marked";
  }

  #offerMoves() {
    const moves = this.moves.length > 1 ? this.moves : [];
    if (moves.length) append(this.chooser, "span", "caption").textContent = "Move:";
    this.moveButtons = moves.map((label, i) => button(this.chooser, label, () => this.#enter(i)));
  }

  /** Change to another move, in that grid of it which keeps most of the state, and say what was not kept. */
  #enter(move) {
    const [before, first] = [this.state, this.buttons.at(-1)[1]];
    const lost = (grid) => [...before.keys()].filter((i) => !grid.values[i].includes(before[i]));
    const [grid] = this.grids.filter((one) => one.move === move).sort((a, b) => lost(a).length - lost(b).length);
    const kept = (values, i) => [before[i], first[i], values[0]].find((value) => values.includes(value));
    this.#go(grid.values.map(kept), grid);
    const stated = (i) => this.controls[i].stated[this.state[i]] || `${this.controls[i].label}: off`;
    if (lost(grid).length) this.notice.textContent = `This move is recorded with ${lost(grid).map(stated).join("; ")}.`;
  }

  #set(index, value) {
    const state = this.state.with(index, value);
    for (const [name, implied] of Object.entries(this.controls[index].implies[value] ?? {})) {
      const other = this.#indexOf(name);
      if (this.grid.values[other].includes(implied)) state[other] = implied;
    }
    this.#go(state);
  }

  #go(state, preferred = this.grid) {
    const ofThisMove = this.grids.filter((grid) => grid.move === preferred?.move);
    const grid = [preferred, ...ofThisMove, ...this.grids].find((one) => holds(one, state));
    if (grid !== this.grid) this.notice.textContent = "";
    Object.assign(this, { grid, state });
    this.desk.show(this.grid, state);
    this.note.textContent = this.grid.note;
    this.moveButtons.forEach((one, i) => (one.ariaPressed = i === this.grid.move));
    for (const part of [this.chooser, this.desk.element, this.presets, this.note]) part.hidden = this.#asking;
    this.#show();
  }

  #indexOf(name) {
    return this.controls.findIndex((control) => control.name === name);
  }

  #move(name, at, serial) {
    this.#serials.move = serial;
    if (name === GUESS) {
      this.#mark = at;
      this.#phase = "marked";
      this.ballot.marked = true;
      return this.#show();
    }
    const index = this.#indexOf(name);
    const place = this.stage.grips.get(name).handle.places.indexOf(at);
    this.#set(index, this.grid.values[index][place]);
  }

  #look({ stacked, serial }) {
    this.#serials.look = serial;
    this.layout = stacked ? "stacked" : "wide";
    this.#show();
  }

  #answer(guessed) {
    this.#phase = guessed ? "judged" : "revealed";
    this.#go(this.opening);
  }

  #show() {
    // The marks of a prediction mean something only in the state that it was about.
    const predicted = this.#phase && String(this.state) === String(this.opening);
    const frame = this.frames[predicted ? this.#phase : this.state];
    const [background, groups, handles] = frame[this.layout];
    const scene = this.#layer({ groups: groups.map((number) => this.parts[number]) });
    if (!this.#backgrounds.has(background)) this.#backgrounds.set(background, this.#background(this.parts[background]));
    if (this.shownReadout !== frame.readout) this.readout.innerHTML = this.shownReadout = frame.readout; // escaped in Python
    this.stage.show(this.#backgrounds.get(background), scene, {
      serial: ++this.#serials.frame,
      draft: false,
      alt: frame.alt,
      stacked: this.layout === "stacked",
      handles: this.#asking ? this.#markHandles() : [...this.#freeHandles(handles), ...this.#judgedMark(predicted)],
      answered: this.#serials.move,
      looked: this.#serials.look,
    });
  }

  #layer(fields) {
    const layer = { ...fields, ...this.common };
    layer.groups = fields.groups.map((group) => ({ ...group, layer }));
    return layer;
  }

  /** A closer view would need drawing anew, so the panels do not zoom. */
  #background(part) {
    return this.#layer({ ...part, panels: part.panels.map((panel) => panel && { ...panel, most: 1 }) });
  }

  /** Give the handles that move in this grid, each with the places at which there is a frame. */
  #freeHandles(handles) {
    return handles.flatMap((handle, n) => {
      const index = this.#indexOf(handle.name);
      const at = (value) => this.frames[this.state.with(index, value)][this.layout][2][n].at;
      const places = this.grid.values[index].map(at);
      return places.length > 1 ? [{ ...handle, places }] : [];
    });
  }

  #markHandles() {
    return this.frames.open[this.layout][2].map((mark) => ({ ...mark, at: this.#mark ?? mark.at, drawn: mark.at }));
  }

  #judgedMark(predicted) {
    return predicted && this.#phase === "judged" ? this.#markHandles().map((mark) => ({ ...mark, fixed: true })) : [];
  }
}
