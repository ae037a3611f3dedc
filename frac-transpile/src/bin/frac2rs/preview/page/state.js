// All that the viewer knows of the program on show, and the messages that change it. What the user has chosen
// is in the controls, the camera and the timeline.

/** @import { Drawing, Growth, Run, Source } from "./answers.js" */
/** @import { View } from "./view.js" */

/**
 * @typedef {object} State
 * @property {Source} [source]
 * @property {string} [trouble] Why no program can be run just now.
 * @property {number} [suited] The last program that the user's depth, seed and view have been found to suit.
 * @property {Drawing} [subject] The figure that those are for.
 * @property {Growth} [growth] How that figure changes with its depth.
 * @property {string} [measured] What the growth was last measured for.
 * @property {string} [meshed] What a light mesh was last asked for.
 * @property {string} [angles] The orbit of the picture on show.
 * @property {Run} [lastRun]
 * @property {{ key: string, run: Run }} [animation] The last one, so that it can go on at once after a pause.
 * @property {{ change: number, began: number, scale: number }} [drawing] The still that is being drawn.
 * @property {number} changes The number of changes so far.
 * @property {number} shown The change whose picture is on show.
 */

/**
 * What the page around the viewer tells it. After `opened`, the next source is another program, which will be seen
 * in that view. After `lost`, nothing can be run until the next source.
 * @typedef {{ kind: "edited", source: Source }
 *   | { kind: "opened", view: View, keepsPicture: boolean }
 *   | { kind: "lost", why: string }} Message
 */

/**
 * The state before a program has come.
 * @param {number} changes What was asked for before this many is out of date.
 * @returns {State}
 */
export const emptyState = (changes) => ({ changes, shown: changes });
