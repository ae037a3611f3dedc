// The editor and the language server, the four languages, pasted grammars, and the picture that follows them.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./harness.js";

const koch = (word) => `gram koch = { angle: 60, init: 'F', rules: { 'F' -> 'F+F--F+F' } }\nmain() { print('${word}'); draw(koch, 3); }\n`;

export async function theEditorHelps(site) {
  const { page, editor, paste, button, source, printed, commandHas } = await site.visit();
  await commandHas("lotus");
  await editor.locator(".token-keyword", { hasText: "gram" }).waitFor();

  // The emoji takes two of the editor's positions, and four of the compiler's.
  const bent = (word) => `gram g = { /* 🌿 */ init: 'F', rules: { 'F' -> 'F ${word} F', 'F' -> move(1), 'left' -> turn(60) } }\nmain() { draw(g, 4); }`;
  await paste(bent("lefft"));
  assert.equal(await editor.locator(".cm-lintRange-error").textContent(), "lefft");
  await page.getByRole("alert").getByText("has no rule").waitFor();
  await page.getByRole("button", { name: /^Fix/ }).click();
  assert.equal(await source(), bent("left"));
  await page.getByRole("alert").waitFor({ state: "hidden" });

  await editor.getByText("turn").hover();
  await page.locator(".hover").getByText("turn(double)").waitFor();
  await button("Format").click();
  await editor.getByText(/^\s*init: 'F',$/).waitFor();
  assert.equal(await source(), String(site.frac2rs("a.frac", bent("left"), "fmt", "a.frac") + readFileSync(join(site.folder, "a.frac"))));

  // Keys that move the camera elsewhere are only text here.
  await paste("");
  await page.keyboard.type("main() { print(10 + -2); print(deri");
  await page.getByRole("option", { name: /^derive/ }).click();
  await page.keyboard.type("(g, 0)); }\ngram g = { init: 'A', rules: { 'A' -> 'A A' } }");
  await printed("8\nA");
  assert.equal(await page.locator("#zoom").textContent(), "1×");
}

export async function theNewestEditWins(site) {
  const { page, paste, printed } = await site.visit();
  const endless = "main() { print('begun'); int n = 0; while (true) n++; }";
  for (const round of ["one", "two", "three"]) {
    await paste(endless);
    await page.getByText("Drawing…").waitFor();
    await paste(koch(round));
    await printed(round);
  }
  await paste(endless);
  await page.getByRole("alert").getByText("was stopped after 10 seconds").waitFor();
  await printed("begun");
  for (const deep of ["func f(int n) { return n < 0 ? 0 : 1 + f(n + 1); }\nmain() { print(f(0)); }", `main() { print(${"(".repeat(1e5)}1${")".repeat(1e5)} +); }`]) {
    await paste(deep);
    await page.getByRole("alert").getByText("error").waitFor();
    await paste(koch("again"));
    await page.getByRole("alert").waitFor({ state: "hidden" });
  }
}

export async function allFourLanguagesRun(site) {
  const { page, paste, commandHas } = await site.visit();
  await commandHas("lotus");
  for (const [label, file] of [["L-System", "terdragon.ls"], ["JEoMC", "ornament.jeomc"], ["IpsoFracto", "snowflake.ipso"]]) {
    await paste(readFileSync(join(ROOT, "examples/siblings", file), "utf8"));
    await page.getByRole("alert").waitFor();
    await page.getByLabel("Language").selectOption({ label });
    await commandHas(`lotus.${file.split(".")[1]} `);
    await page.locator(".token-number").first().waitFor({ timeout: 5000 });
    assert.ok(await page.getByRole("alert").isHidden());
    await page.getByRole("button", { name: "A lotus" }).click();
    await commandHas("lotus.frac");
  }
}

export async function aPastedGrammarIsImported(site) {
  const { page, editor, paste, button, source, commandHas } = await site.visit();
  await commandHas("lotus");
  const book = "variables : X F\nstart : X\nrules : (X → F+[[X]−X]−F[−FX]+X), (F → FF)\nangle : 25°\n";
  // It is found even in the middle of a program.
  await page.evaluate((text) => navigator.clipboard.writeText(text), book);
  await editor.press("ControlOrMeta+End");
  await editor.press("ControlOrMeta+v");
  await button("Import").click();
  await commandHas("imported.frac");
  assert.equal(await source(), String(site.frac2rs("pasted", book, "import", "pasted")));

  await paste("One {\nAngle 6\nAxiom F\nF=F+F--F+F\n}\nTwo {\nAngle 4\nAxiom F\nF=F+F-F-F+F\n}\n");
  await page.getByLabel("Entry").selectOption("Two");
  await button("Import").click();
  await editor.getByText(/gram two/i).waitFor();
}
