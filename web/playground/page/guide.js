// The places to start from: the gallery, the tutorial, and the user's own drafts.

/** @import { Origin } from "./keeper.js" */
/** @import { Text, Work } from "./link.js" */
import { element, showText } from "#viewer/controls.js";
import { drafts, removeDraft } from "./drafts.js";
import { make } from "./notice.js";
import { tabs } from "./tabs.js";

/**
 * What the site's build has made of the manual. A step's `html` is the only text that is not set as text.
 * @typedef {object} Content
 * @property {(Text & { title: string, thumbnail: string })[]} gallery
 * @property {{ title: string, html: string, text?: Text }[]} steps
 */

export class Guide {
  #step = 0;
  /** @type {number | undefined} The step that the program in the editor is from. */
  #stepInEditor;

  /**
   * @param {Content} content
   * @param {(work: Text | Work, origin: Origin) => void} open
   */
  constructor(content, open) {
    this.content = content;
    this.open = open;
    this.showPanel = tabs("guide-tabs", (panel) => {
      if (panel === "drafts") this.listDrafts();
      if (panel === "tutorial" && this.#stepInEditor !== this.#step) this.#goTo(this.#step);
    });
    const thumbnails = content.gallery.map(({ title, thumbnail, name, source }) =>
      make("button", { title, onclick: () => open({ name, source }, {}) }, make("img", { src: thumbnail, alt: "", loading: "lazy" }), make("span", {}, title)),
    );
    element("gallery", HTMLElement).replaceChildren(...thumbnails);
    rove(thumbnails);
    const choice = element("step", HTMLSelectElement);
    choice.replaceChildren(...content.steps.map(({ title }, index) => new Option(`${index + 1}. ${title}`)));
    choice.addEventListener("change", () => this.#goTo(choice.selectedIndex));
    element("previous", HTMLElement).addEventListener("click", () => this.#goTo(this.#step - 1));
    element("next", HTMLElement).addEventListener("click", () => this.#goTo(this.#step + 1));
    this.#showStep(0);
  }

  /**
   * Follows a program that has been opened.
   * @param {Origin} origin
   */
  opened({ step }) {
    this.#stepInEditor = step;
    if (step === undefined || step >= this.content.steps.length) return;
    this.#showStep(step);
    if (element("drafts", HTMLElement).hidden) this.showPanel("tutorial");
  }

  /** @param {number} index */
  #goTo(index) {
    const { text } = this.content.steps[index];
    if (text) this.open(text, { step: index });
    else this.#showStep(index);
  }

  /** @param {number} index */
  #showStep(index) {
    this.#step = index;
    const lesson = element("lesson", HTMLElement);
    lesson.innerHTML = this.content.steps[index].html;
    lesson.scrollTop = 0;
    element("step", HTMLSelectElement).selectedIndex = index;
    element("previous", HTMLButtonElement).disabled = index === 0;
    element("next", HTMLButtonElement).disabled = index === this.content.steps.length - 1;
  }

  listDrafts() {
    const rows = drafts().map((draft) => {
      const when = new Date(draft.time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
      const remove = () => {
        if (!confirm(`Delete ${draft.work.name} of ${when}?`)) return;
        removeDraft(draft);
        this.listDrafts();
      };
      // The draft may have been edited since the list was made.
      const open = () => {
        const fresh = drafts().find(({ key }) => key === draft.key) ?? draft;
        this.open(fresh.work, { draft: fresh });
      };
      const opener = make("button", { onclick: open }, make("b", {}, draft.work.name), ` ${when}`);
      return make("li", {}, opener, make("button", { onclick: remove, ariaLabel: `Delete ${draft.work.name}` }, "Delete"));
    });
    element("draft-list", HTMLElement).replaceChildren(...rows);
    showText("no-drafts", rows.length > 0 ? "" : "Whatever you edit is kept here, in this browser.", "no-drafts");
  }
}

/**
 * Makes a row of buttons one stop for the Tab key, with the arrows to move along it.
 * @param {HTMLElement[]} buttons
 */
function rove(buttons) {
  for (const [index, button] of buttons.entries()) {
    button.tabIndex = index === 0 ? 0 : -1;
    button.addEventListener("focus", () => buttons.forEach((other) => (other.tabIndex = other === button ? 0 : -1)));
    button.addEventListener("keydown", (event) => {
      const to = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: buttons.length - 1 }[event.key];
      if (to === undefined) return;
      event.preventDefault();
      buttons[to]?.focus();
    });
  }
}
