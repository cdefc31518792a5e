// The anywidget front end, which connects a canvas view to canvas_widget.py in the kernel.
// All mathematics and drawing stay in Python.

/** @import { Background, Model, Traits } from "./types.js" */

import { CanvasView } from "./canvas_view.js";
import { showKernelStatus } from "./kernel_status.js";
import { decodeLayer } from "./layers.js";
import { scrollIntoViewAfterRunAll } from "./scroll_into_view.js";

const REFINE_DELAY_MS = 250; // a draft that no frame follows for so long is asked for in full quality
const DOWNLOAD_LIFETIME_MS = 60000; // the time that the browser has to save a file before its data is freed

/**
 * Save the files that the kernel sends.
 * @param {{model: Model}} context
 */
function initialize({ model }) {
  model.on("msg:custom", ({ filename }, [content]) => {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([content]));
    link.download = filename;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFETIME_MS);
  });
}

/** @param {{model: Model, el: HTMLElement}} context */
function render({ model, el }) {
  /**
   * Input goes in traits, not messages: while the kernel is busy, newer values then replace older ones.
   * @template {keyof Traits} Name
   * @param {Name} name
   * @param {Traits[Name]} value
   */
  function send(name, value) {
    model.set(name, value);
    model.save_changes();
  }

  const view = new CanvasView(el, {
    // Each value has the last move of every handle, so that one handle's move cannot replace another's.
    onHandleMove: (name, [x, y], serial) =>
      send("handle_moves", { ...model.get("handle_moves"), [name]: [x, y, serial] }),
    onViewChange: (change) => send("view_change", change),
    lastSerials: () => ({
      move: Math.max(0, ...Object.values(model.get("handle_moves")).map(([, , serial]) => serial)),
      view: model.get("view_change").serial ?? 0,
    }),
  });
  const disconnectStatus = showKernelStatus(model, view.element);
  let refineTimer = 0;
  /** @type {{bytes: DataView, layer: Promise<Background>} | undefined} Decoded only when it changes. */
  let background;

  function showFrame() {
    const info = model.get("frame_info");
    const bytes = model.get("background");
    if (background?.bytes !== bytes) background = { bytes, layer: decodeLayer(bytes) };
    const decoded = Promise.all([background.layer, decodeLayer(model.get("scene"))]);
    decoded.then((layers) => view.show(...layers, info));
    clearTimeout(refineTimer);
    if (info.draft) refineTimer = setTimeout(() => send("refine_request", info.serial), REFINE_DELAY_MS);
  }

  model.on("change:frame_info", showFrame);
  showFrame();
  if (model.get("scroll_into_view")) {
    scrollIntoViewAfterRunAll(el);
    send("scroll_into_view", false);
  }
  return () => {
    clearTimeout(refineTimer);
    disconnectStatus();
    view.dispose();
  };
}

export default { initialize, render };
