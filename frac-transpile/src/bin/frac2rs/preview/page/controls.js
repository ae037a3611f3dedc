// The panel's sliders and fields. Text from the program is only ever set as text.

/** @import { Drawing, Slider } from "./answers.js" */

/** A seed that is picked at random is short enough to remember. */
const MOST_SEEDS = 9999;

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

/**
 * A power of ten that cuts the range into a hundred steps or more, and that its three numbers lie on.
 * @param {Slider} slider
 */
function stepOf({ start, least, greatest, isWhole }) {
  if (isWhole) return 1;
  const coarsest = Math.floor(Math.log10((greatest - least) / 100));
  const steps = [0, 1, 2, 3, 4].map((finer) => Number(`1e${coarsest - finer}`));
  const isOn = (/** @type {number} */ step) =>
    [start, least, greatest].every((value) => Math.abs(value / step - Math.round(value / step)) < 1e-6);
  return steps.find(isOn) ?? steps[0];
}

export class Controls {
  /** @type {Slider[] | undefined} There are none until a program has come. */
  #sliders;
  /** @type {Map<string, number>} The sliders that the user has moved. */
  values = new Map();
  /** The number of the picture to show. */
  pick = 1;
  /** The levels that the zoom adds to `depth`. The field shows their sum. */
  addedDepth = 0;
  /** @type {number | undefined} These two are the program's own until the user sets them. */
  depth;
  /** @type {number | undefined} */
  seed;
  /** @type {Drawing | undefined} What the program says of the picture on show. */
  #own;

  /**
   * @param {() => void} changed
   * @param {() => void} picked
   */
  constructor(changed, picked) {
    this.changed = changed;
    for (const name of /** @type {const} */ (["depth", "seed"])) {
      const field = element(name, HTMLInputElement);
      field.addEventListener("input", () => {
        if (!field.validity.valid) return;
        this[name] = field.value === "" ? undefined : field.valueAsNumber - this.#added(name);
        this.#showOverrides();
        changed();
      });
      element(`own-${name}`, HTMLElement).addEventListener("click", () => {
        this[name] = undefined;
        this.#showOverrides();
        changed();
      });
    }
    element("another-seed", HTMLElement).addEventListener("click", () => {
      const before = this.seed ?? this.#own?.seed;
      do this.seed = 1 + Math.floor(Math.random() * MOST_SEEDS);
      while (this.seed === before);
      element("seed", HTMLInputElement).valueAsNumber = this.seed;
      this.#showOverrides();
      changed();
    });
    const pick = element("pick", HTMLSelectElement);
    pick.addEventListener("change", () => {
      this.pick = pick.selectedIndex + 1;
      this.depth = undefined;
      picked();
    });
  }

  /** Goes back to the program's depth and seed, even in a field that is being typed in. */
  dropOverrides() {
    this.depth = this.seed = undefined;
    for (const name of ["depth", "seed"]) element(name, HTMLInputElement).blur();
  }

  /**
   * Takes stored choices, for a program that is yet to come.
   * @param {Map<string, number>} values
   * @param {number} pick
   * @param {number | undefined} depth
   * @param {number | undefined} seed
   */
  restore(values, pick, depth, seed) {
    Object.assign(this, { values, pick, depth, seed, addedDepth: 0 });
    this.#sliders = undefined;
    element("sliders", HTMLElement).replaceChildren();
    this.show([]);
  }

  #showOverrides() {
    for (const name of /** @type {const} */ (["depth", "seed"])) {
      const isOverridden = this[name] !== undefined;
      element(name, HTMLInputElement).classList.toggle("overridden", isOverridden);
      const own = this.#own?.[name];
      const label = own === undefined ? "Clear" : `Back to ${own + this.#added(name)}`;
      showText(`own-${name}`, isOverridden ? label : "", `own-${name}`);
    }
  }

  /** @param {"depth" | "seed"} name */
  #added(name) {
    return name === "depth" ? this.addedDepth : 0;
  }

  /**
   * Shows a new program's sliders. One that is as it was keeps its value.
   * @param {Slider[]} sliders
   */
  setSliders(sliders) {
    const before = this.#sliders?.map((slider) => JSON.stringify(slider));
    if (before?.join() === sliders.map((slider) => JSON.stringify(slider)).join()) return;
    const isKept = (/** @type {[string, number]} */ [name, value]) => {
      const slider = sliders.find((it) => it.name === name);
      if (!slider || before) return before?.includes(JSON.stringify(slider));
      return slider.least <= value && value <= slider.greatest && (!slider.isWhole || Number.isInteger(value));
    };
    this.values = new Map([...this.values].filter(isKept));
    this.#sliders = sliders;
    element("sliders", HTMLElement).replaceChildren(...sliders.map((slider, index) => this.#row(slider, index)));
  }

  /**
   * @param {Slider} slider
   * @param {number} index
   */
  #row(slider, index) {
    const value = String(this.values.get(slider.name) ?? slider.start);
    const id = `slider-${index}`;
    const range = { type: "range", min: slider.least, max: slider.greatest, step: stepOf(slider) };
    const input = Object.assign(document.createElement("input"), { id, ...range, value });
    const label = Object.assign(document.createElement("label"), { htmlFor: id, textContent: slider.name });
    const number = Object.assign(document.createElement("span"), { className: "value", textContent: value });
    input.addEventListener("input", () => {
      number.textContent = input.value;
      this.values.set(slider.name, input.valueAsNumber);
      this.changed();
    });
    const heading = Object.assign(document.createElement("div"), { className: "row" });
    heading.append(label, number);
    const row = document.createElement("div");
    row.append(heading, input);
    return row;
  }

  /**
   * Shows what the program has drawn.
   * @param {Drawing[]} drawings
   */
  show(drawings) {
    const pick = element("pick", HTMLSelectElement);
    const labels = drawings.map(({ place }, index) => `${index + 1}, on line ${place.split(":").at(-2)}`);
    if (labels.join() !== [...pick.options].map(({ text }) => text).join()) {
      pick.replaceChildren(...labels.map((label) => new Option(label)));
    }
    pick.selectedIndex = this.pick - 1;
    element("choice", HTMLElement).hidden = drawings.length < 2;

    const own = (this.#own = drawings.at(this.pick - 1));
    this.#showOverrides();
    element("another-seed", HTMLButtonElement).disabled = own?.seed === undefined;
    for (const name of /** @type {const} */ (["depth", "seed"])) {
      const field = element(name, HTMLInputElement);
      field.disabled = own?.[name] === undefined;
      // A field that is being typed in is left alone.
      const value = (this[name] ?? own?.[name] ?? NaN) + this.#added(name);
      if (field !== document.activeElement) field.value = Number.isNaN(value) ? "" : String(value);
    }
  }
}
