// Ties a stage to the kernel. All mathematics and drawing stay in Python.

import { unpack } from "./renderer.js";
import { Stage } from "./canvas_view.js";
import { watchKernel } from "./kernel_status.js";
import { summon } from "./scroll_into_view.js";

const REST_AFTER = 250; // ms without a new frame before asking for one in full quality

function initialize({ model }) {
  model.on("msg:custom", ({ filename }, [content]) => {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([content]));
    link.download = filename;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  });
}

function render({ model, el }) {
  // Synced values, not messages: while the kernel is busy, newer values replace older ones.
  function tell(name, value) {
    model.set(name, value);
    model.save_changes();
  }
  const report = {
    // The last move of every handle is sent each time, so that no handle's final place is replaced away.
    move: (name, at, serial) => tell("moves", { ...model.get("moves"), [name]: [...at, serial] }),
    look: (look) => tell("looks", look),
    serials: () => ({
      move: Math.max(0, ...Object.values(model.get("moves")).map((entry) => entry[2])),
      look: model.get("looks").serial ?? 0,
    }),
  };
  const stage = new Stage(el, report);
  const stopWatching = watchKernel(model, stage.element);
  let timer;
  let background = {};

  function show() {
    const [about, bytes] = [model.get("about"), model.get("background")];
    if (background.bytes !== bytes) background = { bytes, layer: unpack(bytes) };
    Promise.all([background.layer, unpack(model.get("scene"))]).then((layers) => stage.show(...layers, about));
    clearTimeout(timer);
    if (about.draft) timer = setTimeout(() => tell("rested", about.serial), REST_AFTER);
  }

  model.on("change:about", show);
  show();
  if (model.get("summons")) {
    summon(el);
    tell("summons", false);
  }
  return () => {
    clearTimeout(timer);
    stopWatching();
    stage.close();
  };
}

export default { initialize, render };
