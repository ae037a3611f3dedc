// Pausing and scrubbing an animation.
//
// A playing animation is a GIF, which a page can neither stop nor ask for its frame. So the frame is worked
// out from the clock, and a paused one is drawn as a still. A GIF also starts only at its first frame, so
// after a pause, stills carry the animation to the end of its loop.

/** @import { Frames } from "./answers.js" */
import { element, showText } from "./dom.js";

/** The milliseconds between moves of the scrubber. */
const TICK = 50;

export class Timeline {
  /** @type {number | undefined} The frame that is paused on, counted from 1. */
  paused;
  /** Stills are playing the rest of a loop. */
  isResuming = false;
  count = 1;
  /** The milliseconds for each frame, and the further ones for the last. */
  delay = 0;
  #hold = 0;
  /** The frame that is shown until the GIF is ready. */
  #poster = 1;
  /** @type {number | undefined} When the first frame was shown, while it plays. */
  #began;

  /** @param {() => void} changed */
  constructor(changed) {
    this.changed = changed;
    const scrubber = element("frame", HTMLInputElement);
    scrubber.addEventListener("input", () => this.#pauseOn(scrubber.valueAsNumber));
    element("pause", HTMLElement).addEventListener("click", () => this.#pauseOn(this.paused ? undefined : this.#current));
    setInterval(() => this.#began !== undefined && this.#update(), TICK);
  }

  pause() {
    this.#pauseOn(this.#current);
  }

  /** @param {number | undefined} frame With none, it plays. */
  #pauseOn(frame) {
    this.isResuming = frame === undefined;
    this.#began = this.isResuming ? performance.now() - (this.#current - 1) * this.delay : undefined;
    this.paused = frame;
    this.#update();
    this.changed();
  }

  get #loop() {
    return this.count * this.delay + this.#hold;
  }

  get #current() {
    if (this.#began === undefined) return Math.min(this.paused ?? this.#poster, this.count);
    const elapsed = performance.now() - this.#began;
    return Math.min(1 + Math.floor((this.isResuming ? elapsed : elapsed % this.#loop) / this.delay), this.count);
  }

  /** The flags for the frame to draw as a still. There are none if the whole animation is wanted. */
  flags() {
    if (performance.now() - (this.#began ?? -Infinity) >= this.#loop) this.isResuming = false;
    const frame = this.isResuming ? this.#current : this.paused;
    return frame ? [["still", String(frame)]] : [];
  }

  /**
   * Follows the picture that has just been put on show.
   * @param {Frames | undefined} frames
   * @param {boolean} isPlaying It is the GIF, and not a still.
   */
  show(frames, isPlaying) {
    const { count, delay, hold, poster } = frames ?? { count: 1, delay: 0, hold: 0, poster: 0 };
    [this.count, this.delay, this.#hold, this.#poster] = [count, delay, hold, poster + 1];
    if (this.count === 1) [this.paused, this.isResuming] = [undefined, false];
    if (!this.isResuming) this.#began = isPlaying ? performance.now() : undefined;
    this.#update();
  }

  #update() {
    element("timeline", HTMLElement).hidden = this.count === 1;
    Object.assign(element("frame", HTMLInputElement), { max: this.count, value: this.#current });
    showText("frame-number", `${this.#current} / ${this.count}`);
    showText("pause", this.paused ? "Play" : "Pause");
  }
}
