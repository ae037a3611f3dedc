// Drives the built playground in Chromium, and leaves screenshots in target/screenshots.
// FRAC2RS=… node web/checks/playground/run.js SITE [CHECK…]

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import * as drafts from "./drafts.js";
import * as editor from "./editor.js";
import { pathOf, start } from "./harness.js";
import * as fields from "./fields.js";
import * as keeping from "./keeping.js";
import * as orbit from "./orbit.js";
import * as phone from "./phone.js";
import * as taking from "./taking.js";
import * as tutorial from "./tutorial.js";
import * as zooming from "./zooming.js";

const [folder, ...wanted] = process.argv.slice(2);

for (const [name, check] of Object.entries({ ...drafts, ...editor, ...fields, ...keeping, ...orbit, ...phone, ...taking, ...tutorial, ...zooming })) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  const site = await start(folder);
  try {
    await check(site);
    assert.deepEqual(site.faults, []);
    console.log(`playground: ${name}`);
  } catch (failure) {
    console.error(`playground: ${name} has failed`, failure);
    process.exitCode = 1;
  } finally {
    await site.stop();
  }
}

const code = ["offline.js", ...["frac.wasm", "main.js", "worker.js", "style.css"].map((file) => pathOf(folder, file))];
const bytes = code.reduce((sum, file) => sum + gzipSync(readFileSync(join(folder, file))).length, 0);
assert.ok(bytes < 3e6, `the playground's code is ${bytes} bytes when gzipped`);
console.log(`playground: its code is ${(bytes / 1e6).toFixed(2)} MB when gzipped`);
