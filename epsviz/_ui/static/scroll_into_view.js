// Brings the reader back to a lesson's first explorer after Run All Cells, which ends at the last cell.

const POLL_INTERVAL_MS = 50;
const POLLS = 40; // two seconds in all, for the page around the explorer to stop moving
const TIMEOUT_MS = 60000; // for a slow browser to put the notebook's cells on the page

/**
 * If the last cell becomes the active one, scroll to the explorer and activate its cell, so that slides start
 * from there. Cells take their true height only as they come into view, so it scrolls repeatedly.
 * Any input from the reader ends this.
 * @param {HTMLElement} element It has the attribute `data-auto-scroll` meanwhile, for tests to wait on.
 */
export async function scrollIntoViewAfterRunAll(element) {
  const controller = new AbortController();
  for (const type of ["wheel", "pointerdown", "keydown"]) {
    addEventListener(type, () => controller.abort(), { capture: true, signal: controller.signal });
  }
  element.toggleAttribute("data-auto-scroll", true);
  let hasRunAll = false;
  const deadline = performance.now() + TIMEOUT_MS;
  for (let polls = 0; polls < POLLS && performance.now() < deadline; polls++) {
    await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL_MS));
    if (controller.signal.aborted) break;
    const cell = /** @type {HTMLElement | null} */ (element.closest(".jp-Cell"));
    if (!cell?.offsetParent || document.querySelector("[data-jp-deck-mode=presenting]")) continue;
    const cells = [...(cell.closest(".jp-Notebook")?.querySelectorAll(".jp-Cell") ?? [])];
    // JupyterLab adds the cells one by one, and scrolls only once it has got to the active one.
    if (!cells.some(isActive)) polls = 0;
    const last = cells.at(-1);
    if (last && last !== cell && isActive(last)) {
      hasRunAll = true;
      cell.focus({ preventScroll: true });
    }
    if (!hasRunAll) continue;
    // The cell above sets the task. Show as much of it as leaves room for the whole explorer.
    cell.previousElementSibling?.scrollIntoView({ block: "start" });
    element.closest(".epsviz")?.scrollIntoView({ block: "nearest" });
  }
  controller.abort();
  element.toggleAttribute("data-auto-scroll", false);
}

/** @param {Element} cell */
function isActive(cell) {
  return cell.classList.contains("jp-mod-active");
}
