// A picture that can be handled: a canvas, a lens on each panel and a grip on each handle.
// It shows the frames that it is given and reports what the reader does. It needs no widget and no kernel.

import { append } from "./dom.js";
import { listen } from "./gestures.js";
import { Grip } from "./drag_handle.js";
import { Lens } from "./viewport.js";
import { Replay } from "./renderer.js";

const NARROW = 600; // CSS pixels. Side by side in less, the type would be under 10 pixels high.
const MID_GREY = 3 * 128;

export const isNarrow = (element) => element.clientWidth < NARROW;

export class Stage {
  lenses = [];
  grips = new Map();
  frame; // the one on show

  #stacked;
  #dark = false;
  #watchers = [];

  /**
   * `report.move(name, share, serial)` tells of a handle, and `report.look({windows, stacked, serial})` of
   * the view. `report.serials()` gives the numbers of the last `move` and the last `look`.
   */
  constructor(parent, report) {
    this.report = report;
    this.element = append(parent, "div", "stage");
    this.canvas = append(this.element, "canvas", "picture", { role: "img" });
    this.replay = new Replay(this.canvas);
    listen(this);
    this.#watchSize(parent);
    this.#watchTheme();
  }

  /**
   * Show two unpacked layers. `about` has `serial`, `draft`, `alt`, `handles` and `stacked`, and in
   * `answered` and `looked` the last move and the last look that the frame takes into account.
   */
  show(background, scene, about) {
    if (about.serial < this.frame?.about.serial) return;
    const first = !this.frame;
    this.frame = { background, scene, about };
    this.canvas.style.aspectRatio = background.size.join(" / ");
    this.canvas.ariaLabel = about.alt;
    this.element.classList.toggle("epsviz-stacked", about.stacked);
    this.settle();
    Object.assign(this.canvas.dataset, { serial: about.serial, draft: about.draft });
    if (first) this.#resize();
  }

  /** Put lenses and grips where the frame has them, unless the reader has moved on. */
  settle() {
    const { background, about } = this.frame;
    background.panels.forEach((panel, i) => {
      if (!panel) this.lenses[i]?.element.remove();
      this.lenses[i] = panel ? (this.lenses[i] ?? this.#newLens(i)) : undefined;
      this.lenses[i]?.describe(panel, background.size, about.looked >= this.report.serials().look);
    });
    for (const [name, grip] of this.grips) {
      if (about.handles.some((handle) => handle.name === name)) continue;
      grip.remove();
      this.grips.delete(name);
    }
    for (const handle of about.handles) {
      if (!this.grips.has(handle.name)) this.grips.set(handle.name, this.#newGrip(handle));
      this.grips.get(handle.name).describe(handle, this.lenses[handle.panel], about.answered);
    }
    for (const grip of this.grips.values()) grip.stayInView();
    this.#paint();
  }

  /** Give the pixel of the figure under a pointer. Going by the box on screen, this holds on a scaled slide. */
  pixel({ clientX, clientY }) {
    const box = this.canvas.getBoundingClientRect();
    const [width, height] = this.frame.background.size;
    return [(width * (clientX - box.left)) / box.width, (height * (box.bottom - clientY)) / box.height];
  }

  close() {
    for (const watcher of this.#watchers) watcher.disconnect();
  }

  #newLens(panel) {
    const focus = () => [...this.grips.values()].find((grip) => grip.handle.panel === panel && grip.inView)?.at;
    return new Lens(this.element, () => this.#look(), focus);
  }

  #newGrip(handle) {
    return new Grip(this.element, handle, (grip) => {
      grip.serial = this.report.serials().move + 1;
      this.report.move(handle.name, grip.at, grip.serial);
      this.#paint();
    });
  }

  #look() {
    const windows = this.lenses.map((lens) => lens?.window ?? [0, 0, 1, 1]);
    this.report.look({ windows, stacked: this.#stacked, serial: this.report.serials().look + 1 });
    this.#paint();
  }

  #paint() {
    if (!this.frame) return;
    const { background, scene } = this.frame;
    const shifts = {};
    for (const [name, grip] of this.grips) {
      grip.place(background.size);
      shifts[name] = grip.lead;
    }
    const views = this.lenses.map((lens) => lens?.preview);
    const height = Math.round((this.canvas.width * background.size[1]) / background.size[0]);
    if (this.canvas.height !== height) this.canvas.height = height;
    this.replay.paint(background, scene, this.#dark, { views, shifts });
  }

  /** Give the canvas one pixel for each of the screen's, and ask for the layout that suits the room. */
  #resize() {
    const room = this.element.parentElement;
    if (!room.clientWidth || !this.frame) return; // hidden, or not yet on the page
    this.canvas.width = Math.round(this.canvas.getBoundingClientRect().width * devicePixelRatio);
    this.#readTheme();
    const before = this.#stacked ?? this.frame.about.stacked;
    this.#stacked = isNarrow(room);
    if (this.#stacked === before) this.#paint();
    else this.#look();
  }

  #watchSize(parent) {
    const sizes = new ResizeObserver(() => this.#resize());
    sizes.observe(parent);
    // This box also changes when the window moves to a screen of another density. Safari does not have it.
    const dense = "devicePixelContentBoxSize" in ResizeObserverEntry.prototype;
    sizes.observe(this.canvas, { box: dense ? "device-pixel-content-box" : "content-box" });
    this.#watchers.push(sizes);
  }

  #watchTheme() {
    const changed = () => this.#readTheme() && this.#paint();
    const marks = new MutationObserver(changed); // pages note their theme on one of these two elements
    for (const root of [document.documentElement, document.body]) marks.observe(root, { attributes: true });
    const scheme = matchMedia("(prefers-color-scheme: dark)");
    scheme.addEventListener("change", changed);
    this.#watchers.push(marks, { disconnect: () => scheme.removeEventListener("change", changed) });
  }

  /** Take light text for the sign of a dark theme. Tell whether that has changed. */
  #readTheme() {
    const [red, green, blue] = (getComputedStyle(this.element).color.match(/[\d.]+/g) ?? []).map(Number);
    const before = this.#dark;
    this.#dark = red + green + blue > MID_GREY;
    return this.#dark !== before;
  }
}
