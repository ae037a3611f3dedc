// The picture on show, which follows the camera until a sharp one takes its place.

/** @import { Camera, CloseUp } from "./camera.js" */
import { WHOLE } from "./camera.js";
import { element } from "./dom.js";
import { edgesOf } from "./edges.js";
import { listen } from "./gestures.js";

/** A picture that has shrunk to under this share of the stage tells nothing, and is hidden. */
const SMALLEST = 1 / 8;

const stage = element("stage", HTMLElement);

/** The stage's width and height. */
export const sides = () => [stage.clientWidth, stage.clientHeight];

export class Picture {
  image = new Image();
  /** @type {number[][] | undefined} */
  #edges;

  /** @param {CloseUp} closeUp What it was made for. */
  constructor(closeUp) {
    this.closeUp = closeUp;
  }

  /**
   * It is decoded first, so that the picture and its place can change in one frame.
   * @param {Blob} bytes
   * @param {CloseUp} closeUp
   */
  static async of(bytes, closeUp) {
    const picture = new Picture(closeUp);
    picture.image.src = URL.createObjectURL(bytes);
    return picture.image.decode().then(() => picture, () => void picture.release());
  }

  get edges() {
    return (this.#edges ??= edgesOf(this.image, sides()));
  }

  /** The colour of its corner, which in a whole picture is the page. It is empty for a clear page. */
  get cornerColor() {
    const context = new OffscreenCanvas(1, 1).getContext("2d");
    context?.drawImage(this.image, 0, 0, 1, 1, 0, 0, 1, 1);
    const [red, green, blue, alpha] = context?.getImageData(0, 0, 1, 1).data ?? [];
    return alpha ? `rgb(${red} ${green} ${blue})` : "";
  }

  release() {
    URL.revokeObjectURL(this.image.src);
  }
}

export class Stage {
  /** @type {Picture | undefined} */
  latest;
  /** @type {Picture | undefined} The last of the whole figure, which stands in when the user zooms far out. */
  #whole;

  /**
   * @param {Camera} camera
   * @param {() => void} resized
   */
  constructor(camera, resized) {
    this.camera = camera;
    listen(camera, stage);
    new ResizeObserver(resized).observe(stage);
  }

  /** @param {Picture} [picture] With none, the stage is cleared. */
  show(picture) {
    const before = [this.latest, this.#whole];
    const isWhole = picture?.closeUp === WHOLE;
    if (picture && (isWhole || !this.latest)) stage.style.background = picture.cornerColor;
    this.latest = picture;
    if (isWhole || !picture) this.#whole = picture;
    this.follow();
    for (const old of before) if (old !== this.latest && old !== this.#whole) old?.release();
  }

  /** Puts the best picture at hand where the camera now has it. */
  follow() {
    const { zoom } = this.camera.closeUp;
    const isTooSmall = (/** @type {Picture} */ { closeUp }) => zoom < SMALLEST * closeUp.zoom;
    const best = [this.latest, this.#whole].find((picture) => picture && !isTooSmall(picture));
    const shown = element("picture", HTMLImageElement);
    if (!best) return shown.removeAttribute("src");
    if (shown.src !== best.image.src) shown.src = best.image.src;
    shown.style.transform = this.camera.transformFrom(best.closeUp);
  }
}
