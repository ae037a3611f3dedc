// The tutorial on a desktop and on a phone, and the page by keyboard alone.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PHONE, ROOT } from "./harness.js";

/** Uses the panel, which on a phone must be opened first. */
async function inPanel(page, use) {
  const isClosed = await page.getByText("Open the panel").isVisible();
  if (isClosed) await page.locator("summary").click();
  await use();
  if (isClosed) await page.locator("summary").click();
}

/** What each step suggests that the reader does, by a word of its program. */
const EXERCISES = {
  async "draw(koch, 4)"({ page, button, paste, source, commandHas }) {
    await inPanel(page, async () => {
      for (const depth of ["0", "1", "2", "40"]) {
        await page.getByLabel("Depth").fill(depth);
        await commandHas(`--depth ${depth} `);
      }
      await page.locator("#stage").dblclick();
      await commandHas("--close-up");
      await button("Reset view").click();
      await button("Back to 4").click();
    });
    await paste((await source()).replace("draw(", "morph("));
    await commandHas("plant.gif");
  },
  async lefft({ page, commandHas }) {
    const picture = page.getByRole("img", { name: "Picture" });
    assert.ok(await picture.getAttribute("src"), "the last good picture stays");
    await page.getByRole("button", { name: /^Fix/ }).click();
    await commandHas("plant.png");
    assert.ok(await page.locator("#warnings").evaluate((it) => it.hidden), "the mended program draws something");
  },
  "bend = slider": ({ page, commandHas, download }) =>
    inPanel(page, async () => {
      await page.getByRole("slider", { name: "bend" }).fill("40");
      await commandHas("bend=40");
      assert.equal(String((await download("PNG")).subarray(1, 4)), "PNG");
    }),
  "seed: 4": ({ page, button, commandHas }) => inPanel(page, () => button("Another seed").click().then(() => commandHas("--seed"))),
  "zoom(": ({ page, download }) => inPanel(page, async () => assert.equal(String((await download("GIF")).subarray(0, 3)), "GIF")),
};

export async function theTutorialCanBeFollowed(site) {
  const programs = [...readFileSync(join(ROOT, "docs/tutorial.md"), "utf8").matchAll(/```frac\n([^`]*)```/g)].map(([, source]) => source);
  for (const [device, options] of Object.entries({ desktop: {}, phone: { ...PHONE, colorScheme: "dark" } })) {
    const visit = await site.visit(options);
    const { page, tab, button, source, commandHas, printed, shoot } = visit;
    await commandHas("lotus");
    await shoot(`${device}-0`);
    await tab("Tutorial");
    for (const [index, program] of programs.entries()) {
      assert.equal(await source(), program);
      if (program.includes("lefft")) await page.getByRole("button", { name: /^Fix/ }).waitFor();
      else if (program.includes("derive")) await printed("F\nF + F - - F + F");
      else await commandHas(program.includes("zoom(") ? "plant.gif" : "plant.png");
      await shoot(`${device}-${index + 1}`);
      for (const [word, exercise] of Object.entries(EXERCISES)) {
        if (program.includes(word)) await exercise(visit).then(() => shoot(`${device}-${index + 1}-done`));
      }
      assert.ok(await page.evaluate((width) => document.documentElement.scrollWidth <= width, page.viewportSize().width));
      await button("Next").click();
    }
    const [manual] = await Promise.all([page.waitForEvent("popup"), page.getByRole("link", { name: "Three dimensions" }).click()]);
    await manual.getByRole("heading", { name: "Three dimensions" }).waitFor();
    await page.context().close();
  }
}

export async function theKeyboardIsEnough(site) {
  const { page, editor, button, commandHas } = await site.visit();
  await commandHas("lotus");
  const tabTo = async (target, key = "Tab") => {
    for (let presses = 0; !(await target.evaluate((it) => it === document.activeElement)); presses++) {
      assert.ok(presses < 25, `${target} is out of reach`);
      await page.keyboard.press(key);
    }
  };
  await tabTo(button("A lotus"));
  await page.keyboard.press("End");
  await page.keyboard.press("Enter");
  await commandHas("terdragon");
  await tabTo(page.getByRole("tab", { name: "Tutorial" }), "Shift+Tab");
  await page.keyboard.press("Enter");
  await tabTo(button("Next"));
  await page.keyboard.press("Enter");
  await page.keyboard.press("Enter");
  await tabTo(editor);
  const fix = page.getByRole("button", { name: /^Fix/ });
  await fix.waitFor();
  await tabTo(fix);
  await page.keyboard.press("Enter");
  await page.keyboard.press("ControlOrMeta+Home");
  for (let presses = 0; presses < 6; presses++) await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ControlOrMeta+i");
  await page.locator(".hover").getByText("gram bend").waitFor();
  await tabTo(page.locator("#stage"));
  await page.keyboard.press("+");
  await page.locator("#zoom").getByText("2×").waitFor();
}
