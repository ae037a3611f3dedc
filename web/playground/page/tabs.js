// A row of tabs, each of which shows one panel.

import { element } from "#viewer/dom.js";

/**
 * Makes a tab list work, by pointer and by keyboard. It gives a function that shows a panel, by its id.
 * @param {string} id
 * @param {(panel: string) => void} chosen It is called when the user chooses a tab.
 */
export function tabs(id, chosen) {
  const all = [...element(id, HTMLElement).querySelectorAll("button")];
  const panelOf = (/** @type {HTMLElement} */ tab) => tab.getAttribute("aria-controls") ?? "";
  const show = (/** @type {string} */ panel) => {
    for (const tab of all) {
      tab.ariaSelected = String(panelOf(tab) === panel);
      element(panelOf(tab), HTMLElement).hidden = panelOf(tab) !== panel;
    }
  };
  for (const [index, tab] of all.entries()) {
    tab.addEventListener("click", () => {
      show(panelOf(tab));
      chosen(panelOf(tab));
    });
    tab.addEventListener("keydown", ({ key }) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
      if (step) all.at((index + step) % all.length)?.focus();
    });
  }
  return show;
}
