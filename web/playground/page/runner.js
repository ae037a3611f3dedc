// Does for the viewer what the preview's server does: it checks each new text, and draws views of the last
// good one.

/** @import { Runner, Source } from "#viewer/answers.js" */
/** @import { Text } from "./link.js" */
import { failedRun, readRun } from "#viewer/answers.js";
import { Overtaken, messageOf, withEngine } from "./engine.js";

/** @type {{ number: number, text: Text, sliders: Source["sliders"] } | undefined} */
let program;
let programs = 0;

/** Forgets the last good text, when another program is opened. */
export function forget() {
  program = undefined;
}

/**
 * What the viewer is told of a text that has been checked.
 * @param {Text} text
 * @param {Pick<Source, "messages" | "hasFailed" | "sliders">} check
 * @returns {Source}
 */
export function adopt(text, { messages, hasFailed, sliders }) {
  if (!hasFailed) program = { number: ++programs, text, sliders };
  const stem = text.name.replace(/\.[^.]*$/, "");
  return { name: text.name, stem, messages, hasFailed, sliders: program?.sliders ?? [], program: program?.number ?? 0 };
}

/** @type {Runner} */
export async function run(pairs, signal, progress) {
  const query = new URLSearchParams(pairs);
  if (!program || Number(query.get("program") ?? program.number) !== program.number) return null;
  const request = { ask: "draw", ...program.text, query: String(query) };
  const needsScene = !["growth", "survey", "format"].some((flag) => query.has(flag));
  return withEngine(async (engine) => {
    const stop = () => engine.stop();
    signal.addEventListener("abort", stop);
    try {
      return readRun(await engine.askForBytes(request, progress));
    } catch (error) {
      return error instanceof Overtaken ? null : failedRun(messageOf(error));
    } finally {
      signal.removeEventListener("abort", stop);
    }
  }, needsScene);
}
