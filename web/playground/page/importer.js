// Offers to import a grammar that has been pasted from a book, a web page or a Fractint library.

/** @import { Text } from "./link.js" */
import { element, make } from "#viewer/dom.js";
import { messageOf, withEngine } from "./engine.js";
import { showNotice } from "./notice.js";

export class Importer {
  #offers = 0;

  /** @param {(text: Text, grammar: string) => Promise<void>} open It takes the program, and the text that it was made from. */
  constructor(open) {
    this.open = open;
  }

  withdraw() {
    this.#offers += 1;
    element("offer", HTMLElement).replaceChildren();
  }

  /**
   * Looks for a grammar in a text that does not compile: first in what was pasted, and then in the whole.
   * @param {Text} text
   * @param {string} pasted
   */
  async consider({ name, source }, pasted) {
    const own = ++this.#offers;
    const candidates = [pasted, name.endsWith(".frac") ? source : ""];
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
      await this.open({ name: "imported.frac", source: program }, source);
      showNotice(remarks.join("\n"));
    } catch (error) {
      showNotice(messageOf(error));
    }
  }
}
