// What can be taken away: pictures, meshes and Rust. Each is held against what frac2rs gives.

import assert from "node:assert/strict";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { ROOT } from "./harness.js";

const example = (name) => readFileSync(join(ROOT, "examples/gallery", name), "utf8");

export async function downloadsAreTheCommandsFiles(site) {
  const { page, download, commandHas, button } = await site.visit();
  await page.getByLabel("Size of a picture").fill("320x200");
  const cases = [
    ["A lotus", "lotus.frac", ["png", "svg"]],
    ["Irises", "iris.frac", ["png", "glb"]],
    ["Five plants", "meadow.frac", ["png", "gif", "svg"]],
    ["A willow", "willow.frac", ["png"]],
    ["A veil", "veil.frac", ["png"]],
    ["A bush at depth 30", "bush.frac", ["png"]],
    ["An endless zoom", "dive.frac", ["gif"]],
  ];
  const written = (name, ...flags) => site.frac2rs(name, example(name), "run", name, "--size", "320x200", "-o", "-", ...flags);
  for (const [title, name, formats] of cases) {
    await button(title).click();
    await commandHas(name);
    for (const format of formats) {
      assert.ok((await download(format.toUpperCase())).equals(written(name, "--format", format)), `${name} as ${format}`);
    }
  }
  await page.getByRole("slider", { name: "Frame" }).fill("9");
  assert.ok((await download("PNG")).equals(written("dive.frac", "--format", "png", "--still", "9")));

  // A download that takes a while is not lost when the user moves on.
  await page.getByLabel("Size of a picture").fill("1500");
  const [slow] = await Promise.all([page.waitForEvent("download"), button("GIF").click().then(() => button("A veil").click())]);
  assert.equal(slow.suggestedFilename(), "dive.gif");
}

export async function theRustIsTheCommands(site) {
  const { page, paste, tab, button, download, clipboard, printed } = await site.visit();
  const source = `gram g = { angle: 60, init: 'F', rules: { 'F' -> 'F+F' } }\nmain() { print("#1"); draw(g, 6 / 2); }\n`;
  await paste(source);
  await printed("#1");
  await tab("Rust");
  const code = page.getByRole("textbox", { name: "Rust" });
  await code.getByText("Gram").first().waitFor();
  const lines = await code.locator(".cm-line").allTextContents();
  assert.equal(lines.join("\n"), String(site.frac2rs("lotus.frac", source, "emit", "lotus.frac")));

  await button("Copy as a frac! block").click();
  await page.locator("#copy-block[data-done]").waitFor();
  assert.equal(await clipboard(), `frac_macro::frac!(r##"\n${source}"##);\n`);

  site.frac2rs("lotus.frac", source, "lotus.frac");
  const written = readdirSync(join(site.folder, "lotus"), { recursive: true }).map((path) => join("lotus", path));
  const archive = unzipSync(await download("Download as a Cargo project"));
  assert.deepEqual(Object.keys(archive).sort(), written.filter((path) => statSync(join(site.folder, path)).isFile()).sort());
  for (const [path, bytes] of Object.entries(archive)) assert.ok(readFileSync(join(site.folder, path)).equals(bytes), path);
}
