// Times the preview, from a change to the sharp picture in Chromium, against `frac2rs run`.
// After tests/checks/run and `cargo build --release`: node web/bench.js

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { launchChromium } from "./checks/chromium.js";

const ROUNDS = 9;
const frac2rs = join(import.meta.dirname, "../target/release/frac2rs");
const cwd = mkdtempSync(join(tmpdir(), "frac-bench-"));
let edits = Date.now() % 1e9;
const edit = () =>
  writeFileSync(
    join(cwd, "a.frac"),
    `double bend = slider(90, 0, 90);
    gram g = { angle: bend, init: 'FX', rules: { 'X' -> 'X+YF+', 'Y' -> '-FX-Y' } }
    main() { print(${edits++}); draw(g, 20); }`,
  );
const timeRun = (flags) => {
  const start = performance.now();
  execFileSync(frac2rs, ["run", "a.frac", "--quiet", "-o", "a.png", ...flags], { cwd });
  return performance.now() - start;
};

edit();
timeRun([]);
const server = spawn(frac2rs, ["preview", "a.frac", "--no-open"], { cwd });
const [address] = String(await once(server.stderr, "data")).match(/http\S+/);
const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1024 + 296, height: 1024 } });
await page.goto(address);
await page.exposeFunction("edit", edit);

/** Makes a change from within the page, and gives the milliseconds until the new picture has loaded. */
const timePage = (change, round) =>
  page.evaluate(
    async ([change, round]) => {
      const start = performance.now();
      const slider = document.querySelector("[type=range]");
      // The last round is at a right angle again, so that the zoom has ink at its centre.
      if (change === "slider") Object.assign(slider, { value: 82 + round }).dispatchEvent(new Event("input"));
      if (change === "zoom") document.getElementById("in").click();
      if (change === "save") window.edit();
      await new Promise((loaded) => (document.getElementById("picture").onload = loaded));
      return performance.now() - start;
    },
    [change, round],
  );

const median = (times) => times.sort((a, b) => a - b)[times.length >> 1].toFixed(0);
console.log("| after | the page | `frac2rs run` |\n|---|---|---|");
for (const change of ["save", "slider", "zoom"]) {
  const ours = [];
  const theirs = [];
  for (let round = 0; round < ROUNDS; round++) {
    await page.waitForTimeout(700);
    ours.push(await timePage(change, round));
    await page.waitForTimeout(300);
    const flags = (await page.getByLabel("Command").inputValue()).split(" ").slice(3, -2);
    // The preview is paused, so that it does not build the same edit beside the run.
    server.kill("SIGSTOP");
    if (change === "save") edit();
    theirs.push(timeRun(flags));
    server.kill("SIGCONT");
  }
  console.log(`| a ${change} | ${median(ours)} ms | ${median(theirs)} ms |`);
}
server.kill();
await browser.close();
rmSync(cwd, { recursive: true });
