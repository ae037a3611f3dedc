// All that the user has chosen of a picture, as plain data. The playground's links store it, so a field keeps
// its name and its meaning for good.

/**
 * @typedef {object} View What is left out is as the program has it.
 * @property {[string, number][]} [sliders] The name and the value of each that has been moved.
 * @property {number} [drawing] The number of the picture, counted from 1.
 * @property {number} [depth] A zoom adds its own levels to this.
 * @property {number} [seed]
 * @property {number[]} [closeUp] As `--close-up` has it.
 * @property {number[]} [orbit] As `--view` has it.
 * @property {number} [frame] The frame that is paused on, counted from 1.
 */

/** @type {(value: unknown, least: number, most: number) => boolean} */
const isIn = (value, least, most) => typeof value === "number" && least <= value && value <= most;

/** @type {(value: unknown, least: number, most: number) => number | undefined} */
const whole = (value, least, most) => (isIn(value, least, most) && Number.isInteger(value) ? Number(value) : undefined);

/** @type {(value: unknown, ranges: number[][]) => number[] | undefined} */
const numbers = (value, ranges) =>
  Array.isArray(value) && value.length === ranges.length && ranges.every(([least, most], at) => isIn(value[at], least, most)) ? value : undefined;

/**
 * A view from stored JSON. A field that makes no sense is left out.
 * @param {unknown} stored
 * @returns {View}
 */
export function readView(stored) {
  const { sliders, drawing, depth, seed, closeUp, orbit, frame } = Object(stored);
  const isSlider = (/** @type {unknown} */ pair) => Array.isArray(pair) && typeof pair[0] === "string" && Number.isFinite(pair[1]);
  return {
    sliders: Array.isArray(sliders) ? sliders.filter(isSlider) : undefined,
    drawing: whole(drawing, 1, 1e6),
    depth: whole(depth, -1e5, 1e5),
    seed: whole(seed, -(2 ** 31), 2 ** 31 - 1),
    closeUp: numbers(closeUp, [[-999, 999], [-999, 999], [0.25, 1e12]]),
    orbit: numbers(orbit, [[-360, 360], [-90, 90]]),
    frame: whole(frame, 1, 1e9),
  };
}
