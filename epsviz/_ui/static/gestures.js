// Turns pointer, wheel and touch events on a canvas view into drags, pans and zooms.
// The plain wheel and one finger always scroll the page.

/** @import { CanvasView } from "./canvas_view.js" */
/** @import { DragHandle } from "./drag_handle.js" */
/** @import { Fraction, Pixel } from "./types.js" */
/** @import { Viewport } from "./viewport.js" */

import { clamp, consume, perAxis } from "./dom.js";

const CLICK_MARGIN = 18; // pixels of the figure around a panel in which a click still moves its handle
const DRAG_THRESHOLD = 4; // pixels of the figure that a click may wander before it is a drag
const SNAP_DELAY_MS = 200; // a held handle that lies still for so long goes to where Python has snapped it
const WHEEL_PER_DOUBLING = 100; // pixels of scrolling that double the magnification: about one notch
const WHEEL_LINE_HEIGHT = 33; // pixels, for a wheel that counts in lines

/**
 * @typedef {object} Gesture What happens between a press of the pointer and its release.
 * @property {(pixel: Pixel) => void} [move]
 * @property {(released: boolean) => void} end `released` is false if the gesture was cancelled.
 */

/** @type {(a: Pixel, b: Pixel) => number} */
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** @param {CanvasView} view */
export function addGestures(view) {
  listenToPointer(view);
  listenToWheel(view);
  listenToPinch(view);
}

/**
 * @param {CanvasView} view
 * @param {Pixel} pixel
 */
function zoomableViewportAt(view, pixel) {
  return view.viewports.find((viewport) => viewport?.canZoom && viewport.contains(pixel));
}

/**
 * Return the nearest movable handle of the panel at a pixel, if it has one.
 * @param {CanvasView} view
 * @param {Pixel} pixel
 */
function nearestHandle(view, pixel) {
  return [...view.handles.values()]
    .filter((handle) => !handle.spec.locked && handle.viewport.contains(pixel, CLICK_MARGIN))
    .sort((a, b) => distance(a.pixel, pixel) - distance(b.pixel, pixel))
    .at(0);
}

/**
 * @param {CanvasView} view
 * @param {DragHandle} handle
 * @returns {Required<Gesture>}
 */
function startDrag(view, handle) {
  let snapTimer = 0;
  const release = () => {
    handle.isHeld = false;
    view.syncWithFrame();
  };
  handle.element.focus({ preventScroll: true });
  return {
    move(pixel) {
      handle.isHeld = true;
      handle.dragTo(pixel);
      clearTimeout(snapTimer);
      snapTimer = setTimeout(release, SNAP_DELAY_MS);
    },
    end: release,
  };
}

/**
 * Move the nearest handle to a pixel.
 * @param {CanvasView} view
 * @param {Pixel} pixel
 */
function click(view, pixel) {
  const handle = nearestHandle(view, pixel);
  if (handle?.spec.snapPoints) handle.element.focus({ preventScroll: true }); // the focus shows those points
  handle?.dragTo(pixel);
}

/**
 * Pan a zoomed panel. If the pointer hardly moves, this is a click.
 * @param {CanvasView} view
 * @param {Viewport} viewport
 * @param {Pixel} start
 * @returns {Gesture}
 */
function startPan(view, viewport, start) {
  const grabbed = viewport.toFraction(start);
  let hasMoved = false;
  viewport.element.focus({ preventScroll: true });
  return {
    move(pixel) {
      hasMoved ||= distance(pixel, start) > DRAG_THRESHOLD;
      if (hasMoved) viewport.pan(grabbed, pixel);
    },
    end: (released) => released && !hasMoved && click(view, start),
  };
}

/**
 * Decide what a press of the pointer begins.
 * @param {CanvasView} view
 * @param {PointerEvent} event
 * @returns {Gesture | undefined}
 */
function startGesture(view, event) {
  const pixel = view.toPixel(event);
  const viewport = zoomableViewportAt(view, pixel);
  const handle = nearestHandle(view, pixel);
  const isOnHandle = event.target instanceof Element && event.target.matches(".epsviz-handle");
  if (handle && isOnHandle) return startDrag(view, handle);
  if (event.pointerType === "touch") return { end: (released) => released && click(view, pixel) };
  if (viewport?.isZoomed) return startPan(view, viewport, pixel);
  if (!handle) return undefined;
  const drag = startDrag(view, handle);
  drag.move(pixel);
  return drag;
}

/** @param {CanvasView} view */
function listenToPointer(view) {
  const { element } = view;
  /** @type {Gesture | undefined} */
  let gesture;

  /** @param {boolean} released */
  function end(released) {
    gesture?.end(released);
    gesture = undefined;
  }

  element.addEventListener("pointerdown", (event) => {
    end(false); // a second finger makes a pinch
    if (event.button !== 0 || !event.isPrimary || !view.frame) return;
    gesture = startGesture(view, event);
    if (!gesture) return;
    consume(event);
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("pointermove", (event) => gesture?.move?.(view.toPixel(event)));
  element.addEventListener("pointerup", () => end(true));
  element.addEventListener("lostpointercapture", (event) => event.target === element && end(false));
}

/**
 * Zoom on the wheel with Ctrl or Cmd, which is also how a pinch on a trackpad arrives.
 * @param {CanvasView} view
 */
function listenToWheel(view) {
  /** @param {WheelEvent} event */
  function onWheel(event) {
    if (!view.frame || !(event.ctrlKey || event.metaKey)) return;
    const pixel = view.toPixel(event);
    const viewport = zoomableViewportAt(view, pixel);
    if (!viewport) return;
    consume(event);
    const scrolled = event.deltaY * (event.deltaMode ? WHEEL_LINE_HEIGHT : 1);
    viewport.zoom(2 ** clamp(-scrolled / WHEEL_PER_DOUBLING, -1, 1), viewport.toFraction(pixel));
  }

  view.element.addEventListener("wheel", onWheel, { passive: false });
}

/**
 * Zoom and pan with two fingers.
 * @param {CanvasView} view
 */
function listenToPinch(view) {
  /** @type {{viewport: Viewport, spread: number, anchor: Fraction} | undefined} As of the last event. */
  let pinch;

  /** @param {TouchEvent} event */
  function onTouch(event) {
    if (event.touches.length !== 2 || !view.frame) {
      pinch = undefined;
      return;
    }
    const [a, b] = [...event.touches].map((touch) => view.toPixel(touch));
    const middle = perAxis((i) => (a[i] + b[i]) / 2);
    const spread = distance(a, b);
    const viewport = pinch?.viewport ?? zoomableViewportAt(view, middle);
    if (!viewport || !spread) return;
    if (event.cancelable) event.preventDefault();
    if (pinch) {
      viewport.zoom(spread / pinch.spread, pinch.anchor);
      viewport.pan(pinch.anchor, middle);
    }
    pinch = { viewport, spread, anchor: viewport.toFraction(middle) };
  }

  for (const type of /** @type {const} */ (["touchstart", "touchmove", "touchend", "touchcancel"])) {
    view.element.addEventListener(type, onTouch, { passive: false });
  }
}
