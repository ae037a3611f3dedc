// How large to draw, and how long to wait, so that the picture keeps up with the hand.

/** In milliseconds: what a picture should take while the hand moves, and the pause that counts as rest. */
const FRAME = 100;
export const REST = 250;
/** A picture may be overtaken once it has run for this long. */
const PATIENCE = 400;
/** A draft has at least this share of a full picture's side. */
const SMALLEST = 0.2;

export class Pace {
  /** The milliseconds that a full picture is thought to take. */
  #cost = 0;
  /** How many pictures in a row have been overtaken. */
  #overtaken = 0;
  /** The times of the last two changes. */
  #changes = [-Infinity, -Infinity];

  changed() {
    this.#changes = [this.#changes[1], performance.now()];
  }

  /** The milliseconds until the hand counts as resting. One change alone is no movement. */
  get untilRest() {
    const [before, last] = this.#changes;
    return last - before < REST ? Math.max(0, last + REST - performance.now()) : 0;
  }

  /** The milliseconds since the last change. */
  get stillFor() {
    return performance.now() - this.#changes[1];
  }

  /** The share of a full picture's side to draw now. */
  get scale() {
    return this.untilRest > 0 && this.#cost > 1.5 * FRAME ? Math.max(SMALLEST, Math.sqrt(FRAME / this.#cost)) : 1;
  }

  /**
   * How long a picture may run before a newer one stops it. A draft is left to finish, and so in the end
   * is any picture, however steadily the hand moves.
   * @param {number} scale
   */
  patience(scale) {
    return PATIENCE * 4 ** (this.#overtaken + Number(scale < 1));
  }

  /**
   * Learns from a picture that has ended.
   * @param {number} scale
   * @param {number} milliseconds
   * @param {boolean} isFinished Otherwise it was overtaken, and would have taken longer.
   */
  ended(scale, milliseconds, isFinished) {
    const cost = milliseconds / scale ** 2;
    this.#cost = isFinished ? cost : Math.max(this.#cost, cost);
    this.#overtaken = isFinished ? 0 : this.#overtaken + 1;
  }
}
