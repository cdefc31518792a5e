// Shows the kernel's frames and reports the pointer. All mathematics and drawing stay in Python.

const REST_AFTER = 250; // ms without a new frame before asking for a sharp one
const SUMMON_TRIES = 40; // at this many ms apart: two seconds for the page around an explorer to settle
const SUMMON_PAUSE = 50;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

function initialize({ model }) {
  model.on("msg:custom", ({ filename }, [content]) => {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([content]));
    link.download = filename;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  });
}

// Run All Cells makes the last cell the active one. If that has happened, bring the explorer into view and
// activate its cell, so that slides start from here. Cells take their true height only as they come into
// view, so one scroll is not enough. Anything that the reader does ends this.
async function summon(el) {
  const reader = new AbortController();
  for (const kind of ["wheel", "pointerdown", "keydown"]) {
    addEventListener(kind, () => reader.abort(), { capture: true, signal: reader.signal });
  }
  let wanted = false;
  for (let tries = 0; tries < SUMMON_TRIES; tries++) {
    await new Promise((resolve) => setTimeout(resolve, SUMMON_PAUSE));
    if (reader.signal.aborted) break;
    const cell = el.closest(".jp-Cell");
    if (!cell?.offsetParent || document.querySelector("[data-jp-deck-mode=presenting]")) continue;
    const last = [...cell.closest(".jp-Notebook").querySelectorAll(".jp-Cell")].at(-1);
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

function render({ model, el }) {
  const stage = el.appendChild(document.createElement("div"));
  const image = stage.appendChild(document.createElement("img"));
  stage.className = "epsviz-stage";
  image.draggable = false;
  const grips = new Map();
  let dragged = null;
  let timer;

  // A synced value, not a message: while the kernel is busy, newer values replace older ones.
  // It holds the last move of every handle, so that no handle's final place is lost that way.
  function move(grip, at) {
    const [left, bottom, right, top] = grip.handle.box;
    const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
    place(grip, [clamp(at[0], left, right), grip.handle.stride[1] ? clamp(at[1], bottom, top) : grip.at[1]]);
    const moves = model.get("moves");
    const serial = Math.max(0, ...Object.values(moves).map((entry) => entry[2])) + 1;
    grip.serial = serial;
    model.set("moves", { ...moves, [grip.handle.name]: [...grip.at, serial] });
    model.save_changes();
  }

  function place(grip, at) {
    grip.at = at;
    grip.style.left = `${100 * at[0]}%`;
    grip.style.bottom = `${100 * at[1]}%`;
  }

  // Fractions of the box on screen stay right when a slide is scaled.
  function fraction(event) {
    const box = image.getBoundingClientRect();
    return [(event.clientX - box.left) / box.width, (box.bottom - event.clientY) / box.height];
  }

  function makeGrip(handle) {
    const grip = stage.appendChild(document.createElement("div"));
    grip.className = "epsviz-grip";
    grip.tabIndex = 0;
    grip.dataset.name = handle.name;
    grip.dataset.lmSuppressShortcuts = "true";
    grip.setAttribute("role", "application");
    grip.setAttribute("aria-label", `${handle.label}: drag, or move with the arrow keys`);
    grip.addEventListener("keydown", (event) => {
      if (!(event.key in ARROWS)) return;
      event.preventDefault();
      event.stopPropagation();
      move(grip, grip.at.map((value, i) => value + ARROWS[event.key][i] * grip.handle.stride[i]));
    });
    grips.set(handle.name, grip);
    return grip;
  }

  function nearest([x, y]) {
    const inPanel = ({ handle: { box } }) => x > box[0] - 0.02 && x < box[2] + 0.02 && y > box[1] - 0.04 && y < box[3] + 0.04;
    const distance = ({ at }) => Math.hypot((at[0] - x) * image.width, (at[1] - y) * image.height);
    return [...grips.values()].filter(inPanel).sort((a, b) => distance(a) - distance(b))[0];
  }

  stage.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    // A finger elsewhere on the picture is scrolling the page.
    if (event.pointerType === "touch" && event.target === image) return;
    dragged = nearest(fraction(event));
    if (!dragged) return;
    event.preventDefault();
    event.stopPropagation();
    stage.setPointerCapture(event.pointerId);
    dragged.focus({ preventScroll: true });
    if (event.target === image) move(dragged, fraction(event));
  });
  stage.addEventListener("pointermove", (event) => dragged && move(dragged, fraction(event)));
  stage.addEventListener("lostpointercapture", () => {
    dragged = null;
    placeGrips();
  });

  function placeGrips() {
    const { handles = [], answered } = model.get("about");
    for (const [name, grip] of grips) {
      if (handles.some((handle) => handle.name === name)) continue;
      grip.remove();
      grips.delete(name);
    }
    for (const handle of handles) {
      const grip = grips.get(handle.name) ?? makeGrip(handle);
      grip.handle = handle;
      // A frame that answers an older move must not pull the grip back.
      if (grip !== dragged && !(grip.serial > answered)) place(grip, handle.at);
    }
  }

  function paint() {
    const { alt, serial, draft } = model.get("about");
    const previous = image.src;
    image.onload = () => (image.dataset.serial = serial, image.dataset.draft = draft);
    image.src = URL.createObjectURL(new Blob([model.get("frame")], { type: "image/jpeg" }));
    image.alt = alt;
    if (previous) URL.revokeObjectURL(previous);
    placeGrips();
    clearTimeout(timer);
    if (draft) {
      timer = setTimeout(() => {
        model.set("rested", serial);
        model.save_changes();
      }, REST_AFTER);
    }
  }

  model.on("change:about", paint);
  paint();
  if (model.get("summons")) {
    summon(el);
    model.set("summons", false);
    model.save_changes();
  }
  return () => {
    clearTimeout(timer);
    URL.revokeObjectURL(image.src);
  };
}

export default { initialize, render };
