// Offers to import a grammar that has been pasted from a book, a web page or a Fractint library.

/** @import { Text } from "./link.js" */
import { element } from "#viewer/controls.js";
import { messageOf, withEngine } from "./engine.js";
import { make, showNotice } from "./notice.js";

export class Importer {
  /** The text that was last pasted. */
  #pasted = "";
  #offers = 0;

  /** @param {(text: Text) => void} open */
  constructor(open) {
    this.open = open;
  }

  /** @param {string} text */
  pasted(text) {
    this.#pasted = text.replace(/\r\n?/g, "\n");
  }

  withdraw() {
    this.#offers += 1;
    element("offer", HTMLElement).replaceChildren();
  }

  /**
   * Looks for a grammar in a text that does not compile: first in what was pasted, and then in the whole.
   * @param {Text} text
   */
  async consider({ name, source }) {
    const own = ++this.#offers;
    const candidates = [source.includes(this.#pasted) ? this.#pasted : "", name.endsWith(".frac") ? source : ""];
    for (const candidate of candidates.filter(Boolean)) {
      const found = await withEngine((engine) => engine.ask({ ask: "recognise", source: candidate })).catch(() => null);
      if (own !== this.#offers) return;
      if (found) return this.#offer(candidate, found.entries);
    }
    this.withdraw();
  }

  /**
   * @param {string} source
   * @param {string[]} entries Those of a Fractint library.
   */
  #offer(source, entries) {
    const choice = make("select", { ariaLabel: "Entry", hidden: entries.length < 2 }, ...entries.map((entry) => new Option(entry)));
    const button = make("button", { className: "main", onclick: () => this.#import(source, entries[choice.selectedIndex]) }, "Import");
    element("offer", HTMLElement).replaceChildren(make("p", {}, "That looks like a grammar in another notation."), choice, button);
  }

  /**
   * @param {string} source
   * @param {string | undefined} entry
   */
  async #import(source, entry) {
    try {
      const { program, remarks } = await withEngine((engine) => engine.ask({ ask: "import", source, entry }));
      this.open({ name: "imported.frac", source: program });
      showNotice(remarks.join("\n"));
    } catch (error) {
      showNotice(messageOf(error));
    }
  }
}
