// Tell the reader when the kernel is busy with what they did, and when it is gone.
// Only the browser can: a kernel that is busy or dead sends nothing.

import { append } from "./dom.js";

const PATIENCE = 300; // ms of waiting that need no sign
const ENDED = ["dead", "restarting", "autorestarting", "terminating"];
const SIGNS = {
  ready: "",
  busy: "Working…",
  away:
    "The connection to Python is lost. If it does not come back, choose Kernel ▸ Reconnect to Kernel. " +
    "If the server has stopped, as Binder's does when left alone, start it again.",
  lost: "Python has stopped or restarted, so this picture no longer answers. Choose Run ▸ Run All Cells to make it live.",
};

/** Put a sign on the stage, and keep it true. Returns a function that ends this. */
export function watchKernel(model, stage) {
  const kernel = model.widget_manager?.kernel; // front ends other than Jupyter's own do not offer it
  const sign = append(stage, "div", "sign", { role: "status" });
  const waiting = new Map(); // for each unanswered message of this explorer's widgets, whether it is late
  let ended = kernel === null;

  function update() {
    ended ||= kernel?.isDisposed || ENDED.includes(kernel?.status);
    const away = kernel && kernel.connectionStatus !== "connected";
    if (away) waiting.clear(); // their answers may never come
    const late = [...waiting.values()].includes(true);
    const state = ended ? "lost" : away ? "away" : late ? "busy" : "ready";
    if (stage.dataset.kernel === state) return;
    stage.dataset.kernel = state;
    sign.textContent = SIGNS[state];
  }

  function overhear(_, { msg: { header, parent_header, content }, direction }) {
    if (direction === "send" && header.msg_type === "comm_msg" && model.get("parts").includes(content.comm_id)) {
      waiting.set(header.msg_id, false);
      setTimeout(() => waiting.has(header.msg_id) && waiting.set(header.msg_id, true) && update(), PATIENCE);
    } else if (content.execution_state === "idle" && waiting.delete(parent_header.msg_id)) {
      update();
    }
  }

  function end() {
    ended = true;
    update();
  }

  const slots = { anyMessage: overhear, statusChanged: update, connectionStatusChanged: update, disposed: end };
  for (const [signal, slot] of Object.entries(slots)) kernel?.[signal]?.connect(slot);
  update();
  return () => {
    for (const [signal, slot] of Object.entries(slots)) kernel?.[signal]?.disconnect(slot);
  };
}
