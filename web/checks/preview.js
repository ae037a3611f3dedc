// Drives the preview's page in Chromium, and leaves screenshots in target/screenshots.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { launchChromium } from "./chromium.js";

const NAME = "it's a.frac";
const folder = mkdtempSync(join(tmpdir(), "frac-preview-"));
const save = (text) => writeFileSync(join(folder, NAME), text);
const example = (name) => readFileSync(join(import.meta.dirname, "../../examples", name), "utf8");
const dragon = (rule) => `double bend = slider(90, 60, 120);
gram dragon = {
    angle: bend, width: 2, background: '#101826', gradient: ['#35c4d8', '#f0609a', '#ffc857'],
    init: 'F', rules: { 'F' -> '${rule}', 'G' -> 'F-G' }
}
main() { print('<b>${rule}</b>'); draw(dragon, 11); grow(dragon, 3); }`;

save(dragon("F+G+G"));
const server = spawn(process.env.FRAC2RS, ["preview", NAME, "--port", "0"], { cwd: folder, env: { ...process.env, BROWSER: `sh -c 'echo $0 > opened'` } });
const [address] = String(await once(server.stderr, "data")).match(/http\S+/);
server.stderr.resume();
const browser = await launchChromium();
const opened = readFileSync(join(folder, "opened"), "utf8").trim();

