// Where the picture is seen from, and the gestures and keys that change that.

const LEAST_ZOOM = 0.25;
const MOST_ZOOM = 1e12;
/** The pixels that one press of an arrow key moves by, and the degrees of orbit in one pixel. */
const KEY_STEP = 40;
const DEGREES_PER_PIXEL = 0.375;

/** A zoom is steered once the nearest line is further from the pointer than this share of the stage. */
const SLACK = 0.1;

/**
 * A point, as fractions of the figure from its bottom left, and how far it is enlarged.
 * @typedef {{ x: number, y: number, zoom: number }} CloseUp
 */

/** @type {CloseUp} */
export const WHOLE = { x: 0.5, y: 0.5, zoom: 1 };

/** @type {(value: number, least: number, most: number) => number} */
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

export class Camera {
  closeUp = WHOLE;
  /** The figure's width and height on the screen, at a zoom of 1. */
  extent = [0, 0];
  /** @type {number[] | undefined} The program's own view, if it is in 3D. */
  ownView;
  /** @type {number[] | undefined} The view that the user has turned it to. */
  view;

  /**
   * @type {{ about: number[], since: number } | undefined} The point that the user is zooming in on, in
   * pixels from the middle, and the zoom at which the figure was last known to be near enough to it.
   */
  aim;

  /** @param {() => void} changed */
  constructor(changed) {
    this.changed = changed;
  }

  get hasMoved() {
    return this.closeUp !== WHOLE || this.view !== undefined;
  }

  reset() {
    this.closeUp = WHOLE;
    this.view = this.aim = undefined;
    this.changed();
  }

  /**
   * Enlarges the picture about a point, which is given in pixels from the middle, and then moves it.
   * @param {number} factor
   * @param {number[]} about
   * @param {number[]} by
   */
  move(factor, about = [0, 0], by = [0, 0]) {
    this.aim = factor > 1 ? { about, since: this.aim?.since ?? this.closeUp.zoom } : undefined;
    this.#shift(factor, about, by);
  }

  /**
   * Keeps a zoom on the figure. No hand points exactly at a line, and the miss grows with the zoom,
   * so the nearest line is drawn back to where it was. It returns whether the camera has moved.
   * @param {CloseUp} drawn The close-up of a picture.
   * @param {number[]} nearest The figure's nearest point in that picture, in pixels from the middle.
   * @param {number[]} sides The stage's width and height.
   */
  steer(drawn, nearest, sides) {
    if (!this.aim) return false;
    const { about, since } = this.aim;
    const { zoom } = this.closeUp;
    const now = this.#offsetOf(drawn).map((offset, axis) => offset + (nearest[axis] * zoom) / drawn.zoom);
    const miss = Math.hypot(now[0] - about[0], now[1] - about[1]);
    const slack = SLACK * Math.min(...sides);
    // The share of the miss that stays. A line that was close to the pointer comes right back to it.
    const share = miss > slack ? Math.min(since / zoom, (3 * slack) / miss) : 1;
    const by = now.map((at, axis) => {
      const edge = sides[axis] / 2 - 8;
      const wanted = clamp(about[axis] + (at - about[axis]) * share, -edge, edge);
      return this.extent[axis] > 1e-6 ? wanted - at : 0;
    });
    this.aim = { about, since: drawn.zoom };
    if (Math.hypot(...by) < 1) return false;
    this.#shift(1, [0, 0], by);
    return true;
  }

