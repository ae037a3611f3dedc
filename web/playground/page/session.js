// What one tab remembers across a reload.

/**
 * It is null if there is none, or if the browser forbids storage.
 * @param {string} name
 */
export function recall(name) {
  try {
    return sessionStorage.getItem(`frac-${name}`);
  } catch {
    return null;
  }
}

/**
 * @param {string} name
 * @param {string} value
 */
export function remember(name, value) {
  try {
    sessionStorage.setItem(`frac-${name}`, value);
  } catch {
    // The address still holds the work.
  }
}
