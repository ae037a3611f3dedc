// The buttons and the fields for a download, and the saving of a file.

/** @import { Query, Runner } from "./answers.js" */
import { element, make, showText } from "./dom.js";
import { LONGEST_SIDE, canvasOf, enlarged } from "./flags.js";
import { withProgress } from "./jobs.js";

/** @param {string} id */
const field = (id) => element(id, HTMLInputElement);

/**
 * The fields that shape a file of this kind. What is said of the file stands by the first.
 * @param {string} format
 */
function fieldsOf(format) {
  const isPrint = format === "stl" && (field("print").value !== "" || field("print").validity.badInput);
  if (isPrint) return ["print", "wall"];
  return ["glb", "obj", "stl"].includes(format) ? ["triangles"] : ["size"];
}

/**
 * The flags of a view, as the fields change them for a file of this kind. It throws if a field is wrong.
 * @param {Query} view
 * @param {string} format
 * @returns {Query}
 */
function flagsOfFile(view, format) {
  const fields = fieldsOf(format).map(field);
  const wrong = fields.find(({ validity }) => !validity.valid);
  if (wrong) throw new RangeError(wrong.validationMessage);
  const filled = fields.map(({ id, value }) => [id, value.trim()]).filter(([, value]) => value);
  if (filled[0]?.[0] !== "size") return [...view, ...filled];

  const sides = filled[0][1].split(/\s*[x×*]\s*/i);
  const isSide = (/** @type {string} */ side) => /^[1-9]\d*$/.test(side) && Number(side) <= LONGEST_SIDE;
  if (sides.length > 2 || !sides.every(isSide)) throw new RangeError(`A size is like 2000 or 3000x2000, with at most ${LONGEST_SIDE} pixels a side.`);
  return sides.length === 2 ? [["size", sides.join("x")], ...view.slice(1)] : enlarged(view, Number(sides[0]) / Math.max(...canvasOf(view)));
}

/**
 * Makes and saves a file. Nothing but its own button cancels it, so the user may go on with other work.
 * @param {Runner} run
 * @param {Query} view
 * @param {string} stem
 * @param {string} format
 */
export async function download(run, view, stem, format) {
  const notes = ["size-note", "print-note", "triangles-note"];
  const tell = (/** @type {string} */ text) => {
    const own = format === "stl" && !field("triangles").value ? "print-note" : `${fieldsOf(format)[0]}-note`;
    for (const id of notes) showText(id, id === own ? text : "", id);
    if (!text) return;
    element("panel", HTMLDetailsElement).open = true;
    element(own, HTMLElement).scrollIntoView({ block: "nearest" });
  };
  tell("");
  const job = new AbortController();
  try {
    const query = [...flagsOfFile(view, format), ["format", format]];
    const file = await withProgress(`Making ${stem}.${format}`, () => job.abort(), (progress) => run(query, job.signal, progress));
    if (job.signal.aborted) return;
    // The place is that of `draw`, where there is nothing to mend.
    tell(file?.messages.replace(/^(error|warning): (.+?:\d+:\d+: )?/gm, "") ?? "Correct the program first.");
    if (file?.bytes.size) saveFile(file.bytes, `${stem}.${format}`);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    tell(error.message);
  }
}

/**
 * @param {Blob} bytes
 * @param {string} name
 */
export function saveFile(bytes, name) {
  const link = make("a", { href: URL.createObjectURL(bytes), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