  /**
   * @param {number} factor
   * @param {number[]} about
   * @param {number[]} by
   */
  #shift(factor, about, by) {
    const { x, y, zoom: before } = this.closeUp;
    const zoom = clamp(before * factor, LEAST_ZOOM, MOST_ZOOM);
    // A straight line has no height, so there are no fractions of that to move by.
    const [across, down] = this.extent.map((side, axis) =>
      side > 1e-6 ? (about[axis] / before - (about[axis] + by[axis]) / zoom) / side : 0,
    );
    // These are enough digits to place a hundredth of a pixel, and keep the command short.
    const digits = clamp(Math.ceil(Math.log10(zoom)) + 6, 6, 20);
    const tidy = (/** @type {number} */ fraction) => Number(clamp(fraction, -999, 999).toFixed(digits));
    this.closeUp = { x: tidy(x + across), y: tidy(y - down), zoom: Number(zoom.toPrecision(12)) };
    this.changed();
  }

  /**
   * Orbits a figure in 3D, and pans any other.
   * @param {number[]} by
   * @param {boolean} pans It pans even in 3D.
   */
  drag(by, pans) {
    if (pans || !this.ownView) return this.move(1, [0, 0], by);
    const [azimuth, elevation] = this.view ?? this.ownView;
    const turned = [(azimuth - by[0] * DEGREES_PER_PIXEL) % 360, clamp(elevation + by[1] * DEGREES_PER_PIXEL, -90, 90)];
    this.aim = undefined;
    this.view = turned.map((degrees) => Number(degrees.toFixed(2)));
    this.changed();
  }

  /**
   * The CSS transform that shows a picture, made for an earlier close-up, where it now belongs.
   * @param {CloseUp} drawn
   */
  transformFrom(drawn) {
    const [across, down] = this.#offsetOf(drawn);
    const scale = this.closeUp.zoom / drawn.zoom;
    return drawn === this.closeUp ? "" : `translate(${across}px, ${down}px) scale(${scale})`;
  }

  /**
   * Where the middle of an earlier close-up now is, in pixels from the middle.
   * @param {CloseUp} drawn
   */
  #offsetOf(drawn) {
    const { x, y, zoom } = this.closeUp;
    return [(drawn.x - x) * this.extent[0] * zoom, (y - drawn.y) * this.extent[1] * zoom];
  }

  /** @param {HTMLElement} stage */
  listenTo(stage) {
    const fromMiddle = (/** @type {MouseEvent} */ event) => {
      const { left, top, width, height } = stage.getBoundingClientRect();
      return [event.clientX - left - width / 2, event.clientY - top - height / 2];
    };
    const onWheel = (/** @type {WheelEvent} */ event) => {
      event.preventDefault();
      // A pinch on a trackpad comes as small steps of the wheel, with Ctrl.
      const pixels = event.deltaY * (event.deltaMode ? 32 : 1) * (event.ctrlKey ? 4 : 1);
      this.move(2 ** (-pixels / 250), fromMiddle(event));
    };
    stage.addEventListener("wheel", onWheel, { passive: false });
    stage.addEventListener("dblclick", (event) => this.move(2, fromMiddle(event)));
    stage.addEventListener("contextmenu", (event) => event.preventDefault());

    /** @type {Map<number, number[]>} */
    const pointers = new Map();
    stage.addEventListener("pointerdown", (event) => {
      pointers.set(event.pointerId, fromMiddle(event));
      stage.setPointerCapture(event.pointerId);
    });
    stage.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId));
    stage.addEventListener("pointermove", (event) => {
      const from = pointers.get(event.pointerId);
      if (!from) return;
      const to = fromMiddle(event);
      const other = [...pointers.values()].find((point) => point !== from);
      pointers.set(event.pointerId, to);
      const by = [to[0] - from[0], to[1] - from[1]];
      if (!other) return this.drag(by, event.shiftKey || event.buttons > 1);
      const apart = (/** @type {number[]} */ point) => Math.hypot(point[0] - other[0], point[1] - other[1]) || 1;
      this.move(apart(to) / apart(from), [(from[0] + other[0]) / 2, (from[1] + other[1]) / 2], [by[0] / 2, by[1] / 2]);
    });
    window.addEventListener("keydown", (event) => this.#onKey(event));
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const isOurs = event.target instanceof Element && event.target.matches("body, #viewer :not(input, select, textarea, pre)");
    if (!isOurs || event.ctrlKey || event.metaKey || event.altKey) return;
    const drag = (/** @type {number} */ x, /** @type {number} */ y) => this.drag([x * KEY_STEP, y * KEY_STEP], event.shiftKey);
    /** @type {Record<string, () => void>} */
    const actions = {
      ArrowLeft: () => drag(1, 0),
      ArrowRight: () => drag(-1, 0),
      ArrowUp: () => drag(0, 1),
      ArrowDown: () => drag(0, -1),
      "+": () => this.move(2),
      "=": () => this.move(2),
      "-": () => this.move(0.5),
      0: () => this.reset(),
    };
    if (event.key in actions) {
      event.preventDefault();
      actions[event.key]();
    }
  }
}
