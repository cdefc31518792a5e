// Bring the reader back to a lesson's first explorer.

const SUMMON_TRIES = 40; // at this many ms apart: two seconds for the page around an explorer to settle
const SUMMON_PAUSE = 50;
const SUMMON_LIMIT = 60000; // ms for a slow browser to put the notebook's cells on the page

// Run All Cells makes the last cell the active one. If that has happened, bring the explorer into view and
// activate its cell, so that slides start from here. Cells take their true height only as they come into
// view, so one scroll is not enough. Anything that the reader does ends this.
export async function summon(el) {
  const reader = new AbortController();
  for (const kind of ["wheel", "pointerdown", "keydown"]) {
    addEventListener(kind, () => reader.abort(), { capture: true, signal: reader.signal });
  }
  let wanted = false;
  const giveUp = performance.now() + SUMMON_LIMIT;
  for (let tries = 0; tries < SUMMON_TRIES && performance.now() < giveUp; tries++) {
    await new Promise((resolve) => setTimeout(resolve, SUMMON_PAUSE));
    if (reader.signal.aborted) break;
    const cell = el.closest(".jp-Cell");
    if (!cell?.offsetParent || document.querySelector("[data-jp-deck-mode=presenting]")) continue;
    const notebook = cell.closest(".jp-Notebook");
    // JupyterLab adds the cells one by one, and scrolls only once it has got to the active one.
    if (!notebook.querySelector(".jp-Cell.jp-mod-active")) tries = 0;
    const last = [...notebook.querySelectorAll(".jp-Cell")].at(-1);
    if (last !== cell && last.classList.contains("jp-mod-active")) {
      wanted = true;
      cell.focus({ preventScroll: true });
    }
    if (!wanted) continue;
    // The cell above sets the task. Show as much of it as leaves room for the whole explorer.
    cell.previousElementSibling?.scrollIntoView({ block: "start" });
    el.closest(".epsviz").scrollIntoView({ block: "nearest" });
  }
  reader.abort();
}
