// Work in progress, in the browser's storage.
//
// A program becomes a draft at its first edit, and each draft has a key of its own. So nothing that is opened
// later can write over one. The value is JSON: `format`, which is 1, `time`, `name`, `source` and `view`.

/** @import { Work } from "./link.js" */
import { readWork } from "./link.js";

const PREFIX = "frac-draft-";
const FORMAT = 1;

/** @typedef {{ key: string, time: number, work: Work }} Draft */

/**
 * @param {string} key
 * @returns {Draft | undefined}
 */
export function readDraft(key) {
  try {
    const stored = JSON.parse(localStorage.getItem(key) ?? "");
    const work = stored.format === FORMAT ? readWork(stored) : undefined;
    return work && { key, time: Number(stored.time) || 0, work };
  } catch {
    return undefined;
  }
}

/** All the drafts, with the newest first. */
export function drafts() {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.flatMap((key) => readDraft(key) ?? []).sort((one, other) => other.time - one.time);
  } catch {
    // A browser may forbid storage.
    return [];
  }
}

/**
 * Stores work in place of a draft. If another tab has changed that draft since, both are kept. It throws if
 * the storage is full or forbidden.
 * @param {Work} work
 * @param {Draft | undefined} before
 * @returns {Draft}
 */
export function saveDraft(work, before) {
  // Each version of a draft has a time of its own.
  const time = Math.max(Date.now(), (before?.time ?? 0) + 1);
  const isOurs = before && readDraft(before.key)?.time === before.time;
  const key = isOurs ? before.key : `${PREFIX}${time}-${Math.random().toString(36).slice(2)}`;
  localStorage.setItem(key, JSON.stringify({ format: FORMAT, time, ...work }));
  return { key, time, work };
}

/** @param {Draft} draft */
export function removeDraft({ key }) {
  localStorage.removeItem(key);
}
