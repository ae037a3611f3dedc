// The flags that ask for a view.

/** @import { Query } from "./answers.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Controls } from "./controls.js" */
/** @import { State } from "./state.js" */
import { WHOLE } from "./camera.js";
import { sides } from "./stage.js";

export const LONGEST_SIDE = 8192;

/**
 * The depth follows the zoom. A curve such as the dragon turns at each level, which is undone.
 * @param {State} state
 * @param {number} zoom
 */
export function deepening({ growth }, zoom) {
  if (!growth) return { levels: 0, turn: 0 };
  const steps = Math.max(0, Math.round(Math.log(zoom) / Math.log(growth.shrink)));
  return { levels: steps * growth.levels, turn: Number(((-steps * growth.turn) % 360).toFixed(11)) };
}

/**
 * The flags of a view, at the size of the screen's own pixels.
 * @param {State} state
 * @param {Controls} controls
 * @param {Camera} camera
 * @returns {Query}
 */
export function flagsOfView(state, controls, camera, closeUp = camera.closeUp) {
  const density = Math.min(devicePixelRatio, LONGEST_SIDE / Math.max(...sides()));
  const drawings = state.lastRun?.drawings ?? [];
  const all = [["size", sizeOf(sides(), density)]];
  if (controls.pick > 1 || drawings.length > 1) all.push(["only", String(controls.pick)]);

  const { levels, turn } = deepening(state, closeUp.zoom);
  const depth = controls.depth ?? drawings.at(controls.pick - 1)?.depth;
  if (depth !== undefined && (levels > 0 || controls.depth !== undefined)) all.push(["depth", String(Math.max(0, depth + levels))]);
  if (turn) all.push(["turn", String(turn)]);

  if (controls.seed !== undefined) all.push(["seed", String(controls.seed)]);
  for (const [name, value] of controls.values) all.push(["set", `${name}=${value}`]);
  if (camera.view) all.push(["view", camera.view.join()]);
  if (closeUp !== WHOLE) all.push(["close-up", [closeUp.x, closeUp.y, closeUp.zoom].join()]);
  return all;
}

/** @type {(sides: number[], by: number) => string} */
const sizeOf = (sides, by) => sides.map((side) => Math.max(1, Math.round(side * by))).join("x");

/**
 * The canvas's width and height, which a view's first flag gives.
 * @param {Query} view
 */
export const canvasOf = ([[, size]]) => size.split("x").map(Number);

/**
 * The same view on a canvas so many times as large, with its pens to scale.
 * @param {Query} view
 * @param {number} by
 */
export function enlarged(view, by) {
  const pens = String(Math.min(Math.max(Number(by.toPrecision(4)), 1e-3), 1e3));
  return by === 1 ? view : [["size", sizeOf(canvasOf(view), by)], ["pen-scale", pens], ...view.slice(1)];
}

/**
 * The flags that decide which figure is drawn.
 * @param {Query} view
 */
export const shaping = (view) => view.filter(([flag]) => flag === "set" || flag === "only");
