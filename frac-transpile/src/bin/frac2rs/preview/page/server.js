// What the page asks of the preview's server.

/** @import { Runner, Source } from "./answers.js" */
import { failedRun, readRun } from "./answers.js";

/**
 * The source, once it differs from this version.
 * @param {number} version
 * @returns {Promise<Source & { version: number }>}
 */
export async function sourceAfter(version) {
  const response = await fetch(`state?after=${version}`);
  return response.json();
}

/** @type {Runner} */
export async function run(query, signal, progress) {
  try {
    const response = await fetch(`picture?${new URLSearchParams(query)}`, { signal });
    if (response.status === 409) return null;
    return response.ok && response.body ? readRun(await afterProgress(response.body, progress)) : failedRun(await response.text());
  } catch {
    return signal.aborted ? null : failedRun("the preview's server did not answer");
  }
}

/**
 * Hands on the lines of progress that an answer starts with, and gives the rest. That starts with a brace.
 * @param {ReadableStream<Uint8Array<ArrayBuffer>>} body
 * @param {(done: number) => void} [progress]
 */
async function afterProgress(body, progress) {
  const reader = body.getReader();
  /** @type {Uint8Array<ArrayBuffer>[]} */
  const rest = [];
  for (let { value } = await reader.read(); value; { value } = await reader.read()) {
    const start = rest.length > 0 ? 0 : value.indexOf("{".charCodeAt(0));
    if (start >= 0) rest.push(value.subarray(start));
    else progress?.(parseFloat(new TextDecoder().decode(value)) || 0);
  }
  return new Uint8Array(await new Blob(rest).arrayBuffer());
}
