// A field for a number, which never goes on showing one that is not in use.

import { make } from "./dom.js";

export class NumberField {
  /** @type {number | undefined} */
  #inUse;
  #note = make("p", { className: "note", role: "status", hidden: true });

  /**
   * @param {HTMLInputElement} input It is in a row, under which a wrong number is explained.
   * @param {(value: number | undefined) => void} typed It gets each good number, and nothing for an empty field.
   */
  constructor(input, typed) {
    this.input = input;
    input.parentElement?.after(this.#note);
    input.addEventListener("input", () => {
      const kind = input.step === "any" ? "a number" : "a whole number";
      this.#explain(input.validity.valid ? "" : `That is not used. Give ${kind} from ${input.min} to ${input.max}.`);
      if (input.validity.valid) typed(input.value === "" ? undefined : input.valueAsNumber);
    });
    input.addEventListener("blur", () => this.#restore());
    input.addEventListener("keydown", ({ key }) => void (key === "Enter" && this.#restore()));
  }

  /**
   * Takes the number that is in use. A field that is being typed in is left alone until that ends.
   * @param {number | undefined} value
   */
  show(value) {
    if (value !== this.#inUse && this.input !== document.activeElement) this.#explain("");
    this.#inUse = value;
    if (this.input !== document.activeElement) this.#restore();
  }

  /** The note stays, since it says why the text has changed. */
  #restore() {
    this.input.value = String(this.#inUse ?? "");
  }

  /** @param {string} text */
  #explain(text) {
    Object.assign(this.#note, { textContent: text, hidden: !text });
  }
}
