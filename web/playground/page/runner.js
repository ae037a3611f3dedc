// Does for the viewer what the preview's server does: it checks each new text, and draws views of the last
// good one.

/** @import { State } from "#viewer/answers.js" */
/** @import { Engine } from "./engine.js" */
/** @import { Text } from "./link.js" */
import { failedRun, readRun } from "#viewer/answers.js";
import { Overtaken, messageOf, withEngine } from "./engine.js";

/** @type {{ number: number, text: Text, sliders: State["sliders"] } | undefined} */
let program;
let programs = 0;
/** @type {Map<Engine, string | null>} Each drawing under way, with the `tab` of its query. A download has none, and is never overtaken. */
const drawings = new Map();

/** Forgets the last good text, when another program is opened. */
export function forget() {
  program = undefined;
  for (const [engine, tab] of drawings) if (tab !== null) engine.stop();
}

/**
 * The viewer's state after a text has been checked. A good text overtakes the pictures of the last.
 * @param {Text} text
 * @param {Pick<State, "messages" | "hasFailed" | "sliders">} check
 * @returns {State}
 */
export function adopt(text, { messages, hasFailed, sliders }) {
  if (!hasFailed) {
    forget();
    program = { number: ++programs, text, sliders };
  }
  const stem = text.name.replace(/\.[^.]*$/, "");
  return { version: 0, name: text.name, stem, messages, hasFailed, sliders: program?.sliders ?? [], program: program?.number ?? 0 };
}

/**
 * Runs the program. It gives null if something newer overtakes the request.
 * @param {string[][]} pairs
 */
export async function run(pairs) {
  const query = new URLSearchParams(pairs);
  if (!program || query.get("program") !== String(program.number)) return null;
  const request = { ask: "draw", ...program.text, query: String(query) };
  const tab = query.get("tab");
  for (const [engine, own] of drawings) if (tab !== null && own === tab) engine.stop();
  return withEngine(async (engine) => {
    drawings.set(engine, tab);
    try {
      return readRun(await engine.askForBytes(request));
    } catch (error) {
      return error instanceof Overtaken ? null : failedRun(messageOf(error));
    } finally {
      drawings.delete(engine);
    }
  });
}
