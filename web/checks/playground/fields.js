// The panel's fields show what is in use, and messages can be read.

import assert from "node:assert/strict";

export async function aFieldShowsWhatIsInUse(site) {
  const { page, paste, button, command, commandHas } = await site.visit();
  await paste("double bend = slider(60, 0, 90);\ngram g = { angle: bend, init: 'F', rules: { 'F' -> 'F+F--F+F' } }\nmain() { draw(g, 3); }");
  const bend = page.getByLabel("Value of bend");
  await bend.fill("47.125");
  await commandHas("bend=47.125");
  const [depth, seed] = ["Depth", "Seed"].map((name) => page.getByLabel(name, { exact: true }));
  for (const [field, wrong, inUse] of [[depth, "-2", "3"], [depth, "2.5", "3"], [depth, "999999", "3"], [seed, "2.5", "0"], [seed, "", "0"], [bend, "91", "47.125"]]) {
    await field.fill(wrong);
    if (wrong) await page.getByText("That is not used").first().waitFor();
    await field.blur();
    assert.equal(await field.inputValue(), inUse);
  }
  await button("Reset bend to 60").click();
  await page.waitForFunction(() => !document.getElementById("command").value.includes("bend"));
  assert.deepEqual([await bend.inputValue(), await page.getByRole("slider", { name: "bend" }).inputValue()], ["60", "60"]);
  assert.doesNotMatch(await command(), /--depth|--seed/);
}

export async function messagesWrapAndNameNoFlags(site) {
  const { page, paste, button, commandHas, shoot } = await site.visit();
  await commandHas("lotus");
  await button("STL").click();
  assert.doesNotMatch(await page.locator("#print-note", { hasText: "print size" }).textContent(), /--/);
  await page.getByLabel("Print size").fill("2");
  await button("STL").click();
  await page.locator("#print-note", { hasText: "must be from" }).or(page.locator("#print-note", { hasText: "too small" })).waitFor();

  const alert = page.getByRole("alert");
  const mistakes = [
    ["gram g = { angle: 60, init: 'AF', rules: { 'A' < 'F' -> 'AFAF', 'A' -> 'AFA' } }\nmain() { draw(g, 90); }", "lower the depth"],
    [`gram g = { angle: 60, init: 'F', color: 'seagreen', background: 'midnightblue', rules: { 'F' -> 'F lefft F', 'left' -> turn(60) } }\nmain() { }`, "did you mean"],
  ];
  for (const [source, advice] of mistakes) {
    await paste(source);
    await alert.getByText(advice).waitFor();
    assert.doesNotMatch(await alert.textContent(), /`--/);
    assert.ok(await alert.evaluate((it) => it.scrollWidth <= it.clientWidth));
  }
  assert.equal(await alert.locator("mark").textContent(), "lefft");
  await shoot("message");
}

export async function longWorkCanBeCancelled(site) {
  const { page, button, commandHas, download } = await site.visit();
  await button("An endless zoom").click();
  await commandHas("dive.gif");
  await page.getByLabel("Size of a picture").fill("8000");
  let files = 0;
  page.on("download", () => files++);
  await button("GIF").click();
  await page.locator("progress[value]").waitFor();
  await button("Cancel").click();
  await page.getByRole("progressbar").waitFor({ state: "hidden" });

  // One number is the longer side. A PNG gives its width and its height at byte 16.
  await page.getByLabel("Size of a picture").fill("430");
  const [png, shown] = [await download("PNG"), await page.locator("#stage").boundingBox()];
  assert.deepEqual([png.readUInt32BE(16), png.readUInt32BE(20), files], [Math.round(shown.width / 2), 430, 1]);
}
