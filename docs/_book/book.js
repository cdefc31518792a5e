// Makes a lesson's page interactive: it builds the exercises' forms, and loads each explorer when it is near.

/** @import { play } from "../../epsviz/_ui/static/player.js" */
/** @import { Exercise } from "./questions.js" */

import { required } from "../../epsviz/_ui/static/dom.js";
import { buildForm } from "./questions.js";

const PRELOAD_MARGIN = "200px"; // how near to the window an explorer comes before it is loaded

/**
 * @typedef {object} Globals The object `window.epsviz`, which the player's script has defined.
 * @property {typeof play} play
 * @property {(name: string, recording: string) => Promise<void>} onRecordingLoaded Each recording's script calls this.
 */

/** @param {Record<string, Exercise>} exercises By id. */
export function start(exercises) {
  for (const form of document.forms) {
    if (form.dataset.exercise) buildForm(form, exercises[form.dataset.exercise]);
  }
  loadExplorersLazily();
}

/** Load recordings as scripts, since a page that is opened from a disk may fetch nothing else. */
function loadExplorersLazily() {
  /** @type {Globals} */
  const epsviz = Reflect.get(window, "epsviz");
  epsviz.onRecordingLoaded = async (name, recording) => {
    const root = /** @type {HTMLElement} */ (document.querySelector(`[data-explorer="${name}"]`));
    await epsviz.play(root, recording);
    root.tabIndex = -1; // it was a tab stop only so that the keyboard could bring it into view
  };

  const observer = new IntersectionObserver(
    (entries) => {
      for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
        observer.unobserve(target);
        const script = document.createElement("script");
        script.src = required(target.querySelector("img")).src.replace(/png$/, "js");
        document.head.append(script);
      }
    },
    { rootMargin: PRELOAD_MARGIN },
  );
  for (const root of document.querySelectorAll("[data-explorer]")) observer.observe(root);
}
