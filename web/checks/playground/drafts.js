// Work is never lost: not to an import, another tab, a new name or the tutorial.

import assert from "node:assert/strict";
import { openIn } from "./harness.js";

const program = (word) => `double bend = slider(60, 0, 90);
gram koch = { angle: bend, init: 'F', rules: { 'F' -> 'F+F--F+F' } }
main() { print('${word}'); draw(koch, 3); }`;
const BOOK = "axiom: F\nF -> F+F-F-F+F\nangle: 90\n";

const stored = async (page) => Object.values(await page.evaluate(() => ({ ...localStorage }))).map((json) => JSON.parse(json));
const sources = async (page) => (await stored(page)).map(({ source }) => source);
const addressSettles = (page) => page.waitForTimeout(800);

async function rename({ page, tab }, name) {
  await tab("Your work");
  await page.getByLabel("Name of this program").fill(name);
  await page.keyboard.press("Enter");
}

export async function anImportLeavesTheDraftAsItWas(site) {
  const { page, editor, paste, printed, button, commandHas, source } = await site.visit();
  // An example that was only pasted over leaves no draft.
  await paste(BOOK);
  await button("Import").click();
  await commandHas("imported.frac");
  assert.equal((await stored(page)).length, 1);

  await button("New").click();
  await commandHas("untitled.frac");
  await paste(program("mine"));
  await printed("mine");
  for (const deletesFirst of [false, true]) {
    if (deletesFirst) for (const key of ["ControlOrMeta+a", "Delete"]) await editor.press(key);
    await paste(BOOK);
    await button("Import").click();
    await commandHas("imported.frac");
    assert.ok((await sources(page)).includes(program("mine")) && !(await sources(page)).includes(BOOK));
    await page.goBack();
    await printed("mine");
    assert.equal(await source(), program("mine"));
  }
}

export async function twoTabsKeepTheirOwn(site) {
  const first = await site.visit();
  await first.paste(program("first"));
  const second = await openIn(first.page.context(), site.address);
  await second.printed("first");
  await rename(first, "named");
  await first.page.getByRole("slider", { name: "bend" }).fill("70");
  await first.commandHas("bend=70");
  await addressSettles(first.page);

  const before = await stored(first.page);
  await second.button("Zoom in").click();
  await second.commandHas("--close-up");
  await addressSettles(second.page);
  await second.page.reload();
  await second.commandHas("--close-up");
  assert.deepEqual(await stored(first.page), before);

  const third = await openIn(first.page.context(), site.address);
  await third.commandHas("named.frac");
  await third.paste(program("third"));
  await third.printed("third");
  await first.page.reload();
  await first.printed("first");
  assert.match(await first.command(), /named.frac .*bend=70/);
  const named = (await stored(first.page)).filter(({ name }) => name === "named.frac");
  assert.deepEqual(named.map(({ source }) => source).sort(), [program("first"), program("third")]);
}

/** A tab that is asleep cannot say what it shows. */
export async function aReloadRescuesWhatWasReplaced(site) {
  const { page, paste, printed } = await site.visit();
  await paste(program("mine"));
  await addressSettles(page);
  await page.evaluate((source) => {
    const [[key, json]] = Object.entries(localStorage);
    localStorage.setItem(key, JSON.stringify({ ...JSON.parse(json), time: 1, source }));
  }, program("theirs"));
  await page.reload();
  await printed("mine");
  assert.deepEqual((await sources(page)).sort(), [program("mine"), program("theirs")]);
}

export async function yourWorkFollowsTheEditor(site) {
  const visit = await site.visit();
  const { page, editor, paste, printed, button, commandHas, source, shoot } = visit;
  await paste(program("one"));
  await printed("one");
  await page.waitForTimeout(600);
  await paste(program("two"));
  await rename(visit, "untitled");
  await editor.press("ControlOrMeta+z");
  assert.equal(await source(), program("one"));

  await button("New").click();
  await paste(program("three"));
  const rows = page.locator("#draft-list li");
  await rows.getByText("print('three')").waitFor();
  assert.match(await rows.locator("[aria-current=true]").textContent(), /open.*three/);
  assert.match(await rows.locator("[aria-current=false]").textContent(), /print\('one'\)/);
  await printed("three");
  await shoot("your-work");

  page.on("dialog", (dialog) => dialog.accept());
  await rows.first().getByRole("button", { name: /^Delete/ }).click();
  await button("Zoom in").click();
  await commandHas("--close-up");
  await addressSettles(page);
  await page.reload();
  await printed("three");
  assert.deepEqual(await sources(page), [program("one")]);
}

export async function aStepComesBackAsItWasLeft(site) {
  const { page, editor, tab, button, source } = await site.visit();
  await tab("Tutorial");
  const original = await source();
  await editor.press("ControlOrMeta+End");
  await page.keyboard.type("// Mine.");
  await button("Next").click();
  await page.reload();
  await button("Previous").click();
  assert.equal(await source(), `${original}// Mine.`);
  await button("Original").click();
  assert.equal(await source(), original);
  assert.deepEqual(await sources(page), [`${original}// Mine.`]);
}

/** This is a draft as format 1 was first released. Never change it. */
export async function aReleasedDraftOpens(site) {
  const { page, printed, command } = await site.visit();
  const view = { sliders: [["bend", 45.5]], depth: 2, seed: 7, closeUp: [0.25, 0.5, 1.1] };
  const draft = JSON.stringify({ format: 1, time: 1767225600000, name: "ké.frac", source: program("old"), view });
  await page.evaluate((draft) => localStorage.setItem("frac-draft-1767225600000-k3j2h1", draft), draft);
  await page.goto(site.address);
  await printed("old");
  assert.match(await command(), /ké.frac --size \w+ --depth 2 --seed 7 --set bend=45.5 --close-up 0.25,0.5,1.1 /);
  await addressSettles(page);
  assert.deepEqual(await stored(page), [JSON.parse(draft)]);
}
