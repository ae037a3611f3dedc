// A light mesh of a figure in 3D, and where a picture would have each point of it. The runtime's
// `program/light_mesh.rs` says how its bytes are laid out.

/** @import { CloseUp } from "./camera.js" */

const SCENERY_FLOATS = 26;
export const VERTEX_BYTES = 20;
/** A picture's blank border, as a share of its shorter side. */
const MARGIN = 0.02;

export const RADIANS = Math.PI / 180;

/** @type {(a: number[], b: number[]) => number} */
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/**
 * The ways to the right, up and towards an eye that has this azimuth and this elevation.
 * @param {number[]} angles
 */
export function axesOf(angles) {
  const [[cosA, sinA], [cosE, sinE]] = angles.map((degrees) => [Math.cos(degrees * RADIANS), Math.sin(degrees * RADIANS)]);
  return [[cosA, 0, -sinA], [-sinA * sinE, cosE, -cosA * sinE], [sinA * cosE, sinE, cosA * cosE]];
}

export class LightMesh {
  #places;
  /** How far the mesh reaches past the figure on each side, since it has fewer leaves and larger ones. */
  #overhang = 0;
  /** @type {{ closeUp: CloseUp, point: number[] } | undefined} What the last close-up that was turned looks at. */
  #pivot;

  /** @param {ArrayBuffer} bytes */
  constructor(bytes) {
    const [count, x, y, z, radius, perDistance, floor, around, above, groundKind, azimuth, elevation, width, height, ...colors] = new Float32Array(bytes, 0, SCENERY_FLOATS);
    const [page, ground, sun, sky] = [0, 3, 6, 9].map((at) => colors.slice(at, at + 3).map((level) => level / 255));
    this.scenery = { middle: [x, y, z], radius, perDistance, floor, light: [around, above], groundKind, page, ground, sun, sky };
    this.vertices = new Uint8Array(bytes, 4 * SCENERY_FLOATS, count * VERTEX_BYTES);
    this.indices = new Uint32Array(bytes, 4 * SCENERY_FLOATS + count * VERTEX_BYTES);
    this.#places = new Float32Array(bytes, 4 * SCENERY_FLOATS, (count * VERTEX_BYTES) / 4);
    const own = this.#bounds([azimuth, elevation]);
    this.#overhang = (own[2] - width + own[3] - height) / 4;
  }

  /**
   * Hands on each vertex as the eye sees it: to the right of the figure's middle, above it, and before it.
   * @param {number[]} angles
   * @param {(x: number, y: number, z: number) => void} take
   */
  #project(angles, take) {
    const [[right, up, back], places, { middle, perDistance, floor }] = [axesOf(angles), this.#places, this.scenery];
    const point = [0, 0, 0];
    for (let at = 0; at < places.length; at += VERTEX_BYTES / 4) {
      point[0] = places[at] - middle[0];
      point[1] = (places[at + 1] < floor ? floor : places[at + 1]) - middle[1];
      point[2] = places[at + 2] - middle[2];
      const z = dot(point, back);
      const gain = 1 / (1 - z * perDistance);
      take(dot(point, right) * gain, dot(point, up) * gain, z);
    }
  }

  /**
   * The bottom left corner of the figure in a view, and its width and height.
   * @param {number[]} angles
   */
  #bounds(angles) {
    let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
    this.#project(angles, (x, y) => {
      left = Math.min(left, x);
      right = Math.max(right, x);
      bottom = Math.min(bottom, y);
      top = Math.max(top, y);
    });
    const inset = Math.min(this.#overhang, (right - left) / 4, (top - bottom) / 4);
    return [left + inset, bottom + inset, right - left - 2 * inset, top - bottom - 2 * inset];
  }

  /**
   * What is in the middle of a picture, and the pixels to a unit. The figure is fitted as `run` fits it.
   * @param {number[]} angles
   * @param {CloseUp} closeUp
   * @param {number[]} sides
   */
  frame(angles, { x, y, zoom }, sides) {
    const [left, bottom, width, height] = this.#bounds(angles);
    const border = 2 * MARGIN * Math.min(...sides) + 1;
    const scale = zoom * Math.min((sides[0] - border) / width, (sides[1] - border) / height);
    return { centre: [left + x * width, bottom + y * height], scale };
  }

  /**
   * The close-up in a new view that has the same thing in its middle.
   * @param {CloseUp} closeUp
   * @param {number[]} from
   * @param {number[]} to
   * @returns {CloseUp}
   */
  turned(closeUp, from, to) {
    const point = this.#pivot?.closeUp === closeUp ? this.#pivot.point : this.#seenAt(closeUp, from);
    const [left, bottom, width, height] = this.#bounds(to);
    const [x, y, z] = axesOf(to).map((axis) => dot(point, axis));
    const gain = 1 / (1 - z * this.scenery.perDistance);
    const fractions = [(x * gain - left) / width, (y * gain - bottom) / height].map((fraction) => Number(fraction.toFixed(8)));
    if (!fractions.every((fraction) => Math.abs(fraction) < 999)) return closeUp;
    this.#pivot = { closeUp: { x: fractions[0], y: fractions[1], zoom: closeUp.zoom }, point };
    return this.#pivot.closeUp;
  }

  /**
   * The point in the middle of a close-up. It is as deep as the vertex that is nearest to that, where those in front count as nearer.
   * @param {CloseUp} closeUp
   * @param {number[]} angles
   */
  #seenAt(closeUp, angles) {
    const [across, up] = this.frame(angles, closeUp, [1000, 1000]).centre;
    let [best, depth] = [Infinity, 0];
    this.#project(angles, (x, y, z) => {
      const miss = Math.hypot(x - across, y - up) - 0.05 * z;
      if (miss < best) [best, depth] = [miss, z];
    });
    const shrunk = 1 - depth * this.scenery.perDistance;
    const axes = axesOf(angles);
    return [0, 1, 2].map((axis) => dot([across * shrunk, up * shrunk, depth], axes.map((way) => way[axis])));
  }
}
