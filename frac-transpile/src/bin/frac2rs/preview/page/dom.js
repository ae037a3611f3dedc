// Small helpers for the page's elements. Text from a program is only ever set as text.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
export function element(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${id}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[NoInfer<K>]>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

/**
 * Sets an element's text. Text that is the same is left alone, so that it is not announced again.
 * @param {string} id
 * @param {string} text
 * @param {string} [holder] The element to hide while there is no text.
 */
export function showText(id, text, holder) {
  const target = element(id, HTMLElement);
  if (target.textContent !== text) target.textContent = text;
  if (holder) element(holder, HTMLElement).hidden = !text;
}
