// A program and its view, as the fragment of an address.
//
// Format 1 is `v1.` and then a zlib stream in base64url, without padding. The stream holds UTF-8: one line
// of JSON with the `name` and the `view`, and after it the source. People keep links, so a change needs a
// new number, and every earlier format must still be read.

/** @import { View } from "#viewer/view.js" */
import { readView } from "#viewer/view.js";

/**
 * @typedef {{ name: string, source: string }} Text The name's extension gives the language.
 * @typedef {Text & { view: View }} Work
 */

const FORMAT = 1;
/** In bytes. The first is the compiler's limit. */
const LONGEST_SOURCE = 4 << 20;
const LONGEST_HEADER = 1 << 20;

const DAMAGED = "This link is damaged. It may have been cut short when it was copied.";
const TOO_LARGE = "The program in this link is larger than 4 MiB, which is the most that a source may be.";
const TOO_NEW = "This link is from a newer playground. Reload the page while you are online, and try again.";

/** @param {Work} work */
export async function writeLink({ name, source, view }) {
  const stream = new Blob([JSON.stringify({ name, view }), "\n", source]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#v${FORMAT}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/**
 * What a link holds, or else a message that says why it cannot be opened.
 * @param {string} fragment
 * @returns {Promise<Work | string>}
 */
export async function readLink(fragment) {
  // A full stop or a bracket often comes along when a link is copied from a sentence.
  const [, format, data] = fragment.match(/^#v(\d+)\.([\w-]*)[.,;:!?)\]]*$/) ?? [];
  if (Number(fragment.match(/^#v(\d+)\./)?.[1]) > FORMAT) return TOO_NEW;
  if (Number(format) !== FORMAT) return DAMAGED;
  try {
    const packed = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (char) => char.charCodeAt(0));
    const bytes = await expand(packed, LONGEST_HEADER + LONGEST_SOURCE);
    const lineEnd = bytes?.indexOf(10) ?? 0;
    if (!bytes || bytes.length - lineEnd - 1 > LONGEST_SOURCE) return TOO_LARGE;
    if (lineEnd < 0) return DAMAGED;
    const decoder = new TextDecoder("utf-8", { fatal: true });
    const header = JSON.parse(decoder.decode(bytes.subarray(0, lineEnd)));
    return readWork({ ...header, source: decoder.decode(bytes.subarray(lineEnd + 1)) }) ?? DAMAGED;
  } catch {
    return DAMAGED;
  }
}

/**
 * Checks what a link or the browser's storage has given.
 * @param {Record<string, unknown>} stored
 * @returns {Work | undefined}
 */
export function readWork({ name, source, view }) {
  const isName = typeof name === "string" && /^[^/\\\p{C}]{1,100}\.(frac|ls|jeomc|ipso)$/u.test(name);
  return isName && typeof source === "string" ? { name, source, view: readView(view) } : undefined;
}

/**
 * It gives up, with no result, as soon as there are more bytes than the limit.
 * @param {Uint8Array<ArrayBuffer>} packed
 * @param {number} limit
 */
async function expand(packed, limit) {
  // A browser expands each piece whole, and a piece can grow a thousand times. So the pieces are small.
  const PIECE = 4096;
  let at = 0;
  const pieces = new ReadableStream({ pull: (out) => (at < packed.length ? out.enqueue(packed.subarray(at, (at += PIECE))) : out.close()) });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks = [];
  for (let length = 0; length <= limit; ) {
    const { value, done } = await reader.read();
    if (done) return new Uint8Array(await new Blob(chunks).arrayBuffer());
    chunks.push(value);
    length += value.length;
  }
  await reader.cancel();
}
