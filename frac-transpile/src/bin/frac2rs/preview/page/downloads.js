// The fields that shape a download, and the saving of a file.

import { element } from "./controls.js";

export const LONGEST_SIDE = 8192;

/** @param {string} id */
const valueOf = (id) => element(id, HTMLInputElement).value.trim();

/**
 * The flags of a view, as the fields change them for a file of this kind. A string says what is wrong
 * with a field.
 * @param {string[][]} view
 * @param {string} format
 */
export function flagsOfFile(view, format) {
  const isPrint = format === "stl" && valueOf("print") !== "";
  const isMesh = ["glb", "obj", "stl"].includes(format);
  const wanted = isPrint ? ["print", "wall"] : isMesh ? ["triangles"] : [];
  const filled = wanted.filter(valueOf).map((flag) => [flag, valueOf(flag)]);
  if (!isMesh && valueOf("size")) {
    const sides = valueOf("size").split(/\s*[x×*]\s*/i);
    const isSide = (/** @type {string} */ side) => /^[1-9]\d*$/.test(side) && Number(side) <= LONGEST_SIDE;
    if (sides.length > 2 || !sides.every(isSide)) return `A size is like 2000 or 3000x2000, with at most ${LONGEST_SIDE} pixels a side.`;
    filled.push(["size", sides.join("x")]);
  }
  return [...view.filter(([flag]) => !filled.some(([other]) => other === flag)), ...filled, ["format", format]];
}

/**
 * @param {Blob} bytes
 * @param {string} name
 */
export function saveFile(bytes, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(bytes), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
