// Builds the site. tools/playground.sh calls it: node build.js ENGINE.wasm FOLDER

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, parse } from "node:path";
import { build } from "esbuild";
import { readRun } from "../../../frac-transpile/src/bin/frac2rs/preview/page/answers.js";
import { instantiate } from "../workers/wasm.js";
import { gallery, steps } from "./content.js";
import { ROOT, writeManual } from "./manual.js";

const VIEWER = join(ROOT, "frac-transpile/src/bin/frac2rs/preview/page");
const PLAYGROUND = join(ROOT, "web/playground");
/** Pixels along a thumbnail's side, which is enough for a sharp screen. */
const THUMBNAIL = 176;

const [engine, folder] = process.argv.slice(2);
const wasm = readFileSync(engine);
/** @type {Map<string, string | Uint8Array>} What the playground needs, and so keeps for use offline. */
const files = new Map();
const ask = await instantiate(await WebAssembly.compile(wasm));

/** @type {(bytes: string | Uint8Array, encoding: "hex" | "base64") => string} */
const digest = (bytes, encoding) => createHash("sha256").update(bytes).digest(encoding);

/**
 * Adds a file under a name that holds a hash of its content, so that no cache can give another in its place.
 * @param {string} file
 * @param {string | Uint8Array} bytes
 */
function add(file, bytes) {
  const { name, ext } = parse(file);
  const path = `files/${name}.${digest(bytes, "hex").slice(0, 12)}${ext}`;
  files.set(path, bytes);
  return path;
}

/**
 * One file of script or style, with all that it imports.
 * @param {string} entry
 * @param {import("esbuild").BuildOptions} options
 */
async function bundle(entry, options = {}) {
  const settings = { entryPoints: [join(PLAYGROUND, entry)], alias: { "#viewer": VIEWER }, bundle: true, minify: true };
  return (await build({ ...settings, ...options, write: false })).outputFiles[0].text;
}

/**
 * A program's first picture, as a PNG.
 * @param {import("../page/link.js").Text} text
 * @param {number} size
 */
async function draw({ name, source }, size) {
  const { bytes, hasFailed, messages } = readRun((await ask({ ask: "draw", name, source, query: `size=${size}` })).bytes);
  if (hasFailed) throw new Error(messages);
  return new Uint8Array(await bytes.arrayBuffer());
}

/** The page, with the preview's viewer in it and a button to download each format. */
async function page() {
  /** @type {string[]} */
  const formats = JSON.parse(Buffer.from((await ask({ ask: "formats" })).bytes).toString());
  return readFileSync(join(PLAYGROUND, "page/index.html"), "utf8")
    .replace("<!-- viewer -->", readFileSync(join(VIEWER, "viewer.html"), "utf8"))
    .replace("<!-- formats -->", formats.map((kind) => `<button value="${kind}">${kind.toUpperCase()}</button>`).join(""));
}

/** The runtime's manifest and source, which a downloaded project has a copy of. */
function runtime() {
  const crate = join(ROOT, "frac-runtime");
  const sources = readdirSync(join(crate, "src"), { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".rs"));
  const paths = ["Cargo.toml", ...sources.sort().map((path) => `src/${path.replaceAll("\\", "/")}`)];
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(crate, path), "utf8")]));
}

const examples = [];
for (const example of gallery()) examples.push({ ...example, thumbnail: add(`${example.name}.png`, await draw(example, THUMBNAIL)) });
const loaded = {
  content: add("content.json", JSON.stringify({ gallery: examples, steps: steps() })),
  runtime: add("runtime.json", JSON.stringify(runtime())),
  wasm: add("frac.wasm", wasm),
  worker: add("worker.js", await bundle("workers/worker.js")),
};
const icon = add("icon.png", await draw(examples[0], 64));
const style = add("style.css", await bundle("page/style.css"));
const script = add("main.js", await bundle("page/main.js", { format: "esm", define: { FILES: JSON.stringify(loaded) } }));
const html = (await page()).replace("icon.png", icon).replace("style.css", style).replace("main.js", script);

const digests = [...files].map(([path, bytes]) => [path, `sha256-${digest(bytes, "base64")}`]);
const site = { page: html, files: digests, hash: digest(html, "hex") };
files.set("offline.js", await bundle("workers/offline.js", { define: { SITE: JSON.stringify(site) } }));
files.set("index.html", html);

rmSync(join(folder, "files"), { recursive: true, force: true });
for (const [path, bytes] of files) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), bytes);
}
writeManual(join(folder, "manual"), icon, style);
