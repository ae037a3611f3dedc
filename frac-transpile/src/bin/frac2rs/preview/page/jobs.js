// Work that may take long, with its progress and a button to cancel it.

import { element, make } from "./dom.js";
import { REST } from "./pace.js";

/**
 * Shows a row for as long as `work` runs, unless it is soon over.
 * @template T
 * @param {string} title
 * @param {() => void} cancel
 * @param {(progress: (done: number) => void) => Promise<T>} work
 */
export async function withProgress(title, cancel, work) {
  const bar = make("progress", { ariaLabel: title });
  const row = make("li", {}, make("span", {}, title), bar, make("button", { onclick: cancel }, "Cancel"));
  const delay = setTimeout(() => element("jobs", HTMLElement).append(row), REST);
  try {
    return await work((done) => void (done > 0 && (bar.value = done)));
  } finally {
    clearTimeout(delay);
    row.remove();
  }
}
