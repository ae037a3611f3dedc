// What the viewer is told of a program, and of each run of it.

/**
 * @typedef {{ name: string, start: number, least: number, greatest: number, isWhole: boolean }} Slider
 *
 * @typedef {object} Source The source file, and what its latest save has given.
 * @property {string} name
 * @property {string} stem
 * @property {string} messages
 * @property {boolean} hasFailed
 * @property {number} program The last program with no errors, or 0.
 * @property {Slider[]} sliders
 *
 * @typedef {{ levels: number, shrink: number, turn: number }} Growth
 *
 * @typedef {object} Frames
 * @property {number} count
 * @property {number} delay The milliseconds for each.
 * @property {number} hold The further milliseconds for the last.
 * @property {number} poster The index of the one that stands for them all.
 *
 * @typedef {object} Drawing What a program tells of one of its pictures.
 * @property {string} place
 * @property {number} [depth]
 * @property {number} [seed]
 * @property {number} [shape] It changes with the gram's start, rules and angles.
 * @property {boolean} [hasChance] Its seed makes a difference.
 * @property {boolean} [isStepped] Its generations are made in turn, and are kept.
 * @property {number} [reached] The picture is only of this generation. Asking again goes on from there.
 * @property {number[]} [extent] The figure's width and height in pixels, before any close-up.
 * @property {Frames} [frames]
 * @property {number[]} [view] The azimuth and the elevation, in 3D.
 * @property {Growth} [growth]
 *
 * @typedef {object} Run
 * @property {Blob} bytes
 * @property {Drawing[]} drawings
 * @property {string} printed
 * @property {string} messages
 * @property {boolean} hasFailed
 * @property {string} command
 *
 * @typedef {string[][]} Query The name and the value of each flag.
 *
 * @callback Runner Runs the program. It gives null if `signal` stops it, or if the query is for an older program.
 * @param {Query} query
 * @param {AbortSignal} signal
 * @param {(done: number) => void} [progress] It is told how much of a file has been made, from 0 to 1.
 * @returns {Promise<Run | null>}
 */

/**
 * Reads an answer, which is a line of JSON and then a picture.
 * @param {Uint8Array<ArrayBuffer>} body
 * @returns {Run}
 */
export function readRun(body) {
  const lineEnd = body.indexOf(10);
  return { bytes: new Blob([body.subarray(lineEnd + 1)]), ...JSON.parse(new TextDecoder().decode(body.subarray(0, lineEnd))) };
}

/**
 * @param {string} why
 * @returns {Run}
 */
export function failedRun(why) {
  return { bytes: new Blob(), drawings: [], printed: "", messages: `error: ${why}`, hasFailed: true, command: "" };
}
