// Finds where a picture has something to look at. Blank page and solid ink both have nothing.

/** A picture is averaged over this many cells along its longer side, so that a fine weave counts as solid. */
const CELLS = 160;
/** In levels of one channel: the contrast that makes an edge, and the least that will do in a faint picture. */
const CLEAR = 24;
const FAINT = 4;

/**
 * The points at which the colour changes, in the stage's pixels from its middle.
 * @param {HTMLImageElement} image
 * @param {number[]} sides The stage's width and height.
 */
export function edgesOf(image, sides) {
  const [columns, rows] = sides.map((side) => Math.max(1, Math.round((side * CELLS) / Math.max(...sides, 1))));
  const context = new OffscreenCanvas(columns, rows).getContext("2d", { willReadFrequently: true });
  if (!context) return [];
  // Neither black nor white ink is lost on this, if the page is clear.
  context.fillStyle = "gray";
  context.fillRect(0, 0, columns, rows);
  context.imageSmoothingQuality = "high";
  context.drawImage(image, 0, 0, columns, rows);
  const { data } = context.getImageData(0, 0, columns, rows);

  const points = [];
  for (let row = 1; row < rows; row++) {
    for (let column = 1; column < columns; column++) {
      const at = 4 * (row * columns + column);
      let contrast = 0;
      for (let level = at; level < at + 3; level++) {
        contrast = Math.max(contrast, Math.abs(data[level] - data[level - 4]), Math.abs(data[level] - data[level - 4 * columns]));
      }
      if (contrast >= FAINT) points.push({ contrast, at: [(column / columns - 0.5) * sides[0], (row / rows - 0.5) * sides[1]] });
    }
  }
  const strongest = points.reduce((most, { contrast }) => Math.max(most, contrast), 0);
  return points.filter(({ contrast }) => contrast >= Math.min(CLEAR, strongest / 2)).map(({ at }) => at);
}
