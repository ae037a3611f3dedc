// The gestures, the keys and the buttons that move the camera.

/** @import { Camera } from "./camera.js" */
import { element } from "./dom.js";

/** The pixels that one press of an arrow key moves by. */
const KEY_STEP = 40;

/**
 * @param {Camera} camera
 * @param {HTMLElement} stage
 */
export function listen(camera, stage) {
  element("in", HTMLElement).addEventListener("click", () => camera.move(2));
  element("out", HTMLElement).addEventListener("click", () => camera.move(0.5));
  element("reset", HTMLElement).addEventListener("click", () => camera.reset());
  const fromMiddle = (/** @type {MouseEvent} */ event) => {
    const { left, top, width, height } = stage.getBoundingClientRect();
    return [event.clientX - left - width / 2, event.clientY - top - height / 2];
  };
  const onWheel = (/** @type {WheelEvent} */ event) => {
    event.preventDefault();
    // A pinch on a trackpad comes as small steps of the wheel, with Ctrl.
    const pixels = event.deltaY * (event.deltaMode ? 32 : 1) * (event.ctrlKey ? 4 : 1);
    camera.move(2 ** (-pixels / 250), fromMiddle(event));
  };
  stage.addEventListener("wheel", onWheel, { passive: false });
  stage.addEventListener("dblclick", (event) => camera.move(2, fromMiddle(event)));
  stage.addEventListener("contextmenu", (event) => event.preventDefault());

  /** @type {Map<number, number[]>} */
  const pointers = new Map();
  stage.addEventListener("pointerdown", (event) => {
    pointers.set(event.pointerId, fromMiddle(event));
    stage.setPointerCapture(event.pointerId);
  });
  stage.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId));
  stage.addEventListener("pointermove", (event) => {
    const from = pointers.get(event.pointerId);
    if (!from) return;
    const to = fromMiddle(event);
    const other = [...pointers.values()].find((point) => point !== from);
    pointers.set(event.pointerId, to);
    const by = [to[0] - from[0], to[1] - from[1]];
    if (!other) return camera.drag(by, event.shiftKey || event.buttons > 1);
    const apart = (/** @type {number[]} */ point) => Math.hypot(point[0] - other[0], point[1] - other[1]) || 1;
    camera.move(apart(to) / apart(from), [(from[0] + other[0]) / 2, (from[1] + other[1]) / 2], [by[0] / 2, by[1] / 2]);
  });
  window.addEventListener("keydown", (event) => onKey(camera, event));
}

/**
 * @param {Camera} camera
 * @param {KeyboardEvent} event
 */
function onKey(camera, event) {
  const isOurs = event.target instanceof Element && event.target.matches("body, #viewer :not(input, select, textarea, pre)");
  if (!isOurs || event.ctrlKey || event.metaKey || event.altKey) return;
  const drag = (/** @type {number} */ x, /** @type {number} */ y) => camera.drag([x * KEY_STEP, y * KEY_STEP], event.shiftKey);
  /** @type {Record<string, () => void>} */
  const actions = {
    ArrowLeft: () => drag(1, 0),
    ArrowRight: () => drag(-1, 0),
    ArrowUp: () => drag(0, 1),
    ArrowDown: () => drag(0, -1),
    "+": () => camera.move(2),
    "=": () => camera.move(2),
    "-": () => camera.move(0.5),
    0: () => camera.reset(),
  };
  if (event.key in actions) {
    event.preventDefault();
    actions[event.key]();
  }
}
