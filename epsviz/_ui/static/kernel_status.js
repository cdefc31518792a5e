// Tells the reader when the kernel is busy with their input, and when it is gone.
// Only the browser can do so, since a kernel that is busy or dead sends nothing.

/** @import { KernelMessage, Model } from "./types.js" */

import { append } from "./dom.js";

const BUSY_DELAY_MS = 300; // a shorter wait needs no message
const DEAD_STATUSES = ["dead", "restarting", "autorestarting", "terminating"];
const MESSAGES = {
  ready: "",
  busy: "Working…",
  disconnected:
    "The connection to Python is lost. If it does not come back, choose Kernel ▸ Reconnect to Kernel. " +
    "If the server has stopped, as Binder's does when left alone, start it again.",
  dead:
    "Python has stopped or restarted, so this picture no longer answers. " +
    "Choose Run ▸ Run All Cells to make it live.",
};

/**
 * Keep a banner in `parent`, and the parent's `data-kernel` attribute, up to date.
 * @param {Model} model
 * @param {HTMLElement} parent
 * @returns {() => void} A function that disconnects from the kernel's signals.
 */
export function showKernelStatus(model, parent) {
  const kernel = model.widget_manager?.kernel; // undefined if the front end hides it, null if it has gone
  const banner = append(parent, "div", "epsviz-kernel-status", { role: "status" });
  /** @type {Map<string, boolean>} For each unhandled message to the kernel, whether it is overdue. */
  const pending = new Map();
  let isDead = kernel === null; // for good: a restarted kernel no longer has this widget

  function update() {
    if (kernel?.isDisposed || DEAD_STATUSES.includes(kernel?.status ?? "")) isDead = true;
    const isDisconnected = kernel && kernel.connectionStatus !== "connected";
    if (isDisconnected) pending.clear(); // the replies may never come

    /** @type {keyof MESSAGES} */
    let status = "ready";
    if (isDead) status = "dead";
    else if (isDisconnected) status = "disconnected";
    else if ([...pending.values()].includes(true)) status = "busy";

    if (parent.dataset.kernel === status) return;
    parent.dataset.kernel = status;
    banner.textContent = MESSAGES[status];
  }

  /** @param {string} id */
  function markOverdue(id) {
    if (!pending.has(id)) return;
    pending.set(id, true);
    update();
  }

  /**
   * Track each message from one of this explorer's widgets, until the kernel has handled it.
   * @param {unknown} _sender
   * @param {{msg: KernelMessage, direction: "send" | "recv"}} args
   */
  function onMessage(_sender, { msg: { header, parent_header, content }, direction }) {
    const isToWidget = direction === "send" && header.msg_type === "comm_msg";
    if (isToWidget && model.get("comm_ids").includes(content.comm_id ?? "")) {
      pending.set(header.msg_id, false);
      setTimeout(() => markOverdue(header.msg_id), BUSY_DELAY_MS);
    } else if (content.execution_state === "idle" && pending.delete(parent_header.msg_id)) {
      update();
    }
  }

  function onDisposed() {
    isDead = true;
    update();
  }

  const connections = [
    { signal: kernel?.anyMessage, slot: onMessage },
    { signal: kernel?.statusChanged, slot: update },
    { signal: kernel?.connectionStatusChanged, slot: update },
    { signal: kernel?.disposed, slot: onDisposed },
  ];
  for (const { signal, slot } of connections) signal?.connect(slot);
  update();
  return () => {
    for (const { signal, slot } of connections) signal?.disconnect(slot);
  };
}
