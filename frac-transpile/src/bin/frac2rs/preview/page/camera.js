// Where the picture is seen from.

/** @import { Picture } from "./stage.js" */
import { element, showText } from "./dom.js";

const LEAST_ZOOM = 0.25;
const MOST_ZOOM = 1e12;
/** The orbit for each pixel of a drag. */
const DEGREES_PER_PIXEL = 0.375;

/** A zoom is steered once the nearest edge is further from the pointer than this share of the stage. */
const SLACK = 0.1;
/** One picture can steer a zoom of up to the first of these. If that misses, less is tried, down to the second. */
const LONGEST_STRIDE = 16;
const SHORTEST_STRIDE = 1.3;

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
  /** @type {number[] | undefined} The view that the user has turned it to. */
  view;
  /** The figure's width and height on the screen, at a zoom of 1. */
  #extent = [0, 0];
  /** @type {number[] | undefined} The program's own view, if it is in 3D. */
  #ownView;
  /** @type {number[] | undefined} The point that the user is zooming in on, in pixels from the middle. */
  #aim;
  #stride = LONGEST_STRIDE;

  /**
   * @param {() => void} changed
   * @param {(closeUp: CloseUp, from: number[], to: number[]) => CloseUp} turned Gives the close-up of the same thing in a new view.
   */
  constructor(changed, turned) {
    this.turned = turned;
    this.changed = () => {
      this.#showZoom();
      changed();
    };
  }

  /** The azimuth and the elevation, in 3D. */
  get angles() {
    return this.#ownView && (this.view ?? this.#ownView);
  }

  get hasMoved() {
    return this.closeUp !== WHOLE || this.view !== undefined;
  }

  /**
   * @param {CloseUp} closeUp
   * @param {number[] | undefined} view
   */
  restore(closeUp, view) {
    Object.assign(this, { closeUp, view });
    this.#aim = undefined;
    this.#showZoom();
  }

  reset() {
    this.restore(WHOLE, undefined);
    this.changed();
  }

  /**
   * Takes what a picture has told of its figure.
   * @param {number[]} extent
   * @param {number[] | undefined} ownView
   */
  learn(extent, ownView) {
    [this.#extent, this.#ownView] = [extent, ownView];
    showText("hint", `Drag or use the arrows to ${ownView ? "orbit, with Shift to pan" : "pan"}. Scroll to zoom.`);
  }

  #showZoom() {
    const { zoom } = this.closeUp;
    showText("zoom", `${zoom < 1e4 ? Number(zoom.toPrecision(3)) : zoom.toExponential(1).replace("+", "")}×`);
    element("reset", HTMLElement).classList.toggle("overridden", this.hasMoved);
  }

  /**
   * Enlarges the picture about a point, which is given in pixels from the middle, and then moves it.
   * @param {number} factor
   * @param {number[]} about
   * @param {number[]} by
   */
  move(factor, about = [0, 0], by = [0, 0]) {
    this.#aim = factor > 1 ? about : undefined;
    this.closeUp = this.#moved(factor, about, by);
    this.changed();
  }

  /**
   * Keeps a zoom on an edge of the figure. No hand points exactly at one, and the miss grows with the zoom,
   * so the nearest edge in the last picture is drawn back to where it was.
   * @param {Picture | undefined} last
   * @param {number[]} sides The stage's width and height.
   */
  steer(last, sides) {
    const aim = this.#aim;
    if (!aim || !last?.edges.length) return;
    const [offset, scale] = [this.#offsetOf(last.closeUp), this.closeUp.zoom / last.closeUp.zoom];
    const missOf = (/** @type {number[]} */ [x, y]) => Math.hypot(offset[0] + x * scale - aim[0], offset[1] + y * scale - aim[1]);
    const nearest = last.edges.reduce((best, edge) => (missOf(edge) < missOf(best) ? edge : best));
    const [miss, slack] = [missOf(nearest), SLACK * Math.min(...sides)];
    // The share of the miss that stays. An edge that was close to the pointer comes right back to it.
    const share = miss > slack ? Math.min(1, 1 / scale, (2 * slack) / miss) : 1;
    const by = nearest.map((at, axis) => {
      const [now, rim] = [offset[axis] + at * scale, sides[axis] / 2 - 8];
      return this.#extent[axis] > 1e-6 ? clamp(aim[axis] + (now - aim[axis]) * share, -rim, rim) - now : 0;
    });
    if (Math.hypot(...by) > (share < 1 ? slack / 4 : 8)) this.closeUp = this.#moved(1, [0, 0], by);
  }

  /**
   * The close-up to draw next. A long zoom is made in strides, each of which is steered by the one before.
   * @param {Picture | undefined} last
   */
  nextStop(last) {
    return this.#aim && last?.edges.length ? this.#heldTo(last.closeUp.zoom * this.#stride) : this.closeUp;
  }

  /**
   * Whether a stride has lost the edge, so that a shorter one is to be tried.
   * @param {Picture | undefined} last
   * @param {Picture} next
   */
  hasMissed(last, next) {
    const taken = next.closeUp.zoom / (last?.closeUp.zoom ?? Infinity);
    const hasMissed = this.#aim !== undefined && taken > SHORTEST_STRIDE && Boolean(last?.edges.length) && next.edges.length === 0;
    this.#stride = hasMissed ? Math.sqrt(taken) : LONGEST_STRIDE;
    return hasMissed;
  }

  /**
   * Whether this picture is the one that is wanted. If so, the steering ends.
   * @param {Picture | undefined} last
   * @param {number[]} sides
   */
  arrives(last, sides) {
    const aim = this.#aim;
    if (last?.closeUp !== this.closeUp) return !aim;
    this.steer(last, sides);
    this.#aim = undefined;
    return last.closeUp === this.closeUp;
  }

  /**
   * The close-up on the way to the aim that has at most this zoom.
   * @param {number} most
   */
  #heldTo(most) {
    return this.#aim && this.closeUp.zoom > most ? this.#moved(most / this.closeUp.zoom, this.#aim, [0, 0]) : this.closeUp;
  }

  /**
   * @param {number} factor
   * @param {number[]} about
   * @param {number[]} by
   * @returns {CloseUp}
   */
  #moved(factor, about, by) {
    const { x, y, zoom: before } = this.closeUp;
    const zoom = clamp(before * factor, LEAST_ZOOM, MOST_ZOOM);
    // A straight line has no height, so there are no fractions of that to move by.
    const [across, down] = this.#extent.map((side, axis) =>
      side > 1e-6 ? (about[axis] / before - (about[axis] + by[axis]) / zoom) / side : 0,
    );
    // These are enough digits to place a hundredth of a pixel, and keep the command short.
    const digits = clamp(Math.ceil(Math.log10(zoom)) + 6, 6, 20);
    const tidy = (/** @type {number} */ fraction) => Number(clamp(fraction, -999, 999).toFixed(digits));
    return { x: tidy(x + across), y: tidy(y - down), zoom: Number(zoom.toPrecision(12)) };
  }

  /**
   * Orbits a figure in 3D, and pans any other.
   * @param {number[]} by
   * @param {boolean} pans It pans even in 3D.
   */
  drag(by, pans) {
    if (pans || !this.#ownView) return this.move(1, [0, 0], by);
    const [azimuth, elevation] = this.view ?? this.#ownView;
    const turned = [(azimuth - by[0] * DEGREES_PER_PIXEL) % 360, clamp(elevation + by[1] * DEGREES_PER_PIXEL, -90, 90)];
    this.#aim = undefined;
    this.view = turned.map((degrees) => Number(degrees.toFixed(2)));
    if (this.closeUp !== WHOLE) this.closeUp = this.turned(this.closeUp, [azimuth, elevation], this.view);
    this.changed();
  }

  /**
   * The CSS transform that shows a picture, made for an earlier close-up, where it now belongs.
   * @param {CloseUp} drawn
   */
  transformFrom(drawn) {
    const now = this.#heldTo(drawn.zoom * LONGEST_STRIDE);
    const [across, down] = this.#offsetOf(drawn, now);
    return drawn === now ? "" : `translate(${across}px, ${down}px) scale(${now.zoom / drawn.zoom})`;
  }

  /**
   * Where the middle of an earlier close-up now is, in pixels from the middle.
   * @param {CloseUp} drawn
   */
  #offsetOf(drawn, { x, y, zoom } = this.closeUp) {
    return [(drawn.x - x) * this.#extent[0] * zoom, (y - drawn.y) * this.#extent[1] * zoom];
  }
}
