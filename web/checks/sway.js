// Plays a glTF file in three.js, and fails unless each level of detail sways, keeps its foot still, and is about as
// full as the first. It leaves a picture of the levels beside the file.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { launchChromium } from "./chromium.js";

const [path] = process.argv.slice(2);
const browser = await launchChromium();
const page = await browser.newPage();
/** @type {string[]} */
const complaints = [];
page.on("console", (message) => complaints.push(...(message.text().includes("THREE") ? [message.text()] : [])));
const entryPoints = [fileURLToPath(new URL("sway-page.js", import.meta.url))];
const bundle = buildSync({ entryPoints, bundle: true, write: false, globalName: "sway" });
await page.addScriptTag({ content: bundle.outputFiles[0].text });
/** @type {import("./sway-page.js").Level[]} */
const levels = await page.evaluate(`sway.play("${readFileSync(path).toString("base64")}")`);
await page.screenshot({ path: `${path}.png`, fullPage: true });
await browser.close();

assert.deepEqual(complaints, []);
for (const { name, covered, moved, movedAtFoot } of levels) {
  const fullness = covered / levels[0].covered;
  console.log(`${name}: ${fullness.toFixed(2)} times as full as the first, and ${moved} pixels move`);
  assert(fullness > 0.75 && fullness < 1.33, name);
  assert(moved > covered / 50 && movedAtFoot === 0, name);
}