try {
  const page = await browser.newPage({ viewport: { width: 1200, height: 720 } });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error));
  page.setDefaultTimeout(30_000);
  const picture = page.getByRole("img", { name: "Picture" });
  const command = () => page.getByLabel("Command").inputValue();
  const shoot = (name) => page.screenshot({ path: join(import.meta.dirname, `../../target/screenshots/${name}.png`) });
  const commandHas = (text) => page.waitForFunction((text) => document.getElementById("command").value.includes(text), text);
  const shown = async () =>
    Buffer.from(await picture.evaluate(async ({ src }) => [...new Uint8Array(await (await fetch(src)).arrayBuffer())]));
  const inkedPixels = () =>
    picture.evaluate(async (image) => {
      await image.decode();
      const context = new OffscreenCanvas(image.naturalWidth, image.naturalHeight).getContext("2d");
      context.drawImage(image, 0, 0);
      const pixels = new Uint32Array(context.getImageData(0, 0, image.naturalWidth, image.naturalHeight).data.buffer);
      return pixels.filter((pixel) => pixel !== pixels[0]).length;
    });
  const redrawnAfter = async (change) => {
    const before = await picture.getAttribute("src");
    await change();
    await page.waitForFunction((before) => document.getElementById("picture").src !== before, before);
  };
  const commandGivesThePicture = async (kind = "png") => {
    const env = { ...process.env, PATH: `${dirname(process.env.FRAC2RS)}:${process.env.PATH}` };
    execFileSync("sh", ["-c", await command()], { cwd: folder, env, stdio: "ignore" });
    assert.ok(readFileSync(join(folder, NAME.replace("frac", kind))).equals(await shown()), await command());
  };

  // The browser's own address works once.
  assert.equal((await page.goto(new URL("/", address).href)).status(), 403);
  await page.goto(opened);
  assert.equal(page.url(), address);
  assert.equal((await fetch(opened)).status, 403);

  // A save, and a mistake over the last good picture.
  await commandHas("--size 904x720");
  const first = await shown();
  // A page that has just opened may draw twice, so only the log tells which program is on show.
  save(dragon("F+G"));
  await page.getByRole("log").getByText("<b>F+G</b>").waitFor();
  assert.equal(await page.getByRole("log").textContent(), "<b>F+G</b>");
  await shoot("1-save");
  const good = await shown();
  assert.ok(!good.equals(first));
  save(dragon("F+<img>"));
  await page.getByRole("alert").getByText("'F+<img>'").waitFor();
  assert.ok(good.equals(await shown()));
  await shoot("2-mistake");
  await redrawnAfter(() => save(dragon("F+G")));
  await page.getByRole("alert").waitFor({ state: "hidden" });

  // A slider, by the keyboard.
  const bend = page.getByRole("slider", { name: "bend" });
  await bend.fill("85");
  await bend.press("ArrowRight");
  await commandHas("--set bend=85.1");
  await commandGivesThePicture();
  await shoot("3-slider");
  await redrawnAfter(() => bend.fill("90"));

  // A zoom of 16 times takes eight more levels, and a save keeps it.
  await page.mouse.move(470, 330);
  await page.mouse.wheel(0, -1000);
  await commandHas("--depth 19");
  await commandGivesThePicture();
  await shoot("4-zoom");
  const zoomed = await command();
  await redrawnAfter(() => save(`${dragon("F+G")} `));
  assert.equal(await command(), zoomed);
  await page.mouse.move(20, 20);
  await page.mouse.wheel(0, -20_000);
  await commandHas(",1000000000000 ");
  assert.ok((await inkedPixels()) > 200, "the zoom has been steered to the figure");

  // A typed seed is marked and can be cleared. With the zoom, it goes when the rules change.
  const back = page.getByRole("button", { name: "Back to 0" });
  await page.getByLabel("Seed", { exact: true }).fill("5");
  await back.click();
  await back.waitFor({ state: "hidden" });
  await page.getByLabel("Seed", { exact: true }).fill("6");
  await commandHas("--seed 6");
  save(dragon("F-G"));
  await page.getByRole("log").getByText("<b>F-G</b>").waitFor();
  await commandHas("--only 1 --set bend=90 -o");
  assert.equal(await page.getByLabel("Seed", { exact: true }).inputValue(), "0");

  // A download, and the second picture, which moves.
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "PNG" }).click()]);
  assert.ok(readFileSync(await download.path()).equals(await shown()));
  // A PNG gives its width and its height at byte 16.
  await page.getByLabel("Size of a picture").fill("300 × 200");
  const [sized] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "PNG" }).click()]);
  const header = readFileSync(await sized.path());
  assert.deepEqual([header.readUInt32BE(16), header.readUInt32BE(20)], [300, 200]);
  await page.getByLabel("Size of a picture").fill("9000");
  await page.getByRole("button", { name: "PNG" }).click();
  await page.locator("#size-note").getByText("at most 8192").waitFor();
  // A print and a light mesh. An STL gives the number of its triangles at byte 80.
  const stl = async () => {
    const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "STL" }).click()]);
    return readFileSync(await file.path());
  };
  await page.getByLabel("Triangles in a mesh").fill("150");
  assert.ok((await stl()).readUInt32LE(80) <= 150);
  await page.getByLabel("Print size").fill("20");
  assert.ok((await stl()).readUInt32LE(80) > 1000);
  await page.getByLabel("Wall of a print").fill("9");
  await page.getByRole("button", { name: "STL" }).click();
  await page.locator("#print-note").getByText("try a size of 90 mm").waitFor();

  await page.getByLabel("Drawing").selectOption({ index: 1 });
  await commandHas(".gif");
  await commandGivesThePicture("gif");

  // A pause, a scrub to each end, and the way back to the GIF.
  await page.getByRole("button", { name: "Pause" }).click();
  await commandHas("--still");
  for (const frame of ["4", "1"]) {
    await page.getByRole("slider", { name: "Frame" }).fill(frame);
    await commandHas(`--still ${frame}`);
    await commandGivesThePicture();
  }
  await page.getByRole("button", { name: "Play" }).click();
  await commandHas(".gif");

  // A download shows its progress, can be cancelled, and outlives a save.
  save(example("gallery/dive.frac"));
  await page.getByLabel("Drawing", { exact: true }).waitFor({ state: "hidden" });
  const making = page.getByRole("listitem").filter({ hasText: "Making" });
  await page.getByLabel("Size of a picture").fill("8000");
  await page.getByRole("button", { name: "GIF" }).click();
  await making.getByRole("button", { name: "Cancel" }).click();
  await making.waitFor({ state: "hidden" });
  await page.getByLabel("Size of a picture").fill("2400");
  const slow = page.waitForEvent("download");
  await page.getByRole("button", { name: "GIF" }).click();
  await making.locator("progress[value]").waitFor();
  save(dragon("F+G"));
  // A GIF gives its width at byte 6.
  assert.equal(readFileSync(await (await slow).path()).readUInt16LE(6), 2400);

  // An orbit, in the dark.
  await page.emulateMedia({ colorScheme: "dark" });
  save(example("gallery/laurel.frac"));
  await page.getByText("to orbit").waitFor();
  await page.mouse.move(520, 330);
  await page.mouse.down();
  await page.mouse.move(360, 370, { steps: 5 });
  await page.mouse.up();
  await commandHas("--view 90,30");
  await commandGivesThePicture();
  await shoot("5-orbit");

  await page.getByRole("button", { name: "Another seed" }).click();
  await commandHas(`--seed ${await page.getByLabel("Seed", { exact: true }).inputValue()} `);
  await page.locator("#light-mesh[data-triangles]").waitFor({ state: "attached" });

  // With no WebGL, a figure that is too slow to follow the hand is drawn smaller, and sharply once the hand rests.
  await page.evaluate(() => document.getElementById("light-mesh").getContext("webgl2").getExtension("WEBGL_lose_context").loseContext());
  await page.getByLabel("Depth").fill("9");
  await commandHas("--depth 9");
  await page.mouse.move(300, 330);
  await page.mouse.down();
  const width = () => picture.evaluate((image) => image.naturalWidth);
  for (let step = 0; (await width()) === 904; step++) {
    assert.ok(step < 600, "a draft is shown while the hand moves");
    await page.mouse.move(301 + step, 330);
    await page.waitForTimeout(30);
  }
  await page.mouse.up();
  await page.waitForFunction(() => document.getElementById("picture").naturalWidth === 904);

  // A narrow window, a program that never ends, and a server that has gone.
  await redrawnAfter(() => page.setViewportSize({ width: 400, height: 720 }));
  await shoot("6-narrow");
  save("main() { int n = 0; while (true) n++; }");
  await page.getByRole("alert").getByText("was stopped").waitFor();
  await redrawnAfter(() => save(dragon("F+G")));
  server.kill("SIGINT");
  await page.getByRole("alert").getByText("has gone").waitFor();
  assert.deepEqual(faults, []);
  console.log("preview: the page does all that was asked of it");
} finally {
  server.kill();
  await browser.close();
  rmSync(folder, { recursive: true });
}
