// Times the playground in Chromium: an orbit, a gallery still against `frac2rs run --threads 1`, and a keystroke against
// its drawing. After tools/playground.sh and `cargo build --release`: node web/playground/bench.js SITE

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT, pathOf, start } from "../checks/playground/harness.js";

const ROUNDS = 5;
process.env.FRAC2RS = join(ROOT, "target/release/frac2rs");
const folder = process.argv[2];
const { gallery, steps } = JSON.parse(readFileSync(join(folder, pathOf(folder, "content.json")), "utf8"));
const site = await start(folder);
const { page, paste, editor, commandHas, button } = await site.visit();
await commandHas("lotus");

console.log("| orbit | triangles | first frame, ms | frames a second |\n|---|---|---|---|");
for (const { title, name } of gallery.filter(({ name }) => /^(oak|topiary|seedling)\./.test(name))) {
  await button(title).click();
  await commandHas(name);
  await page.evaluate(() => delete document.getElementById("light-mesh").dataset.triangles);
  const triangles = await page.locator("#light-mesh[data-triangles]").getAttribute("data-triangles");
  await page.waitForTimeout(1500);
  // A pixel is read after each frame, so that the time has all of its drawing in it.
  const [first, rate] = await page.evaluate(async () => {
    const gl = document.getElementById("light-mesh").getContext("webgl2");
    const times = [performance.now()];
    while (times.at(-1) - times[0] < 3000) {
      document.getElementById("stage").dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft", bubbles: true }));
      await new Promise(requestAnimationFrame);
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
      times.push(performance.now());
    }
    return [times[1] - times[0], (1000 * (times.length - 1)) / (times.at(-1) - times[0])];
  });
  console.log(`| ${name} | ${triangles} | ${first.toFixed(0)} | ${rate.toFixed(0)} |`);
}
await paste("main() { }");

const median = (times) => times.toSorted((one, other) => one - other)[times.length >> 1];
async function repeated(measure) {
  const times = [];
  while (times.length < ROUNDS) times.push(await measure());
  return times;
}

/** The milliseconds that a worker of the page's own kind takes over one request. */
await page.evaluate(async ([script, wasm]) => {
  const worker = new Worker(script);
  worker.postMessage(await WebAssembly.compile(await (await fetch(wasm)).arrayBuffer()));
  window.timeInWorker = (request) =>
    new Promise((resolve) => {
      const began = performance.now();
      worker.onmessage = ({ data }) => data.bytes && resolve(performance.now() - began);
      worker.postMessage(request);
    });
}, ["worker.js", "frac.wasm"].map((file) => pathOf(folder, file)));
const inWorker = ({ name, source }, query) => page.evaluate((request) => window.timeInWorker(request), { ask: "draw", name, source, query });

function timeCommand({ name, source }, ...args) {
  const began = performance.now();
  site.frac2rs(name, source, ...args);
  return performance.now() - began;
}
/** What it costs Node to start any process, which is not held against the command. */
const launch = median(await repeated(() => timeCommand(gallery[0], "--version")));

console.log("\n| still | command, ms | worker, ms | ratio | ratio the first time |\n|---|---|---|---|---|");
const isStill = ({ title, name, source }) => title !== name && /^\s*(main\(\) \{ )?draw\(/m.test(source) && !/\b(spin|zoom|morph|frame)\(/.test(source);
for (const text of gallery.filter(isStill)) {
  const wasm = await repeated(() => inWorker(text, "size=1024&format=png"));
  const native = await repeated(() => timeCommand(text, "run", text.name, "--threads", "1", "--quiet", "-o", "a.png") - launch);
  const ratio = (time) => (time / median(native)).toFixed(1);
  console.log(`| ${text.name} | ${median(native).toFixed(0)} | ${median(wasm).toFixed(0)} | ${ratio(median(wasm))} | ${ratio(wasm[0])} |`);
}

console.log("\n| program | depth | command, ms | worker, ms | ratio |\n|---|---|---|---|---|");
const others = join(ROOT, "tools/bench/interfaces");
for (const name of readdirSync(others)) {
  const own = readFileSync(join(others, name), "utf8");
  for (const depth of own.match(/\d+/g).slice(0, 2)) {
    const text = { name, source: own.replace(/draw\(g, \d+\)/, `draw(g, ${depth})`) };
    // A change to the text keeps the worker from using its last drawing.
    const wasm = median(await repeated(() => inWorker({ name, source: `${text.source}// ${performance.now()}` }, "size=1024&format=png")));
    const native = median(await repeated(() => timeCommand(text, "run", name, "--threads", "1", "--quiet", "-o", "a.png") - launch));
    console.log(`| ${name} | ${depth} | ${native.toFixed(0)} | ${wasm.toFixed(0)} | ${(wasm / native).toFixed(1)} |`);
  }
}

console.log("\n| step | drawing, ms | keystroke to picture, ms | the rest, ms |\n|---|---|---|---|");
for (const { title, text } of steps.filter(({ text }) => /draw\(|zoom\(/.test(text?.source) && !text.source.includes("lefft"))) {
  await paste(text.source);
  await page.waitForTimeout(1000);
  const typed = await repeated(async () => {
    await page.evaluate(() => {
      window.elapsed = new Promise((resolve) =>
        addEventListener("keydown", ({ timeStamp }) => {
          document.getElementById("picture").addEventListener("load", () => resolve(performance.now() - timeStamp), { once: true });
        }, { once: true, capture: true }),
      );
    });
    await editor.press("Space");
    const elapsed = await page.evaluate(() => window.elapsed);
    await page.waitForTimeout(500);
    return elapsed;
  });
  const size = await page.locator("#stage").evaluate((stage) => `${stage.clientWidth}x${stage.clientHeight}`);
  await paste("main() { }");
  const drawing = median(await repeated(() => inWorker(text, `size=${size}&format=png&still=1`)));
  console.log(`| ${title} | ${drawing.toFixed(0)} | ${median(typed).toFixed(0)} | ${(median(typed) - drawing).toFixed(0)} |`);
}
await site.stop();
