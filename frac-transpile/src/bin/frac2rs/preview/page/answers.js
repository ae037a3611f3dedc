// What the viewer is told of a program, and of each run of it.

/**
 * @typedef {{ name: string, start: number, least: number, greatest: number, isWhole: boolean }} Slider
 *
 * @typedef {object} State The source file, and what its latest save has given.
 * @property {number} version
 * @property {string} name
 * @property {string} stem
 * @property {string} messages
 * @property {boolean} hasFailed
 * @property {number} program The last program with no errors, or 0.
 * @property {Slider[]} sliders
 *
 * @typedef {{ levels: number, shrink: number, turn: number }} Growth
 *
 * @typedef {object} Drawing What a program tells of one of its pictures.
 * @property {string} place
 * @property {number} [depth]
 * @property {number} [seed]
 * @property {number} [shape] It changes with the gram's start, rules and angles.
 * @property {number[]} [framed] Its frames, and its width and its height in pixels.
 * @property {number[]} [timing] The milliseconds for each frame, the further ones for the last, and the index of
 *   the frame that stands for them all.
 * @property {number[]} [view] The azimuth and the elevation, in 3D.
 * @property {number[]} [nearest] Its point that is nearest to the aim, in pixels from the middle.
 * @property {Growth} [growth]
 *
 * @typedef {object} Run
 * @property {Blob} bytes
 * @property {Drawing[]} drawings
 * @property {string} printed
 * @property {string} messages
 * @property {boolean} hasFailed
 * @property {string} command
 */

/**
 * Reads an answer, which is a line of JSON and then a picture.
 * @param {Uint8Array<ArrayBuffer>} body
 * @returns {Run}
 */
export function readRun(body) {
  const lineEnd = body.indexOf(10);
  /** @type {{ events: string[], printed: string, messages: string, hasFailed: boolean, command: string }} */
  const { events, ...report } = JSON.parse(new TextDecoder().decode(body.subarray(0, lineEnd)));
  return { bytes: new Blob([body.subarray(lineEnd + 1)]), drawings: drawingsOf(events), ...report };
}

/**
 * @param {string} why
 * @returns {Run}
 */
export function failedRun(why) {
  return { bytes: new Blob(), drawings: [], printed: "", messages: `error: ${why}`, hasFailed: true, command: "" };
}

/**
 * Sorts a program's events. A gram's come before its picture's, and its framing after.
 * @param {string[]} events
 */
function drawingsOf(events) {
  /** @type {Drawing[]} */
  const drawings = [];
  /** @type {Partial<Drawing>} */
  let next = {};
  for (const event of events) {
    const [name, ...words] = event.split(" ");
    const numbers = words.map(Number);
    const last = drawings.at(-1);
    if (name === "depth" || name === "seed" || name === "shape") next[name] = numbers[0];
    if (name === "growth") next.growth = { levels: numbers[0], shrink: numbers[1], turn: numbers[2] };
    if ((name === "framed" || name === "timing" || name === "view" || name === "nearest") && last) last[name] = numbers;
    if (name === "picture") {
      drawings.push({ ...next, place: words.join(" ") });
      next = {};
    }
  }
  return drawings;
}
