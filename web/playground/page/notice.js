// The message above the editor, and copying, which may need one.

import { element, make } from "#viewer/dom.js";

/**
 * Shows a message above the editor, in place of the last. With no text, it only takes that away.
 * @param {string} text
 */
export function showNotice(text = "") {
  const close = make("button", { onclick: () => showNotice() }, "Close");
  element("notice", HTMLElement).replaceChildren(...(text ? [make("p", {}, text), close] : []));
  if (text) element("notice", HTMLElement).scrollIntoView({ block: "nearest" });
}

/**
 * Copies text, and says so on the button that asked for it.
 * @param {HTMLElement} button
 * @param {Promise<string>} text
 */
export async function copy(button, text) {
  const whole = await text;
  try {
    // This fails at a plain http address, and where the browser finds the click too long past.
    await navigator.clipboard.writeText(whole);
  } catch {
    const field = make("textarea", { value: whole, readOnly: true, ariaLabel: "Text to copy" });
    showNotice("The browser will not copy for this page, so copy it from here:");
    element("notice", HTMLElement).append(field);
    field.focus();
    return field.select();
  }
  button.dataset.done = "Copied";
  setTimeout(() => delete button.dataset.done, 1500);
}
