// The panel's sliders and fields.

/** @import { Drawing, Slider } from "./answers.js" */
import { element, make, showText } from "./dom.js";
import { NumberField } from "./fields.js";

/** A seed that is picked at random is short enough to remember. */
const MOST_SEEDS = 9999;

const scrubber = element("scrubber", HTMLInputElement);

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
  #fields = { depth: this.#overrider("depth"), seed: this.#overrider("seed") };

  /**
   * @param {() => void} changed
   * @param {() => void} picked
   */
  constructor(changed, picked) {
    this.changed = changed;
    element("another-seed", HTMLElement).addEventListener("click", () => {
      const before = this.seed ?? this.#own?.seed;
      do this.seed = 1 + Math.floor(Math.random() * MOST_SEEDS);
      while (this.seed === before);
      this.#showOverrides();
      changed();
    });
    scrubber.addEventListener("input", () => {
      this.depth = scrubber.valueAsNumber === this.#own?.depth ? undefined : scrubber.valueAsNumber;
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

  /**
   * Makes a field override the program's depth or seed, and a button go back to that.
   * @param {"depth" | "seed"} name
   */
  #overrider(name) {
    const set = (/** @type {number | undefined} */ value) => {
      this[name] = value === undefined ? undefined : value - this.#added(name);
      this.#showOverrides();
      this.changed();
    };
    element(`own-${name}`, HTMLElement).addEventListener("click", () => set(undefined));
    return new NumberField(element(name, HTMLInputElement), set);
  }

  /** Goes back to the program's depth and seed, even in a field that is being typed in. */
  dropOverrides() {
    this.depth = this.seed = undefined;
    for (const { input } of Object.values(this.#fields)) input.blur();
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
      const [field, own] = [this.#fields[name], this.#own?.[name]];
      field.input.classList.toggle("overridden", isOverridden);
      field.input.disabled = own === undefined;
      field.show(own === undefined ? undefined : Math.max(Number(field.input.min), (this[name] ?? own) + this.#added(name)));
      const label = own === undefined ? "Clear" : `Back to ${own + this.#added(name)}`;
      showText(`own-${name}`, isOverridden ? label : "", `own-${name}`);
    }
    const depth = this.depth ?? this.#own?.depth ?? 0;
    scrubber.hidden = !this.#own?.isStepped;
    // Its end stays put while it is dragged.
    if (!scrubber.matches(":active, :focus") || depth > Number(scrubber.max)) scrubber.max = String(Math.max(depth, this.#own?.depth ?? 0));
    scrubber.valueAsNumber = depth;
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
    const { name, start, least, greatest, isWhole } = slider;
    const limits = { min: String(least), max: String(greatest) };
    const range = make("input", { id: `slider-${index}`, type: "range", ...limits, step: String(stepOf(slider)) });
    const number = make("input", { type: "number", ...limits, step: isWhole ? "1" : "any", ariaLabel: `Value of ${name}` });
    const back = make("button", { className: "back", ariaLabel: `Reset ${name} to ${start}` }, `Back to ${start}`);
    const row = make("div", {}, make("div", { className: "row" }, make("label", { htmlFor: range.id }, name), back, number), range);
    const show = () => {
      const value = this.values.get(name) ?? start;
      range.valueAsNumber = value;
      field.show(value);
      back.hidden = !number.classList.toggle("overridden", value !== start);
    };
    const set = (/** @type {number | undefined} */ value) => {
      if (value === undefined) this.values.delete(name);
      else this.values.set(name, value);
      show();
      this.changed();
    };
    const field = new NumberField(number, set);
    range.addEventListener("input", () => set(range.valueAsNumber));
    back.addEventListener("click", () => set(undefined));
    show();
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
    element("another-seed", HTMLElement).hidden = !own?.hasChance;
  }
}
