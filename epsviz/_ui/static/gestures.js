// What the pointer, the wheel and fingers do on a stage. The plain wheel and one finger always scroll the page.

import { clamp, consume } from "./dom.js";

const REACH = 18; // pixels of the figure around a panel in which a click still moves its handle
const SLACK = 4; // pixels of the figure that a click may wander before it is a drag
const SETTLE = 200; // ms that a held grip lies still before it goes to where its handle has snapped
const WHEEL_DOUBLING = 100; // pixels of scrolling that double the view: about one notch
const LINE = 33; // pixels, for a wheel that counts in lines

const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

export function listen(stage) {
  const { element } = stage;
  const lensAt = (pixel) => stage.lenses.find((lens) => lens?.zooms && lens.holds(pixel));
  const nearest = (pixel) =>
    [...stage.grips.values()]
      .filter((grip) => !grip.handle.fixed && grip.lens.holds(pixel, REACH))
      .sort((a, b) => distance(a.pixel, pixel) - distance(b.pixel, pixel))[0];

  /** Each of the next three gives what to do when the pointer moves on, and when it is lifted. */
  function drag(grip) {
    let timer;
    const letGo = () => {
      grip.held = false;
      stage.settle();
    };
    grip.element.focus({ preventScroll: true });
    return {
      move(pixel) {
        grip.held = true;
        grip.dragTo(pixel);
        clearTimeout(timer);
        timer = setTimeout(letGo, SETTLE);
      },
      end: letGo,
    };
  }

  function click(pixel) {
    const end = (lifted) => {
      const grip = lifted && nearest(pixel);
      if (!grip) return;
      if (grip.handle.places) grip.element.focus({ preventScroll: true }); // which shows them
      grip.dragTo(pixel);
    };
    return { move: () => {}, end };
  }

  function pan(lens, start) {
    const share = lens.share(start);
    let moved = false;
    lens.element.focus({ preventScroll: true });
    return {
      move(pixel) {
        moved ||= distance(pixel, start) > SLACK;
        if (moved) lens.pan(share, pixel);
      },
      end: (lifted) => click(start).end(lifted && !moved),
    };
  }

  function begin(event) {
    const pixel = stage.pixel(event);
    const [lens, grip] = [lensAt(pixel), nearest(pixel)];
    if (grip && event.target.matches(".epsviz-grip")) return drag(grip);
    if (event.pointerType === "touch") return click(pixel);
    if (lens?.zoomed) return pan(lens, pixel);
    if (!grip) return undefined;
    const dragging = drag(grip);
    dragging.move(pixel);
    return dragging;
  }

  let gesture;
  function end(lifted) {
    gesture?.end(lifted);
    gesture = undefined;
  }
  element.addEventListener("pointerdown", (event) => {
    end(false); // a second finger makes a pinch
    if (event.button !== 0 || !event.isPrimary || !stage.frame || !(gesture = begin(event))) return;
    consume(event);
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("pointermove", (event) => gesture?.move(stage.pixel(event)));
  element.addEventListener("pointerup", () => end(true));
  element.addEventListener("lostpointercapture", (event) => event.target === element && end(false));

  // A pinch on a trackpad arrives as a wheel with Ctrl.
  function wheel(event) {
    const pixel = stage.frame && (event.ctrlKey || event.metaKey) && stage.pixel(event);
    const lens = pixel && lensAt(pixel);
    if (!lens) return;
    consume(event);
    const scrolled = event.deltaY * (event.deltaMode ? LINE : 1);
    lens.zoom(2 ** clamp(-scrolled / WHEEL_DOUBLING, -1, 1), lens.share(pixel));
  }
  element.addEventListener("wheel", wheel, { passive: false });

  let pinch;
  function fingers(event) {
    if (event.touches.length !== 2 || !stage.frame) return void (pinch = undefined);
    const [a, b] = [...event.touches].map((touch) => stage.pixel(touch));
    const [middle, span] = [a.map((value, i) => (value + b[i]) / 2), distance(a, b)];
    const lens = pinch?.lens ?? lensAt(middle);
    if (!lens || !span) return;
    if (event.cancelable) event.preventDefault();
    if (pinch) {
      lens.zoom(span / pinch.span, pinch.share);
      lens.pan(pinch.share, middle);
    }
    pinch = { lens, span, share: lens.share(middle) };
  }
  for (const kind of ["touchstart", "touchmove", "touchend", "touchcancel"]) {
    element.addEventListener(kind, fingers, { passive: false });
  }
}
