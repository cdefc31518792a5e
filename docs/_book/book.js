// Brings a lesson's explorers and exercises to life.

import { ask } from "./questions.js";

const AHEAD = "200px"; // how near to the window an explorer comes before it is loaded

export function start(questions) {
  for (const form of document.querySelectorAll("[data-exercise]")) ask(form, questions[form.dataset.exercise]);

  epsviz.arrive = async (name, recording) => {
    const root = document.querySelector(`[data-explorer="${name}"]`);
    await epsviz.play(root, recording);
    root.tabIndex = -1; // until now, this was how the Tab key brought it into view
  };
  const watcher = new IntersectionObserver(
    (sightings) => {
      for (const { target } of sightings.filter((sighting) => sighting.isIntersecting)) {
        watcher.unobserve(target);
        const src = target.querySelector("img").src.replace(/png$/, "js");
        document.head.append(Object.assign(document.createElement("script"), { src }));
      }
    },
    { rootMargin: AHEAD },
  );
  for (const root of document.querySelectorAll("[data-explorer]")) watcher.observe(root);
}
