// The places to start from: the gallery and the tutorial.

/** @import { Origin } from "./keeper.js" */
/** @import { Text, Work } from "./link.js" */
import { element, make } from "#viewer/dom.js";
import { draftOfStep } from "./keeper.js";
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
   * @param {() => void} listDrafts
   */
  constructor(content, open, listDrafts) {
    this.content = content;
    this.open = open;
    this.showPanel = tabs("guide-tabs", (panel) => {
      if (panel === "drafts") listDrafts();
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
    element("afresh", HTMLElement).addEventListener("click", () => this.#goTo(this.#step, true));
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

  /**
   * Offers the step's own program, if the editor holds the user's version of it.
   * @param {Origin} origin
   */
  edited({ step, draft }) {
    element("afresh", HTMLElement).hidden = step !== this.#step || !draft;
  }

  /**
   * A step comes back as the user has left it.
   * @param {number} step
   */
  #goTo(step, isAfresh = false) {
    const { text } = this.content.steps[step];
    const draft = isAfresh ? undefined : draftOfStep(step);
    if (text) return this.open(draft?.work ?? text, { step, draft });
    this.#showStep(step);
    this.edited({});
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
