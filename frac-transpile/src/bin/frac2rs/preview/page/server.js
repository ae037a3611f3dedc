// What the page asks of the preview's server.

/** @import { Run, State } from "./answers.js" */
import { failedRun, readRun } from "./answers.js";

/**
 * The state, once it differs from this version.
 * @param {number} version
 * @returns {Promise<State>}
 */
export async function stateAfter(version) {
  const response = await fetch(`state?after=${version}`);
  return response.json();
}

/**
 * Runs the program. It gives null if something newer has overtaken the request.
 * @param {string[][]} query
 * @returns {Promise<Run | null>}
 */
export async function run(query) {
  const response = await fetch(`picture?${new URLSearchParams(query)}`);
  if (response.status === 409) return null;
  return response.ok ? readRun(new Uint8Array(await response.arrayBuffer())) : failedRun(await response.text());
}
